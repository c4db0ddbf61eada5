import type { Command } from "commander";

export function addInferenceCommands(program: Command): void {
  void program;
}
