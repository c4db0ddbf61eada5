import { MISSING, soleState } from "../../matrix/column";
import { stateLabels } from "../../export/labels";
import type { Matrix } from "../../matrix/matrix";

/** What the server calls the witnesses. Sigla would not do: servers lose non-ASCII, and number their hidden nodes. */
export function aliasesOf(sigla: readonly string[]): string[] {
  return sigla.map((_, row) => `W${String(row + 1).padStart(String(sigla.length).length, "0")}`);
}

/** The `data` of a request, and how many ambiguous cells it gives as missing. */
export function tableOf({ rows, columns }: Matrix): { data: string; ambiguous: number } {
  let ambiguous = 0;
  const lines = columns.map((column) => {
    const readings = stateLabels(column);
    return [...column.cells].map((code) => {
      const state = soleState(column, code);
      if (state === MISSING && code !== MISSING) ambiguous++;
      return state === MISSING ? "-" : readings[state];
    });
  });
  const header = aliasesOf(rows.map(({ name }) => name));
  return { data: [header, ...lines].map((cells) => cells.join("\t")).join("\n"), ambiguous };
}
