export interface TreeNode {
  /** A witness's siglum or a taxon's name. An inner node may have one too, and a lost ancestor has none. */
  taxon?: string;
  /** What a lost ancestor is called, such as α. */
  label?: string;
  children: TreeNode[];
  /** The length and the support (0 to 1) of the branch from the main parent. */
  length?: number;
  support?: number;
  annotations?: Record<string, string | number | (string | number)[]>;
}

/** A further parent, from which a node took some of its readings. */
export interface Contamination {
  from: TreeNode;
  to: TreeNode;
  /** The share of the text that came this way, from 0 to 1. */
  share?: number;
}

/** A tree or a stemma. Trees can be very deep, so nothing that walks them recurses. */
export interface Tree {
  root: TreeNode;
  rooted: boolean;
  contamination: Contamination[];
  name?: string;
  weight?: number;
}

/** Parents before their children, and children from first to last. */
export function preorder(root: TreeNode): TreeNode[] {
  const nodes: TreeNode[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    nodes.push(node);
    for (let child = node.children.length - 1; child >= 0; child--) pending.push(node.children[child]);
  }
  return nodes;
}

export function parentsOf(root: TreeNode): Map<TreeNode, TreeNode> {
  return new Map(preorder(root).flatMap((parent) => parent.children.map((child) => [child, parent] as const)));
}
