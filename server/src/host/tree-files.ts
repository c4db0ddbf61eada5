import { closeSync, openSync, readSync, statSync } from "node:fs";
import { InputError } from "../errors";
import { readAll, streamTrees } from "../trees/formats/formats";
import type { ReadOptions } from "../trees/formats/reading";
import { type SampleOptions, TreeSample } from "../trees/sample";
import type { Tree } from "../trees/tree";
import { diskFiles, readText, reasonOf, toUri } from "./disk";

const CHUNK_BYTES = 1 << 16;
const STREAMED_FROM = 1 << 22;
const MOST_WARNINGS = 20;

/** A path, or text that is not on disk: an editor's document or standard input. */
export type TreeFile = string | { name: string; text: string };

export function nameOfFile(file: TreeFile): string {
  return typeof file === "string" ? file : file.name;
}

export function streamTreeFile(file: TreeFile, options: ReadOptions = {}): Iterable<Tree> {
  if (typeof file !== "string") return streamTrees([file.text], { name: file.name, ...options });
  return streamTrees(chunksOf(file), { name: file, location: { uri: toUri(file), open: diskFiles.open }, ...options });
}

export function readTreeFile(file: TreeFile, options: ReadOptions = {}): Tree[] {
  return readAll(streamTreeFile(file, options), { name: nameOfFile(file) });
}

/** The trees of several files, to be summarised without being held in memory. `weights` has one for each file. */
export function openSample(
  files: readonly TreeFile[],
  options: SampleOptions & ReadOptions & { weights?: readonly number[] } = {},
): TreeSample {
  const { weights, innerLabels } = options;
  if (weights && weights.length !== files.length)
    throw new InputError(`Give one weight for each file: there are ${files.length}, not ${weights.length}.`);
  const warn = options.warn && sparingly(options.warn);
  const sources = files.map((file, index) => ({
    name: nameOfFile(file),
    trees: () => streamTreeFile(file, { innerLabels, warn }),
    weight: weights?.[index],
  }));
  return new TreeSample(sources, options);
}

/** Passes each warning on once, and only the first few: thousands of trees tend to share their faults. */
export function sparingly(warn: (message: string) => void): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (given.has(message) || given.size > MOST_WARNINGS) return;
    warn(given.size < MOST_WARNINGS ? message : "Further warnings are not shown.");
    given.add(message);
  };
}

/** Large files of plain UTF-8, which is what samplers write, come in pieces. Any other is read whole. */
function* chunksOf(path: string): Generator<string, void, void> {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      const reason = error instanceof TypeError ? "it is not UTF-8" : reasonOf(error);
      throw new InputError(`${path} cannot be read: ${reason}.`);
    }
  };
  if (attempt(() => statSync(path).size) < STREAMED_FROM) return yield readText(path);
  const file = attempt(() => openSync(path, "r"));
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    const next = (): Buffer =>
      buffer.subarray(
        0,
        attempt(() => readSync(file, buffer)),
      );
    let bytes = next();
    if (bytes.includes(0) || /^\s*</.test(bytes.toString())) return yield readText(path);
    const decoder = new TextDecoder("utf-8", { fatal: true });
    for (; bytes.length; bytes = next()) yield attempt(() => decoder.decode(bytes, { stream: true }));
  } finally {
    closeSync(file);
  }
}
