import { cached, groupBy } from "../collections";
import type { Project } from "../project/project";
import type { Collation, Entry } from "../tei/collation";
import { count } from "../text/words";
import { CODES } from "./codes";
import type { Levels, Problem, Severity } from "./problem";
import { FILE_RULES, RULES } from "./rules";
import { whyNoCollation } from "./rules/not-a-collation";

/** One cause is reported place by place up to this many times, and beyond it as one problem. */
const MOST_REPEATS = 3;
const MOST_RELATED = 50;

export type Finding = Problem & { severity: Severity };

const problemsByEntry = new WeakMap<Entry, Problem[]>();

/** Every problem at every place, whatever the user's levels. */
export function findProblems(project: Project): Problem[] {
  const { collation } = project;
  const isCollation = whyNoCollation(collation) === undefined;
  const problems = (isCollation ? RULES : FILE_RULES).flatMap((rule) => rule.ofProject?.(project) ?? []);
  if (isCollation)
    for (const entry of collation.entries)
      for (const problem of cached(problemsByEntry, entry, () => checkEntry(entry, collation))) problems.push(problem);
  return problems;
}

function checkEntry(entry: Entry, collation: Collation): Problem[] {
  // What is left of a half-typed unit would only raise false alarms.
  if (entry.unit.element.piece.malformed) return [];
  return RULES.flatMap((rule) => rule.ofEntry?.(entry, collation) ?? []).map((problem) => ({ ...problem, entry }));
}

/** The problems as they are shown: at the user's levels, and with the repeats of one cause folded into the first. */
export function summarise(problems: readonly Problem[], levels: Levels): Finding[] {
  const groups = groupBy(problems, (problem) =>
    problem.cause === undefined ? problem : `${problem.code} ${problem.cause}`,
  );
  return [...groups.values()]
    .flatMap((group) => (group.length > MOST_REPEATS ? [fold(group)] : group))
    .flatMap((problem) => {
      const severity = levels[problem.code] ?? problem.severity ?? CODES[problem.code];
      return severity === "off" ? [] : [{ ...problem, severity }];
    });
}

function fold([first, ...rest]: Problem[]): Problem {
  const others = rest.slice(0, MOST_RELATED).map(({ span, message }) => ({
    span,
    message: message === first.message ? "The same here." : message,
  }));
  const message = `${first.message} The like occurs in ${count(rest.length, "more place")}.`;
  return { ...first, message, related: [...(first.related ?? []), ...others] };
}
