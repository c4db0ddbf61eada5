import type { Command } from "commander";
import { addFitCommand } from "./fit";
import { addInferCommand } from "./infer";

export function addInferenceCommands(program: Command): void {
  addInferCommand(program);
  addFitCommand(program);
}
