import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { atMost, target } from "./figures.mjs";
import { recensio } from "./processes.mjs";

const FOLDER = ".cache/trees";
const TIPS = 200;
const TREES = 10_000;

// The array is DendroPy's own way to summarise large samples, and the one that SumTrees uses.
const DENDROPY = `
import dendropy, json, resource, sys
def usage():
    used = resource.getrusage(resource.RUSAGE_SELF)
    return {"cpu": used.ru_utime + used.ru_stime, "megabytes": used.ru_maxrss / 1024}
trees = dendropy.TreeArray()
trees.read_from_files([sys.argv[1]], "nexus")
read = usage()["cpu"]
figures = {}
for name, summarise in ("consensus", lambda: trees.consensus_tree(min_freq=0.5)), ("mcc", trees.maximum_product_of_split_support_tree):
    start = usage()["cpu"]
    summarise().write(path=f"{sys.argv[2]}/dendropy-{name}.nex", schema="nexus")
    figures[name] = {**usage(), "cpu": read + usage()["cpu"] - start}
print(json.dumps(figures))`;

/** A sample as MrBayes writes it: each tree is the same one with a tenth of its branches rearranged. */
function sample(size) {
  const path = `${FOLDER}/${size}.t`;
  if (existsSync(path)) return path;
  const generator = xoroshiro128plus(1);
  const random = () => uniformFloat64(generator);
  const pool = Array.from({ length: TIPS }, (_, index) => index + 1);
  const table = pool.map((tip) => `${tip} W${tip}`).join(",\n");
  const takeOne = () => pool.splice(Math.floor(random() * pool.length), 1)[0];
  while (pool.length > 3) pool.push([takeOne(), takeOne()]);
  const branch = (node) => `${write(node)}:${(-0.05 * Math.log(1 - random())).toExponential(6)}`;
  const write = (node) => {
    if (!Array.isArray(node)) return node;
    const [first, second] = node;
    const turn = Array.isArray(first) && random() < 0.2 ? Math.floor(2 * random()) : undefined;
    return `(${(turn === undefined ? node : [first[turn], [first[1 - turn], second]]).map(branch)})`;
  };
  writeFileSync(`${path}.part`, `#NEXUS\nbegin trees;\ntranslate\n${table};\n`);
  for (let tree = 0; tree < size; tree++)
    appendFileSync(`${path}.part`, `tree gen.${tree} = [&U] (${pool.map(branch)});\n`);
  appendFileSync(`${path}.part`, "end;\n");
  renameSync(`${path}.part`, path);
  return path;
}

function measure(size, command, ...flags) {
  const usage = recensio("tree", command, ...flags, sample(size), "-o", `${FOLDER}/${command}.nex`);
  return show(`${[command, ...flags].join(" ")}, ${size} trees`, usage);
}

function show(title, usage) {
  console.log(`${title}: CPU ${usage.cpu.toFixed(1)} s, ${usage.megabytes.toFixed(0)} MB`);
  return usage;
}

mkdirSync(FOLDER, { recursive: true });
console.log(`${TREES} trees of ${TIPS} tips, ${(statSync(sample(TREES)).size / 1e6).toFixed(0)} MB`);
const peer = JSON.parse(
  execFileSync("/usr/bin/python3", ["-c", DENDROPY, sample(TREES), FOLDER], { encoding: "utf8" }),
);
for (const command of ["consensus", "mcc"]) {
  show(`DendroPy ${command}`, peer[command]);
  for (const flags of [[], ["--stats"]]) {
    const speedup = peer[command].cpu / measure(TREES, command, ...flags).cpu;
    target(`${speedup.toFixed(1)} times as fast as DendroPy (at least 10)`, speedup >= 10);
  }
  const files = [`${FOLDER}/${command}.nex`, `${FOLDER}/dendropy-${command}.nex`];
  atMost(0, JSON.parse(recensio("tree", "compare", "--json", ...files).stdout).rf, "splits differ from DendroPy's");
}

const growth = measure(4 * TREES, "mcc").megabytes / measure(TREES, "mcc").megabytes;
atMost(1.25, growth, "times the memory for four times the trees");
