import { InputError } from "../errors";
import { isReversed, type Years } from "../tei/dates";
import type { Matrix } from "./matrix";

export interface Bounded extends Years {
  latest: number;
}

/** The dates that dated models use, with every open end closed that can be. */
export interface Chronology {
  origin: Bounded;
  rows: Bounded[];
}

/**
 * A witness is no later than the present. If the work has a latest date, no witness is earlier than that.
 * If it has none, the work is no later than the earliest date of any witness.
 */
export function chronologyOf({ rows, origin, allDates }: Matrix, year: number): Chronology {
  const dated = rows.map(({ name, earliest, latest = year }): Bounded => {
    if (latest > year || isReversed({ earliest, latest }))
      throw new InputError(`${name} is dated after the present year, ${year}. Mend its date.`);
    if (latest < (origin.earliest ?? latest))
      throw new InputError(`${name} is dated before the work itself. Mend one of the two dates.`);
    if (origin.latest === undefined) return { earliest, latest };
    const raised = Math.max(earliest ?? origin.latest, origin.latest);
    return { earliest: raised, latest: Math.max(latest, raised) };
  });
  const oldest = Math.min(year, ...allDates.map(({ earliest, latest }) => earliest ?? latest ?? year));
  const latest = origin.latest ?? Math.max(oldest, origin.earliest ?? oldest);
  return { origin: { earliest: origin.earliest, latest }, rows: dated };
}

export function midpoint(earliest: number, latest: number): number {
  return Math.trunc((earliest + latest) / 2);
}
