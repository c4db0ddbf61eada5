import { InputError } from "../../errors";
import { chosenUnits, chosenWitnesses } from "../../matrix/selection";
import { datesFromFile } from "../../project/dates";
import type { Problem, Rule } from "../problem";
import { fileSpan } from "./not-a-collation";

/** Options that do not fit the collation. Whatever uses one of them stops with the same message. */
export const settings: Rule = {
  ofProject: (project) => {
    const { collation } = project;
    const { units, excludeUnits } = collation.options;
    const uses = [
      () => chosenWitnesses(collation),
      () => units.length + excludeUnits.length && chosenUnits(collation),
      () => datesFromFile(project),
    ];
    const { fault } = project.settings;
    return [...(fault ? [fault] : []), ...uses.flatMap(refusalOf)].map((message): Problem => ({
      code: "invalid-settings",
      span: fileSpan(collation),
      message,
      spoils: "matrix",
    }));
  },
};

function refusalOf(use: () => unknown): string[] {
  try {
    use();
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.message];
    throw error;
  }
}
