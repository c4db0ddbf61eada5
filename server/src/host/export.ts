import { basename } from "node:path";
import { InputError } from "../errors";
import { FORMATS, type FormatName, formatOfFile } from "../export/formats";
import { DEFAULT_EXPORT_OPTIONS, type ExportRequest } from "../export/options";
import { render } from "../export/render";
import type { Files } from "../project/files";
import { type Note, prepareMatrix } from "../project/prepare";
import { inputsOf, openProject } from "../project/project";
import { list } from "../text/words";
import { now } from "./clock";
import { writeOutputs } from "./output";

/** Reads a collation and writes it in another format. `written` starts with the output itself. */
export async function exportCollation(
  request: ExportRequest,
  files: Files,
): Promise<{ written: string[]; notes: Note[] }> {
  const { input, output, reading } = request;
  const options = { ...DEFAULT_EXPORT_OPTIONS, ...request.options };
  const format = FORMATS[options.format ?? requireFormatOf(output)];
  // Frequencies are asked for to show the degrees of ambiguous readings.
  const keepsAmbiguity = format === FORMATS.nexus && options.frequency;
  const project = openProject(input, files, keepsAmbiguity ? { ...reading, ambiguousAsMissing: false } : reading);
  const { matrix, notes } = prepareMatrix(project, format.needs?.(options));

  const job = { matrix, options, fileName: basename(output), year: now().getUTCFullYear(), notes };
  const outputs = (await render(format, job)).map(({ suffix, bytes }) => ({ path: output + suffix, content: bytes }));
  writeOutputs(outputs, inputsOf(project));
  return { written: outputs.map(({ path }) => path), notes };
}

export function requireFormatOf(output: string): FormatName {
  const format = formatOfFile(output);
  if (format) return format;
  const extensions = Object.values(FORMATS).flatMap(({ extensions }) => extensions);
  throw new InputError(
    `The name ${basename(output)} does not show a format. Give --format, or end it in ${list(extensions, Infinity, "or")}.`,
  );
}
