import { indices } from "../collections";
import { quote } from "../trees/formats/statements";
import type { SplitNetwork } from "./result";

/** NEXUS as SplitsTree writes it. phangorn reads that only if the lines, the tabs and the comments are the same. */
export function writeSplits({ taxa, splits }: SplitNetwork): string {
  const numbers = indices(taxa.length).map((position) => position + 1);
  const lines = splits.map(({ first, last, weight }, index) => {
    const side = numbers.slice(first, last + 1);
    const size = Math.min(side.length, taxa.length - side.length);
    return `[${index + 1}, size=${size}] \t ${weight} \t ${side.join(" ")},`;
  });
  return [
    "#NEXUS",
    "",
    "BEGIN Taxa;",
    `DIMENSIONS ntax=${taxa.length};`,
    "TAXLABELS",
    ...taxa.map((taxon, position) => `[${position + 1}] ${quote(taxon)}`),
    ";",
    "END;",
    "",
    "BEGIN Splits;",
    `DIMENSIONS ntax=${taxa.length} nsplits=${splits.length};`,
    "FORMAT labels=no weights=yes confidences=no intervals=no;",
    "PROPERTIES cyclic;",
    `CYCLE ${numbers.join(" ")};`,
    "MATRIX",
    ...lines,
    ";",
    "END;",
    "",
  ].join("\n");
}
