import { type Command, InvalidArgumentError, Option } from "commander";
import { messageOf } from "../errors";
import { FORMAT_NAMES } from "../export/formats";
import { ANCESTRAL_LOGGERS, CLOCKS, type ExportOptions, TABLES, TRANSFORMS } from "../export/options";
import { diskFiles, toUri } from "../host/disk";
import { exportCollation, requireFormatOf } from "../host/export";
import { SPLITS } from "../matrix/pairwise";
import { VERSION } from "../version";
import { integerBetween } from "./arguments";
import { addReadingFlags, readingOptionsOf } from "./reading-flags";
import { report } from "./report";

/** A switch and its opposite. Only the one that changes the default is shown. */
function toggle(name: string, help: string, onByDefault = false): Option[] {
  const [on, off] = [new Option(`--${name}`, help), new Option(`--no-${name}`, help)];
  return [on.hideHelp(onByDefault), off.hideHelp(!onByDefault)];
}

function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices).argParser((text) => {
    if (choices.includes(text.toLowerCase())) return text.toLowerCase();
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(", ")}.`);
  });
}

const FLAGS: Record<string, Option[]> = {
  "Output:": [
    choice("--format <format>", "the format, where the extension of the output does not show it", FORMAT_NAMES),
    ...toggle("drop-constant", "leave out units without variation, as IQ-TREE's +ASC requires"),
    ...toggle("drop-empty", "leave out witnesses that have no certain reading in the output"),
  ],
  "NEXUS and BEAST:": [
    ...toggle("labels", "leave the names of units and readings out of NEXUS", true),
    ...toggle("frequency", "write each NEXUS cell as the weights of its readings"),
    ...toggle("calibrate-dates", "add the ages of the witnesses to NEXUS"),
    ...toggle("mrbayes", "add a MrBayes block with a dated model to NEXUS"),
    choice("--clock <model>", "the clock of MrBayes or BEAST; strict unless given", CLOCKS),
    choice("--ancestral-logger <kind>", "what BEAST logs of lost ancestors; state unless given", ANCESTRAL_LOGGERS),
    new Option("--seed <number>", "the seed for BEAST's starting rates; 1 unless given").argParser(integerBetween(0)),
  ],
  "Tables (CSV, TSV, Excel, PHYLIP):": [
    choice("--table <kind>", "what the table holds; matrix unless given", TABLES),
    choice("--split-missing <how>", "share a missing reading out among the readings of its unit", SPLITS),
    ...toggle("proportion", "divide by the number of units that both witnesses have"),
    choice("--transform-matrix <how>", "standardise each column", TRANSFORMS),
    ...toggle("show-ext", "follow each value with the number of units that both witnesses have"),
  ],
};

export function addExportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write a collation for a phylogenetic program or a spreadsheet")
    .argument("<input>", "a TEI collation")
    .argument("<output>", "the file to write")
    .version(VERSION, "--version")
    .addOption(new Option("--no-version").hideHelp());
  for (const option of toggle("verbose", "say which files were written, and how long it took"))
    command.addOption(option);
  for (const [group, options] of Object.entries(FLAGS))
    for (const option of options) command.addOption(option.helpGroup(group));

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

function exportOptionsOf(command: Command): Partial<ExportOptions> {
  const keys = Object.values(FLAGS).flatMap((options) => options.map((option) => option.attributeName()));
  return Object.fromEntries(Object.entries(command.opts()).filter(([key]) => keys.includes(key)));
}
