import { InputError } from "../errors";
import { MISSING, soleState } from "../matrix/column";
import { type Column, keepColumns, type Matrix } from "../matrix/matrix";
import type { Note } from "../project/prepare";
import { count, list } from "../text/words";

/** Whether two witnesses differ beyond doubt. IQ-TREE counts any other column as constant. */
function varies(column: Column): boolean {
  let first = MISSING;
  for (const code of column.cells) {
    const state = soleState(column, code);
    if (first === MISSING) first = state;
    else if (state !== MISSING && state !== first) return true;
  }
  return false;
}

/** Leaves out the units with one reading and, from an alignment, also those where no two witnesses differ. */
export function dropConstant(matrix: Matrix, isAlignment: boolean, notes: Note[]): Matrix {
  const several = keepColumns(matrix, ({ stateCount }) => stateCount > 1);
  const kept = isAlignment ? keepColumns(several, varies) : several;
  if (!kept.columns.length) throw new InputError("Every unit is constant, so there is nothing to export.");

  const report = (before: Matrix, after: Matrix, reason: string): void => {
    const left = new Set(after.columns);
    const names = before.columns.filter((column) => !left.has(column)).map(({ name }) => name);
    const message = `Left out ${count(names.length, "unit")} ${reason}: ${list(names)}.`;
    if (names.length) notes.push({ level: "information", message });
  };
  report(matrix, several, "without variant readings");
  report(several, kept, "where no two of the witnesses certainly differ");
  return kept;
}
