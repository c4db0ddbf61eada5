import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { median, target } from "./figures.mjs";
import { infer } from "./processes.mjs";
import { EPHESIANS, workload } from "./workloads.mjs";

const FOLDER = ".cache/stemmata";
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const tool = (name, ...args) =>
  execFileSync(process.execPath, [`../shared/tools/${name}`, ...args], { encoding: "utf8" });
const total = (runs, key) => runs.reduce((sum, run) => sum + run[key], 0);

/** The witnesses at and below a manuscript, by which a lost one is known in two stemmata. */
function family(top, edges) {
  const members = [top];
  for (const member of members) for (const [exemplar, copy] of edges) if (exemplar === member) members.push(copy);
  return members
    .filter((name) => name.startsWith("W"))
    .sort()
    .join();
}

/**
 * A true edge counts if a witness descends from the manuscript that it contaminates. A claim is right if it names that
 * manuscript. Its source is judged where both true exemplars survive.
 */
function judge({ nodes, contamination }, truth) {
  const main = truth.filter(([, copy], line) => truth[line - 1]?.[1] !== copy);
  const real = truth.filter((edge) => !main.includes(edge) && family(edge[1], main));
  const name = (node) => nodes[node].taxon ?? `n${node}`;
  const found = nodes.slice(1).map(({ parent }, index) => [name(parent), name(index + 1)]);
  const counts = { claimed: contamination.length, real: real.length, right: 0, extant: 0, exact: 0 };
  for (const [source, copy] of real) {
    const claim = contamination.find(({ to }) => family(name(to), found) === family(copy, main));
    if (!claim) continue;
    counts.right++;
    const exemplars = [source, main.find((edge) => edge[1] === copy)[0]];
    if (!exemplars.every((exemplar) => exemplar.startsWith("W"))) continue;
    counts.extant++;
    if ([claim.from, nodes[claim.to].parent].every((node) => exemplars.includes(name(node)))) counts.exact++;
  }
  return counts;
}

function recover(method, ...flags) {
  const runs = SEEDS.map((seed) => {
    const stem = `${FOLDER}/tradition`;
    tool("make-tradition", "--seed", seed, ...flags, stem);
    const { newick, tree, cpu } = infer("--method", method, `${stem}.xml`);
    writeFileSync(`${stem}.nwk`, newick);
    const truth = readFileSync(`${stem}.edges.tsv`, "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split("\t"));
    return { cpu, score: Number(tool("score-stemma", `${stem}.edges.tsv`, `${stem}.nwk`)), ...judge(tree, truth) };
  });
  const [score, cpu] = ["score", "cpu"].map((key) => total(runs, key) / runs.length);
  const [claimed, real, right, extant, exact] = ["claimed", "real", "right", "extant", "exact"].map((key) =>
    total(runs, key),
  );
  console.log(`${[method, ...flags].join(" ")}: mean score ${score.toFixed(1)}, CPU ${cpu.toFixed(1)} s`);
  if (method === "stemma")
    console.log(
      `  contamination: precision ${right}/${claimed}, recall ${right}/${real}, both exemplars right ${exact}/${extant}`,
    );
  return { score, claimed };
}

mkdirSync(FOLDER, { recursive: true });
target("a score of at least 83", recover("stemma").score >= 83);
target("at most 1 false claim in the 10 traditions", recover("stemma", "--contamination", 0).claimed <= 1);
for (const method of ["semstem", "parsimony", "rhm", "nj"]) recover(method);
for (const flags of [
  ["--units", 80],
  ["--survival", 0.1],
  ["--survival", 0.1, "--contamination", 0],
  ["--contamination", 0.4],
])
  recover("stemma", ...flags);

for (const [name, args] of Object.entries({ small: [workload("small")], Ephesians: EPHESIANS })) {
  const runs = SEEDS.slice(0, 5).map((seed) => infer("--seed", seed, ...args));
  const [seconds, cpu] = ["seconds", "cpu"].map((key) => median(runs, key));
  console.log(`stemma on ${name}: ${seconds.toFixed(2)} s (CPU ${cpu.toFixed(2)} s)`);
  target("under 2 s", seconds < 2);
}
