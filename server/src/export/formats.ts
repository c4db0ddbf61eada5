import type { Format } from "./format";
import { fasta } from "./formats/fasta";
import { hennig86 } from "./formats/hennig86";
import { nexus } from "./formats/nexus";

export const FORMATS = {
  nexus,
  hennig86,
  fasta,
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export function formatOfFile(fileName: string): FormatName | undefined {
  const name = fileName.toLowerCase();
  return FORMAT_NAMES.find((format) => FORMATS[format].extensions.some((extension) => name.endsWith(extension)));
}
