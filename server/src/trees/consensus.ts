import { membersOf, nestOrAvoid } from "./bitset";
import { annotationsFrom } from "./edges";
import { SLACK, type SplitFrequencies, type Tally } from "./frequencies";
import type { Split } from "./splits";
import { copyTree, postorder, preorder, type Tree, type TreeNode } from "./tree";

const MAJORITY = 0.5 + 2 * SLACK;
const OLD_SUPPORT = /^(prob($|[_(+])|posterior$|bootstrap$|supports$|B$)/;

/**
 * The tree of the splits that reach a frequency, or by default of those in more than half of the trees. Where splits
 * conflict, the more frequent wins. Lengths are means over the trees that have the split. A witness is an inner node
 * if it stands at that very place in more than half of the trees.
 */
export function consensus(frequencies: SplitFrequencies, minFrequency = MAJORITY): Tree {
  const { taxa, rooted, totalWeight } = frequencies;
  const root: TreeNode = { children: [] };
  const homes = taxa.names.map(() => root);
  const candidates = new Map([[root, frequencies.topWitnesses]]);
  for (const [split, tally] of compatibleSplits(frequencies, minFrequency).sort(([, a], [, b]) => b.size - a.size)) {
    const members = membersOf(split);
    const node = { children: [], length: frequencies.meanLengthOf(split), support: frequencies.frequencyOf(split) };
    homes[members[0]].children.push(node);
    for (const member of members) homes[member] = node;
    if (tally.witnesses) candidates.set(node, tally.witnesses);
  }
  taxa.names.forEach((taxon, index) => {
    const home = homes[index];
    if ((candidates.get(home)?.get(taxon) ?? 0) >= MAJORITY * totalWeight) home.taxon = taxon;
    else home.children.push({ taxon, children: [], length: frequencies.meanLengthOf(frequencies.tipSplit(index)) });
  });
  // Two taxa without a root have one branch between them, which must not count twice.
  if (!rooted && taxa.size === 2 && root.children[1]?.length) root.children[1].length = 0;

  const firstTaxon = new Map<TreeNode, number>();
  for (const node of postorder(root)) {
    node.children.sort((a, b) => firstTaxon.get(a)! - firstTaxon.get(b)!);
    firstTaxon.set(node, Math.min(taxa.indexOf(node.taxon) ?? Infinity, firstTaxon.get(node.children[0]) ?? Infinity));
  }
  return { root, rooted, contamination: [] };
}

/** A copy of the tree in which each inner branch has the frequency of its split as its support. */
export function mapSupport(target: Tree, frequencies: SplitFrequencies): Tree {
  const { tree } = copyTree(target);
  for (const node of preorder(tree.root)) {
    delete node.support;
    node.annotations &&= annotationsFrom(Object.entries(node.annotations).filter(([key]) => !OLD_SUPPORT.test(key)));
  }
  for (const [split, branch] of frequencies.branchesOf(tree, "The given tree"))
    if (frequencies.isInformative(branch))
      for (const node of branch.nodes) node.support = frequencies.frequencyOf(split);
  return tree;
}

function compatibleSplits(frequencies: SplitFrequencies, minFrequency: number): [Split, Tally][] {
  const room = frequencies.taxa.size - (frequencies.rooted ? 2 : 3);
  const chosen: [Split, Tally][] = [];
  for (const entry of frequencies.ranked(minFrequency)) {
    if (chosen.length >= room) break;
    const [split] = entry;
    if (frequencies.frequencyOf(split) >= MAJORITY || chosen.every(([other]) => nestOrAvoid(split, other)))
      chosen.push(entry);
  }
  return chosen;
}
