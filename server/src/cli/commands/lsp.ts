import { createRequire } from "node:module";
import type { Command } from "commander";

export function addLspCommand(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for any editor")
    .requiredOption("--stdio", "talk over standard input and output")
    .option("--clientProcessId <pid>", "end when this process does")
    // The server is a bundle of its own, so that the other commands do not have to load it.
    .action(() => void createRequire(__filename)("./server.js"));
}
