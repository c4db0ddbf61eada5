import { setFlagsFromString } from "node:v8";
import { addCheckCommand } from "./commands/check";
import { addExportCommand } from "./commands/export";
import { runProgram } from "./program";

// V8 is tuned for code that runs for long. Here each stage is over before its inlined form has been compiled.
setFlagsFromString("--max-inlined-bytecode-size-cumulative=60");
setFlagsFromString("--semi-space-growth-factor=8");
// Left alone, Node would take the heap apart first.
process.once("beforeExit", () => process.exit());

runProgram([addCheckCommand, addExportCommand]);
