import { type Command, Option } from "commander";
import { messageOf } from "../errors";
import { diskFiles, toUri } from "../host/disk";
import { exportCollation, requireFormatOf } from "../host/export";
import { VERSION } from "../version";
import { addExportFlags, exportOptionsOf } from "./export-flags";
import { addReadingFlags, readingOptionsOf } from "./reading-flags";
import { report } from "./report";

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write a collation for a phylogenetic program or a spreadsheet")
    .argument("<input>", "a TEI collation")
    .argument("<output>", "the file to write")
    .version(VERSION, "--version")
    .addOption(new Option("--no-version").hideHelp());
  addExportFlags(command);
  addReadingFlags(command).action(async (input: string, output: string, { verbose }: { verbose?: boolean }) => {
    const options = exportOptionsOf(command);
    try {
      options.format ??= requireFormatOf(output);
    } catch (error) {
      command.error(`error: ${messageOf(error)}`);
    }
    const request = { input: toUri(input), output, reading: readingOptionsOf(command), options };
    const { written, notes } = await exportCollation(request, diskFiles);
    report(notes);
    const message = `Wrote ${written.join(" and ")} in ${process.uptime().toFixed(2)} s.`;
    if (verbose) report([{ level: "information", message }]);
  });
}
