import { type Schema, Validator } from "@cfworker/json-schema";
import { InputError } from "../errors";
import type { Inference } from "../infer/result";

const record = (properties: Record<string, Schema>, required = Object.keys(properties)): Schema => ({
  type: "object",
  properties,
  required,
});
const listOf = (items: Schema, minItems = 0): Schema => ({ type: "array", items, minItems });
const [NAME, NUMBER, INDEX]: Schema[] = [{ type: "string" }, { type: "number" }, { type: "integer", minimum: 0 }];

const NODE = record({ parent: { type: "integer" }, taxon: NAME, label: NAME, length: NUMBER, support: NUMBER }, [
  "parent",
]);
const TREE = record({
  nodes: listOf(NODE, 1),
  rooted: { type: "boolean" },
  contamination: listOf(record({ from: INDEX, to: INDEX })),
});
const NETWORK = record({
  taxa: listOf(NAME, 1),
  splits: listOf(record({ first: INDEX, last: INDEX, weight: NUMBER })),
});

/** The tree or the split network in what `recensio infer --json` wrote. */
export function readResult(text: string, name: string): Pick<Inference, "tree" | "network"> {
  const refusal = new InputError(`${name} is not what recensio infer --json writes.`);
  let result: Inference;
  try {
    result = JSON.parse(text) as Inference;
  } catch {
    throw refusal;
  }
  if (!new Validator(record({ tree: TREE, network: NETWORK }, [])).validate(result).valid) throw refusal;
  const { tree, network } = result;
  const isSound = tree
    ? tree.nodes.every(({ parent }, node) => parent < node && (parent >= 0 || !node)) &&
      tree.contamination.every(({ from, to }) => Math.max(from, to) < tree.nodes.length)
    : network?.splits.every(
        ({ first, last }) => first <= last && last < network.taxa.length && last - first + 1 < network.taxa.length,
      );
  if (!isSound) throw refusal;
  return tree ? { tree } : { network };
}
