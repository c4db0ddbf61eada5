import type { SplitFrequencies } from "./frequencies";
import { agesOf, commonAncestor, hasLengths } from "./paths";
import type { TreeSample } from "./sample";
import type { Branch, Split } from "./splits";
import { describe, type Statistics } from "./statistics";
import { preorder, type Tree, type TreeNode } from "./tree";

/** What the trees that have a split say of its branch, and of the node at which its clade begins. */
export interface Measurements {
  length?: Statistics;
  age?: Statistics;
}

/** Stands for the clade of all the taxa, which no branch parts from anything. */
export const WHOLE = "" as Split;

/** Exact medians need every value. Past this many at once, the files are read again for the remaining splits. */
const VALUES_AT_ONCE = 8e6;

class Series {
  private readonly values: Float64Array;
  private readonly weights: Float64Array | undefined;
  private size = 0;

  constructor(capacity: number, weighted: boolean) {
    this.values = new Float64Array(capacity);
    if (weighted) this.weights = new Float64Array(capacity);
  }

  add(value: number | undefined, weight: number): void {
    if (value === undefined) return;
    if (this.weights) this.weights[this.size] = weight;
    this.values[this.size++] = value;
  }

  describe(): Statistics | undefined {
    return this.size ? describe(this.values.subarray(0, this.size), this.weights?.subarray(0, this.size)) : undefined;
  }
}

/** Measures the given splits in the sample. Only rooted trees have ages, which count back from their latest tip. */
export function measureSplits(
  sample: TreeSample,
  frequencies: SplitFrequencies,
  splits: readonly Split[],
  valuesAtOnce = VALUES_AT_ONCE,
): Map<Split, Measurements> {
  const { rooted, treeCount, weighted } = frequencies;
  const batchSize = Math.ceil(valuesAtOnce / (treeCount * (rooted ? 2 : 1) * (weighted ? 2 : 1)));
  const measured = new Map<Split, Measurements>();
  for (let start = 0; start < splits.length; start += batchSize) {
    const batch = splits.slice(start, start + batchSize).map((split) => ({
      split,
      lengths: new Series(treeCount, weighted),
      ages: new Series(rooted ? treeCount : 0, weighted),
    }));
    sample.forEach((tree, title) => {
      const { weight = 1 } = tree;
      if (!weight || !hasLengths(tree)) return;
      const branches = frequencies.branchesOf(tree, title);
      const ageOf = rooted ? agesOf(tree.root) : undefined;
      for (const { split, lengths, ages } of batch) {
        const branch: Branch | undefined = branches.get(split);
        lengths.add(branch?.length, weight);
        const node = split === WHOLE ? ancestorOfAll(tree) : branch?.nodes[0];
        if (node) ages.add(ageOf?.get(node), weight);
      }
    });
    for (const { split, lengths, ages } of batch)
      measured.set(split, { length: lengths.describe(), age: ages.describe() });
  }
  return measured;
}

/** The root, unless a stem leads down from it. */
export function ancestorOfAll(tree: Tree): TreeNode {
  const { root } = tree;
  if (root.children.length > 1) return root;
  return commonAncestor(
    tree,
    preorder(root).filter(({ taxon }) => taxon !== undefined),
  );
}
