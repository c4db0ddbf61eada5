import { maximum } from "../collections";
import type { Unit } from "./unit";

/** Says which limit a collation is past, if any. Past these, the work would take minutes or gigabytes. */
export function excessOf(witnesses: number, units: readonly Unit[]): string | undefined {
  const widest = maximum(units.map(({ readings, relations }) => Math.max(readings.length, relations.length)));
  const limits: [string, number, number][] = [
    ["witnesses", witnesses, 10_000],
    ["readings or relations in one unit", widest, 2_000],
    ["cells (witnesses times units)", witnesses * units.length, 100_000_000],
  ];
  const [what, found, most] = limits.find(([, found, most]) => found > most) ?? [];
  return (
    what &&
    `This collation has ${found?.toLocaleString("en")} ${what}, and Recensio reads ${most?.toLocaleString("en")} at most.`
  );
}
