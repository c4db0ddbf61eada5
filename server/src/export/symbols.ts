import { maximum } from "../collections";
import { InputError } from "../errors";
import { MISSING, soleState } from "../matrix/column";
import type { Column, Matrix } from "../matrix/matrix";
import { list } from "../text/words";

export const SYMBOLS_62 = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
export const SYMBOLS_32 = "0123456789ABCDEFGHIJKLMNOPQRSTUV";

export function mostStates({ columns }: Matrix): number {
  return maximum(
    columns.map(({ stateCount }) => stateCount),
    1,
  );
}

/** Says which units have more readings than a format or a program allows, if any has. */
export function excessOfStates({ columns }: Matrix, limit: number, who: string): string | undefined {
  const units = columns.flatMap(({ name, stateCount }) => (stateCount > limit ? [`${name} has ${stateCount}`] : []));
  if (!units.length) return undefined;
  const advice = "Merge trivial readings with -t, or leave the unit out with --exclude-unit.";
  return `${who} allows ${limit} readings in a unit, but ${list(units)}. ${advice}`;
}

export function requireStates(matrix: Matrix, limit: number, format: string): void {
  const excess = excessOfStates(matrix, limit, format);
  if (excess) throw new InputError(excess);
}

/** Gives the cells of any row. `spell` is asked once for each kind of cell in a column. */
export function spellRows<T>({ columns }: Matrix, spell: (column: Column, code: number) => T): (row: number) => T[] {
  const spellings = columns.map((column) =>
    Array.from({ length: 1 + column.stateCount + column.mixtures.length }, (_, i) => spell(column, MISSING + i)),
  );
  const cells = columns.map((column) => column.cells);
  return (row) => spellings.map((spelling, unit) => spelling[cells[unit][row] - MISSING]);
}

/** A sequence for each row, for formats that have 32 symbols and no way to write ambiguity. */
export function plainSequences(matrix: Matrix, format: string): string[] {
  requireStates(matrix, SYMBOLS_32.length, format);
  const cellsOf = spellRows(matrix, (column, code) => SYMBOLS_32[soleState(column, code)] ?? "?");
  return matrix.rows.map((_, row) => cellsOf(row).join(""));
}

/** Pads labels to one width, so that what follows them lines up. */
export function aligned(labels: readonly string[]): string[] {
  const width = maximum(labels.map(({ length }) => length));
  return labels.map((label) => label.padEnd(width));
}
