import { addCheckCommand } from "./check";
import { addExportCommand } from "./export";
import { addFitCommand } from "./fit";
import { addImportCommand } from "./import";
import { addInferCommand } from "./infer";
import { addLspCommand } from "./lsp";
import { runProgram } from "./program";
import { addRunCommands } from "./runs";
import { addServeCommand } from "./serve";
import { addSimulateCommand } from "./simulate";
import { addTreeCommands } from "./trees";

runProgram([
  addCheckCommand,
  addExportCommand,
  addImportCommand,
  addInferCommand,
  addFitCommand,
  addRunCommands,
  addTreeCommands,
  addSimulateCommand,
  addServeCommand,
  addLspCommand,
]);
