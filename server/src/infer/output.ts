import type { Note } from "../project/prepare";
import { type Method, methodNamed } from "./methods";
import { rounded } from "./paragraph";
import { treeFormatFor } from "../trees/formats/formats";
import { writeNewick } from "../trees/formats/newick";
import { type FlatTree, type Inference, unflatten } from "./result";

/** The main tree, without contamination, which most programs could not read. */
export function plainNewick(tree: FlatTree): string {
  return writeNewick(unflatten({ ...tree, contamination: [] }));
}

/** The text of a file of this name, or without a name the usual form of the result. */
export function writeResult({ tree }: Inference, fileName?: string): string {
  if (!tree) throw new Error("network");
  if (fileName === undefined) return `${plainNewick(tree)}\n`;
  return treeFormatFor(fileName).write([unflatten(tree)]);
}

export function writeJson({ method, score, tree, ...rest }: Inference): string {
  return `${JSON.stringify({ method, score, newick: tree && plainNewick(tree), ...rest }, undefined, 2)}\n`;
}

/** Refuses a name that shows no format for the method's result, before any work is done. */
export function checkFileName(method: Method, fileName: string): void {
  if (method.yields === "tree") treeFormatFor(fileName);
}

export function summaryOf({ method, version, seed, score }: Inference, fileName?: string): Note[] {
  void fileName;
  const { label, score: measure = "score" } = methodNamed(method);
  const figure = score === undefined ? "" : `: ${measure} ${rounded(score)}`;
  return [{ level: "information", message: `${label}, Recensio ${version}, seed ${seed}${figure}.` }];
}
