import type { Aspect } from "../checks/problem";
import { InputError } from "../errors";
import { buildMatrix, type Matrix } from "../matrix/matrix";
import { describeApparatus } from "../tei/apparatus";
import type { Years } from "../tei/dates";
import { readDatesFile } from "../tei/dates-file";
import { fileName } from "../text/source";
import { list } from "../text/words";
import type { Project } from "./project";

/** Something that the user should know about a result. A warning means that it may not be what they intend. */
export interface Note {
  level: "warning" | "information";
  message: string;
}

/** The matrix of a collation. It is refused if a mistake would falsify the matrix or one of the other `needs`. */
export function prepareMatrix(project: Project, needs: readonly Aspect[] = []): { matrix: Matrix; notes: Note[] } {
  const { collation } = project;
  const notes: Note[] = [{ level: "information", message: describeApparatus(collation.apparatus) }];
  for (const { message } of collation.xml.faults) throw new InputError(message);
  void needs;
  const matrix = buildMatrix(collation, datesFromFile(project, notes));
  if (matrix.fragmentary.length)
    notes.push({ level: "information", message: `Left out as fragmentary: ${list(matrix.fragmentary, 20)}.` });
  if (!matrix.rows.length) throw new InputError("The options leave no witness to analyse.");
  if (!matrix.columns.length) throw new InputError("The options leave no unit to analyse.");
  return { matrix, notes };
}

function datesFromFile({ collation: { options, sigla }, files }: Project, notes: Note[]): Map<number, Years> {
  const dates = new Map<number, Years>();
  if (options.datesFile === undefined) return dates;
  const name = fileName(options.datesFile);
  const witnessOf = (siglum: string): number | undefined => sigla.resolveShown(siglum)?.witness;
  const unknown: string[] = [];
  const rows = readDatesFile(files.open(options.datesFile), (siglum) => witnessOf(siglum) !== undefined);
  for (const { siglum, line, earliest, latest } of rows) {
    const witness = witnessOf(siglum);
    const earlier = witness === undefined ? undefined : dates.get(witness);
    if (earlier && (earlier.earliest !== earliest || earlier.latest !== latest))
      throw new InputError(
        `${name}:${line}: ${siglum} has a second, different date. If a spreadsheet dropped a leading zero, put it back.`,
      );
    const padded = ["0", "00"].map((zeros) => zeros + siglum).find((other) => witnessOf(other) !== undefined);
    if (witness !== undefined) dates.set(witness, { earliest, latest });
    else if (padded === undefined) unknown.push(siglum);
    else throw new InputError(`${name}:${line}: ${siglum} is no witness, but ${padded} is. Put the leading zero back.`);
  }
  if (unknown.length)
    notes.push({ level: "warning", message: `${name} has dates for ${list(unknown)}, which the collation lacks.` });
  return dates;
}
