import type { Command } from "commander";
import { addInferCommand } from "./infer";

export function addInferenceCommands(program: Command): void {
  addInferCommand(program);
}
