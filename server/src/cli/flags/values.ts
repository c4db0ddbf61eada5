import { InvalidArgumentError } from "commander";

/** Parses a flag's value as a number within bounds. */
export function numberBetween(least: number, most = Infinity): (text: string) => number {
  return bounded("a number", Number.isFinite, least, most);
}

export function integerBetween(least: number, most = Infinity): (text: string) => number {
  return bounded("a whole number", Number.isSafeInteger, least, most);
}

/** Collects a repeated flag. An empty value adds nothing, which is how a list is emptied. */
export function collect(value: string, values: string[] = []): string[] {
  return value ? [...values, value] : values;
}

function bounded(
  kind: string,
  isKind: (value: number) => boolean,
  least: number,
  most: number,
): (text: string) => number {
  return (text) => {
    const value = text.trim() ? Number(text) : NaN;
    if (isKind(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be ${kind} from ${least} ${most < Infinity ? `to ${most}` : "up"}.`);
  };
}
