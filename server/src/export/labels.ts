import anyAscii from "any-ascii";
import type { Column, Matrix } from "../matrix/matrix";

/** STEMMA allows 63 characters. This leaves room for a number. */
const LONGEST_LABEL = 56;

// any-ascii follows the modern pronunciation.
const ANCIENT_GREEK: Record<string, string> = { β: "b", η: "e", υ: "u", φ: "ph", χ: "kh" };
// Spellings that differ only in the length of a vowel are common variants, and must stay apart.
const GREEK_IN_READINGS = { ...ANCIENT_GREEK, η: "h", ω: "w" };

/** The letters and digits of a text in ASCII, with `_` for whatever stands between them. */
function slug(text: string, greek = ANCIENT_GREEK): string {
  const ascii = /^[ -~]*$/.test(text) ? text : transliterate(text, greek);
  return (ascii.match(/[A-Za-z\d]+/g) ?? []).join("_");
}

function transliterate(text: string, greek: Partial<Record<string, string>>): string {
  const romanised = text.normalize("NFD").replace(/[Α-ω]/g, (letter) => {
    const small = letter.toLowerCase();
    const latin = greek[small];
    if (latin === undefined) return letter;
    return letter === small ? latin : latin[0].toUpperCase() + latin.slice(1);
  });
  return anyAscii(romanised.normalize("NFC"));
}

/** Numbers the labels that repeat, whatever their case. Those that are `preferred` keep their form before others. */
function distinct(labels: readonly string[], preferred: (index: number) => boolean = () => true): string[] {
  const keys = labels.map((label) => label.toLowerCase());
  const owners = new Map<string, number>();
  for (const pass of [true, false])
    keys.forEach((key, index) => {
      if (preferred(index) === pass && !owners.has(key)) owners.set(key, index);
    });
  const lastNumbers = new Map<string, number>();
  return keys.map((key, index) => {
    if (owners.get(key) === index) return labels[index];
    let number = (lastNumbers.get(key) ?? 1) + 1;
    while (owners.has(`${key}_${number}`)) number++;
    lastNumbers.set(key, number);
    return `${labels[index]}_${number}`;
  });
}

function shortSlug(name: string): string {
  return slug(name).slice(0, LONGEST_LABEL).replace(/_$/, "");
}

/**
 * A label for each witness that every program accepts: ASCII, and unique whatever the case. No witness gets the siglum
 * of another. Pass the names of all the witnesses of a collation, so that a label does not depend on which are chosen.
 */
export function witnessLabels(names: readonly string[]): string[] {
  const slugs = names.map((name) => shortSlug(name) || "witness");
  return distinct(slugs, (index) => slugs[index] === names[index]);
}

/** The same for TNT, whose names must start with a letter. */
export function letterLabels(names: readonly string[]): string[] {
  const labels = witnessLabels(names);
  const prefixed = labels.map((label) => label.replace(/^\d/, "WIT_$&"));
  return distinct(prefixed, (index) => prefixed[index] === labels[index]);
}

export function rowLabels({ rows, allNames }: Matrix, labelsOf = witnessLabels): string[] {
  const labels = labelsOf(allNames);
  return rows.map(({ witness }) => labels[witness]);
}

/**
 * The way back from the name of a tip to the siglum, given the names of all the witnesses. It takes a siglum itself, or
 * any of our labels, also where a program has changed its case or turned underscores into spaces.
 */
export function siglumFinder(names: readonly string[]): (label: string) => string | undefined {
  const keyOf = (label: string): string => label.toLowerCase().replaceAll(" ", "_");
  const sigla = new Set(names);
  const byLabel = new Map<string, string>();
  for (const labels of [letterLabels(names), witnessLabels(names)])
    labels.forEach((label, index) => byLabel.set(keyOf(label), names[index]));
  return (label) => (sigla.has(label.normalize("NFC")) ? label.normalize("NFC") : byLabel.get(keyOf(label)));
}

export function unitLabels(columns: readonly Column[]): string[] {
  return distinct(columns.map(({ name, position }) => shortSlug(name) || `unit${position + 1}`));
}

export const OMISSION = "om.";

/** The readings of a unit in ASCII, all different. */
export function stateLabels({ states }: Column): string[] {
  return distinct(states.map(({ text }) => (text ? slug(text, GREEK_IN_READINGS) || "reading" : OMISSION)));
}
