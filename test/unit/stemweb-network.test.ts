import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readNetwork } from "../../server/src/engines/stemweb/network";
import { writeGraph } from "../../server/src/service/graph";

const VIENNA = JSON.parse(readFileSync("test/fixtures/stemweb/neighbour-net.json", "utf8"));
const same = (names: string[]) => new Map(names.map((name) => [name, name]));
const spelled = (splits) => splits.map(({ first, last, weight }) => `${first}-${last} ${weight.toFixed(8)}`).sort();

test("the splits behind a real server's drawing are recovered", () => {
  const { taxa, splits } = readNetwork(JSON.parse(VIENNA.result), same(VIENNA.order.toSorted()));
  expect(taxa).toEqual(VIENNA.order);
  expect(spelled(splits)).toEqual(spelled(VIENNA.splits.map(([first, last, weight]) => ({ first, last, weight }))));
});

test("a drawing that is no network of splits is refused", () => {
  for (const spoil of [
    ({ links }) => links.push({ source: VIENNA.order[0], target: VIENNA.order[5] }),
    ({ positions }) => (positions[0][0] += 0.1),
    ({ positions }) => delete positions[0],
    ({ nodes }) => nodes.push(nodes[1]),
  ]) {
    const graph = JSON.parse(VIENNA.result);
    spoil(graph);
    expect(() => readNetwork(graph, same(VIENNA.order))).toThrow(/its (links|nodes)/i);
  }
});

test("any circular splits survive the service's drawing, even with sigla that are numbers", () => {
  const split = fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 1000 }));
  const property = fc.property(fc.integer({ min: 3, max: 12 }), fc.array(split, { maxLength: 40 }), (size, drawn) => {
    const taxa = Array.from({ length: size }, (_, taxon) => String(size - taxon));
    const all = drawn.map(([a, b, weight]) => {
      const ends = [a, b].map((end) => 1 + (end % (size - 1)));
      return { first: Math.min(...ends), last: Math.max(...ends), weight: weight / 1000 };
    });
    const splits = [...new Map(all.map((one) => [`${one.first} ${one.last}`, one])).values()];
    const back = readNetwork(JSON.parse(writeGraph({ taxa, splits })), same(taxa));
    expect(back.taxa).toEqual(taxa);
    expect(spelled(back.splits)).toEqual(spelled(splits));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
