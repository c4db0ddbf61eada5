import { InputError } from "../errors";

/** Each is far above what an edition needs, and within what Node's default heap holds. */
export const LIMITS = {
  nodesInTree: [1e6, "A tree can have at most # nodes."],
  nodesInMemory: [4e6, "At most # nodes can be read at once. Choose one tree with --tree, or summarise the trees."],
  statementLength: [1e8, 'A tree or a matrix can be at most # characters long. Is a ";" or a quotation mark missing?'],
  taxaInSplits: [6e4, "Trees can be compared and summarised with at most # taxa."],
  megabytesOfSplits: [1e3, "The distinct splits of these trees need more than # MB. Summarise fewer trees."],
  taxaInTable: [5e3, "Distances between all pairs are computed for at most # taxa."],
  taxaInTriples: [1e3, "Sign similarity is computed for at most # taxa."],
  simulatedCells: [
    2e7,
    "A simulation can have at most # cells. Ask for fewer leaves, manuscripts, characters or units.",
  ],
  nodesWithTransfer: [5e3, "Horizontal transfer is simulated on at most # nodes."],
} as const;

export function enforce(limit: keyof typeof LIMITS, amount: number, file?: string): void {
  const [most, message] = LIMITS[limit];
  if (amount > most) throw new InputError((file ? `${file}: ` : "") + message.replace("#", most.toLocaleString("en")));
}
