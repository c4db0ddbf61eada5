import { MISSING, soleState } from "../../matrix/column";
import type { Format } from "../format";
import { rowLabels, stateLabels } from "../labels";

/** Stemweb's servers lose whatever is not ASCII, know no ambiguity, and take an empty cell for a lacuna. */
export const stemweb: Format = {
  extensions: [],
  *write({ matrix }) {
    yield rowLabels(matrix).join("\t");
    for (const column of matrix.columns) {
      const readings = stateLabels(column);
      const states = [...column.cells].map((code) => soleState(column, code));
      yield states.map((state) => (state === MISSING ? "-" : readings[state])).join("\t");
    }
  },
};
