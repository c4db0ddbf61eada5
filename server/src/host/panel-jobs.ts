import { type Agreement, agreementOf } from "../figure/agreement";
import { wordingOf } from "../figure/colouring";
import { type Opened, openTrees, useSigla } from "../figure/opening";
import { fitTree } from "../fit/fit";
import type { Verdict } from "../fit/unit";
import { readEvidence } from "../infer/input";
import { flatten, type FlatTree, unflatten } from "../infer/result";
import type { Files } from "../project/files";
import type { Note } from "../project/prepare";
import { fileName } from "../text/source";
import { streamTrees, treeFormatFor } from "../trees/formats/formats";
import type { ReadOptions } from "../trees/formats/reading";
import { toPath } from "./disk";
import { saveFigure } from "./figures";
import type { JobControl } from "./jobs";
import { writeOutputs } from "./output";
import { sparingly, streamTreeFile } from "./tree-files";

/** How a collation sits on a tree. Nodes are known by their positions in preorder, and units by theirs in `units`. */
export interface TreeFit {
  units: { position: number; name: string; readings: string[]; verdict: Verdict; extra: number; weight: number }[];
  /** For each node, the changes on the branch above it, and the units that it takes from a further exemplar. */
  changes: [unit: number, from: number, to: number, certain: boolean][][];
  borrowings: [unit: number, source: number][][];
  length: number;
  statistics: Record<string, number>;
  notes: Note[];
}

export interface TreesRequest {
  /** The URI of a file of trees, and of the collation whose sigla they are to bear. */
  file: string;
  input?: string;
  burnin?: number;
}

export type OpenedTrees = Omit<Opened, "trees"> & { trees: { name?: string; tree: FlatTree }[] };

function fit({ input, tree }: { input: string; tree: FlatTree }, files: Files): TreeFit {
  const { evidence, siglumOf } = readEvidence({ input }, files, ["weights"], true);
  const { units, length, statistics, notes } = fitTree(unflatten(tree), evidence, siglumOf);
  const found: TreeFit = {
    units: [],
    changes: tree.nodes.map(() => []),
    borrowings: tree.nodes.map(() => []),
    length,
    statistics,
    notes,
  };
  units.forEach(({ column: { position, name, states, weight }, verdict, extra, changes, borrowings }, unit) => {
    found.units.push({ position, name, readings: states.map(wordingOf), verdict, extra, weight });
    for (const { node, from, to, certain } of changes) found.changes[node].push([unit, from, to, certain]);
    for (const { node, source } of borrowings) found.borrowings[node].push([unit, source]);
  });
  return found;
}

function agreement({ input }: { input: string }, files: Files): Agreement {
  return agreementOf(readEvidence({ input }, files, [], false).evidence);
}

function trees({ file, input, burnin }: TreesRequest, files: Files, { trusted }: JobControl): OpenedTrees {
  const warnings: Note[] = [];
  const name = fileName(file);
  const options: ReadOptions = {
    name,
    location: { uri: file, open: files.open },
    warn: sparingly((message) => warnings.push({ level: "warning", message })),
  };
  // A sampler's file can be larger than memory. Only XML is ever among the editor's buffers.
  const path = trusted && !/\.(xml|tei)$/i.test(name) ? toPath(file) : undefined;
  const read = (): ReturnType<typeof streamTreeFile> =>
    path === undefined ? streamTrees([files.open(file).text], options) : streamTreeFile(path, options);
  const opened = openTrees({ name, trees: read }, burnin);
  const siglumOf = input === undefined ? undefined : readEvidence({ input }, files, [], false).siglumOf;
  if (siglumOf) for (const tree of opened.trees) useSigla(tree, siglumOf);
  const flat = opened.trees.map((tree) => ({ name: tree.name, tree: flatten(tree) }));
  return { ...opened, trees: flat, notes: [...opened.notes, ...warnings] };
}

function treeFile({ tree, output, inputs }: { tree: FlatTree; output: string; inputs: string[] }): Note[] {
  writeOutputs([{ path: output, content: treeFormatFor(output).write([unflatten(tree)]) }], inputs);
  return [];
}

/** The long work of the stemma panel. */
export const PANEL_JOBS = { fit, agreement, trees, figure: saveFigure, treeFile };
