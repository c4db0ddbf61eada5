import type { Command } from "commander";

export function addTreeCommands(program: Command): void {
  void program;
}
