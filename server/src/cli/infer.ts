import { type Command, Option } from "commander";
import { groupBy } from "../collections";
import { messageOf } from "../errors";
import { diskFiles, toUri } from "../host/disk";
import { inferStemma } from "../host/infer";
import { writeOutputs } from "../host/output";
import { checkOptions, type Progress } from "../infer/infer";
import {
  DEFAULT_METHOD,
  DEFAULT_SEED,
  MAX_BOOTSTRAP,
  methodNamed,
  METHODS,
  type Parameter,
  type Value,
} from "../infer/methods";
import { checkFileName, omissionsOf, summaryOf, writeJson, writeResult } from "../infer/output";
import { rounded } from "../text/words";
import { integerBetween } from "./arguments";
import { addOutsideFlags, outsideSettingsOf } from "./outside-flags";
import { addReadingFlags, readingOptionsOf } from "./reading-flags";
import { report } from "./report";
import { addStemwebFlags, stemwebSettingsOf } from "./stemweb-flags";

interface Flags {
  method: string;
  seed: number;
  bootstrap?: number;
  threads?: number;
  unweighted?: boolean;
  root?: string;
  json?: boolean;
  paragraph?: boolean;
  output?: string;
}

export const PARAMETERS = groupBy(
  METHODS.flatMap(({ id, parameters }) => parameters.map((parameter) => ({ method: id, parameter }))),
  ({ parameter }) => parameter.id,
);

export function addInferCommand(program: Command): void {
  const methods = METHODS.map(({ id }) => id);
  const command = program
    .command("infer")
    .description("infer a stemma, a tree or a split network")
    .argument("<input>", "a TEI collation, or a matrix in NEXUS, PHYLIP or FASTA")
    .addOption(new Option("--method <name>", "see below").choices(methods).default(DEFAULT_METHOD))
    .option("--seed <number>", "the same seed gives the same result", integerBetween(0), DEFAULT_SEED)
    .option("--bootstrap <replicates>", "measure the support of each branch", integerBetween(0, MAX_BOOTSTRAP))
    .option("--threads <number>", "how many to use (default: one for each core)", integerBetween(1, 256))
    .option("--unweighted", "let every unit count the same")
    .option("--root <siglum>", "root on this witness (default: by the intrinsic odds, if there are any)")
    .option("--json", "give the result with its score, options and methods paragraph")
    .option("--paragraph", "show a methods paragraph on standard error")
    .option("-o, --output <file>", "write a file, in the format that its extension names")
    .addHelpText(
      "after",
      `\nMethods:\n${METHODS.map(({ id, description }) => `  ${id.padEnd(12)} ${description}`).join("\n")}`,
    )
    .action((input: string, flags: Flags) => run(input, flags, command));
  for (const uses of PARAMETERS.values()) command.addOption(optionFor(uses).helpGroup("Parameters of methods:"));
  addOutsideFlags(command);
  addStemwebFlags(command);
  addReadingFlags(command);
}

export function optionFor(uses: { method: string; parameter: Parameter }[]): Option {
  const [{ parameter }] = uses;
  const flag = parameter.id.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  const help = uses.map(({ method, parameter: { description, type, default: value } }) =>
    type === "boolean"
      ? `${method}: ${value ? "do not " : ""}${description}`
      : `${method}: ${description}${value === "" ? "" : ` (default: ${value})`}`,
  );
  if (parameter.type === "boolean") return new Option(`--${parameter.default ? "no-" : ""}${flag}`, help.join("; "));
  const isNumeric = typeof parameter.default === "number";
  const option = new Option(`--${flag} <${isNumeric ? "number" : "value"}>`, help.join("; "));
  return isNumeric ? option.argParser((text) => (text.trim() ? Number(text) : NaN)) : option;
}

export function parametersOf(command: Command): Record<string, Value> {
  const given = [...PARAMETERS.keys()].filter((id) => command.getOptionValueSource(id) === "cli");
  return Object.fromEntries(given.map((id) => [id, command.getOptionValue(id) as Value]));
}

async function run(input: string, { json, paragraph, output, ...flags }: Flags, command: Command): Promise<void> {
  const parameters = parametersOf(command);
  const { method, seed, bootstrap, threads, unweighted, root } = flags;
  try {
    checkOptions({ method, parameters, seed, bootstrap, root });
    if (output !== undefined && !json) checkFileName(methodNamed(method), output);
  } catch (error) {
    command.error(`error: ${messageOf(error)}`);
  }

  const request = {
    input: toUri(input),
    reading: readingOptionsOf(command),
    parameters,
    outside: { ...outsideSettingsOf(command), stemweb: stemwebSettingsOf(command) },
  };
  const stop = new AbortController();
  const interrupt = (): void => stop.abort();
  process.once("SIGINT", interrupt);
  const outcome = await inferStemma({ ...request, method, seed, bootstrap, threads, unweighted, root }, diskFiles, {
    signal: stop.signal,
    onProgress: process.stderr.isTTY ? progressLine() : undefined,
  }).finally(() => {
    process.off("SIGINT", interrupt);
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  });
  present(outcome, { json, paragraph, output });
}

export function present(
  { result, notes, inputs }: Awaited<ReturnType<typeof inferStemma>>,
  { json, paragraph, output }: Pick<Flags, "json" | "paragraph" | "output">,
): void {
  const content = json ? writeJson(result) : writeResult(result, output);
  if (output === undefined) process.stdout.write(content);
  else writeOutputs([{ path: output, content }], inputs);
  report([...notes, ...(json ? [] : omissionsOf(result, output)), ...summaryOf(result)]);
  if (paragraph) console.error(["", result.paragraph, "", ...result.references].join("\n"));
  if (result.stopped) process.exitCode = 1;
}

function progressLine(): (progress: Progress) => void {
  let best = "";
  return ({ message, share, score }) => {
    if (score !== undefined) best = `, best ${rounded(score)}`;
    const done = share === undefined ? "" : `, ${Math.floor(100 * share)}%`;
    process.stderr.write(`\r\x1b[K${message}${done}${best}.${best && " Ctrl+C keeps the best so far."}`);
  };
}
