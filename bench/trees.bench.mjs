import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const FOLDER = ".cache/trees";
const TIPS = 200;
const TREES = 10_000;
const REPORT_USAGE = `data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))`;

// The array is DendroPy's own way to summarise large samples, and the one that SumTrees uses.
const DENDROPY = `
import dendropy, json, resource, sys
def usage():
    used = resource.getrusage(resource.RUSAGE_SELF)
    return {"time": used.ru_utime + used.ru_stime, "memory": used.ru_maxrss / 1024}
trees = dendropy.TreeArray()
trees.read_from_files([sys.argv[1]], "nexus")
read = usage()["time"]
figures = {}
for name, summarise in ("consensus", lambda: trees.consensus_tree(min_freq=0.5)), ("mcc", trees.maximum_product_of_split_support_tree):
    start = usage()["time"]
    summarise().write(path=f"{sys.argv[2]}/dendropy-{name}.nex", schema="nexus")
    figures[name] = {**usage(), "time": read + usage()["time"] - start}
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

function run(program, args) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(stderr);
  return JSON.parse(stdout);
}

/** The CPU time in seconds and the peak memory in MB of the whole process. */
function measure(size, command, ...flags) {
  const args = ["dist/cli.js", "tree", command, ...flags, sample(size), "-o", `${FOLDER}/${command}.nex`];
  const { userCPUTime, systemCPUTime, maxRSS } = run(process.execPath, ["--import", REPORT_USAGE, ...args]);
  return show(`${[command, ...flags].join(" ")}, ${size} trees`, {
    time: (userCPUTime + systemCPUTime) / 1e6,
    memory: maxRSS / 1024,
  });
}

function show(title, figures) {
  console.log(`${title}: ${figures.time.toFixed(1)} s, ${figures.memory.toFixed(0)} MB`);
  return figures;
}

function target(what, value, isMet) {
  console.log(`  ${what}: ${value} ${isMet ? "met" : "MISSED"}`);
  if (!isMet) process.exitCode = 1;
}

mkdirSync(FOLDER, { recursive: true });
console.log(`${TREES} trees of ${TIPS} tips, ${(statSync(sample(TREES)).size / 1e6).toFixed(0)} MB`);
const peer = run("/usr/bin/python3", ["-c", DENDROPY, sample(TREES), FOLDER]);
for (const command of ["consensus", "mcc"]) {
  show(`DendroPy ${command}`, peer[command]);
  for (const flags of [[], ["--stats"]]) {
    const speedup = peer[command].time / measure(TREES, command, ...flags).time;
    target("times as fast as DendroPy (at least 10)", speedup.toFixed(1), speedup >= 10);
  }
  const files = [`${FOLDER}/${command}.nex`, `${FOLDER}/dendropy-${command}.nex`];
  const { rf } = run(process.execPath, ["dist/cli.js", "tree", "compare", "--json", ...files]);
  target("splits that differ from DendroPy's (none)", rf, rf === 0);
}

const growth = measure(4 * TREES, "mcc").memory / measure(TREES, "mcc").memory;
target("memory for four times the trees (at most 1.25)", growth.toFixed(2), growth <= 1.25);
