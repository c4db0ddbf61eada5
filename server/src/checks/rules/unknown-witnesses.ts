import { groupBy } from "../../collections";
import { type Action, offer } from "../../edits/action";
import { declareWitnesses } from "../../edits/declare";
import type { Collation } from "../../tei/collation";
import { findStrays, guessAt, type Stray } from "../../tei/strays";
import { count } from "../../text/words";
import type { Problem, Rule } from "../problem";
import { didYouMean, rename } from "../suggest";

export const unknownWitnesses: Rule = {
  ofProject: ({ collation }) => {
    const strays = findStrays(collation);
    const stems = [...groupBy(strays, ({ stem }) => stem)].map(([stem, group]) => ({
      stem,
      group,
      ...guessAt({ stem }, collation.sigla),
    }));
    const bySuffix = groupBy(stems, ({ suffix }) => suffix);
    return stems.flatMap(({ stem, group, similar, suffix }) => {
      const isHabit = suffix !== undefined && (bySuffix.get(suffix) ?? []).length > 1;
      const advice = isHabit
        ? `If ${suffix} is a suffix, add it to "suffixes" in recensio.json. Otherwise declare the witness.`
        : didYouMean(
            similar.length > 3 && suffix === undefined ? [] : similar,
            "Mend it, or declare it in the <listWit>.",
          );
      const message = stem
        ? `${stem} is not a declared witness, and is left out of analyses. ${advice}`
        : "This pointer names no witness. Finish it or remove it.";
      return group.map((stray): Problem => ({
        code: "unknown-witness",
        span: stray.token,
        message,
        cause: isHabit ? `suffix ${suffix}` : stem,
        entry: stray.entry,
        fixes: () => fixesFor(stray, group, strays, collation),
      }));
    });
  },
};

function fixesFor(stray: Stray, same: Stray[], all: Stray[], collation: Collation): Action[] {
  const { stem } = stray;
  if (!stem) return [];
  const { similar, suffix } = guessAt(stray, collation.sigla);
  const change = (title: string, strays: Stray[], id: string): Action[] =>
    offer(title, ...strays.map(({ token, name }) => rename(token, id + name.slice(stem.length))));
  // The witnesses that the unit has not accounted for are the likeliest.
  const isCited = (id: string): number =>
    Number(!!stray.entry?.citations.cited[collation.sigla.resolve(id)?.witness ?? -1]);
  const likeliest = similar.toSorted((a, b) => isCited(a) - isCited(b)).slice(0, 3);
  const names = [...new Set(all.map((other) => other.stem))].filter(Boolean);
  return [
    ...likeliest.flatMap((id) => change(`Change to ${id}`, [stray], id)),
    ...(same.length > 1 ? likeliest.slice(0, 1) : []).flatMap((id) =>
      change(`Change all ${same.length} to ${id}`, same, id),
    ),
    ...(suffix
      ? [{ title: `Treat ${suffix} as a suffix`, edits: [], setting: { key: "suffixes", value: suffix } } as Action]
      : []),
    ...offer(`Declare the witness ${stem}`, declareWitnesses([stem], collation)),
    ...(names.length > 1
      ? offer(
          `Declare all ${count(names.length, "unknown witness", "unknown witnesses")}`,
          declareWitnesses(names, collation),
        )
      : []),
  ];
}
