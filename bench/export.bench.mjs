import { spawnSync } from "node:child_process";
import { mkdirSync, statSync } from "node:fs";
import { bareParse, percentile, workload } from "./workloads.mjs";

const FOLDER = ".cache/exports";
const REPORT_USAGE = `data:text/javascript,process.on("exit",()=>console.log(JSON.stringify(process.resourceUsage())))`;

/** The median wall time in ms and the peak memory in MB of the whole process. Without an output it is a check. */
function measure(size, output, flags = [], runs = 5) {
  const command = output ? ["export", ...flags, workload(size), `${FOLDER}/${output}`] : ["check", workload(size)];
  const args = ["--import", REPORT_USAGE, "dist/cli.js", ...command];
  const samples = Array.from({ length: runs }, () => {
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    if (status !== 0) throw new Error(stderr);
    return { time: performance.now() - start, memory: JSON.parse(stdout.trim().split("\n").at(-1)).maxRSS / 1024 };
  });
  const time = percentile(
    samples.map((sample) => sample.time),
    0.5,
  );
  const memory = Math.max(...samples.map((sample) => sample.memory));
  console.log(
    `${[size, output ? `to ${output}` : "checked", ...flags].join(" ")}: ${time.toFixed(0)} ms, ${memory.toFixed(0)} MB`,
  );
  return { time, memory };
}

function target(what, value, limit) {
  console.log(`  ${what}: ${value.toFixed(2)} (at most ${limit}) ${value <= limit ? "met" : "MISSED"}`);
  if (value > limit) process.exitCode = 1;
}

mkdirSync(FOLDER, { recursive: true });

const parse = bareParse(workload("large"));
const large = measure("large", "large.nex");
target(`bare parses of ${parse.toFixed(0)} ms`, large.time / parse, 3);
target("MB", large.memory, 300);

const medium = measure("medium", "medium.nex");
for (const table of ["distance", "idf", "mi"])
  target("times the NEXUS export", measure("medium", "medium.csv", ["--table", table]).time / medium.time, 2);

const growth = statSync(workload("huge")).size / statSync(workload("large")).size;
for (const [small, output] of [
  [large, "huge.nex"],
  [measure("large"), undefined],
]) {
  const huge = measure("huge", output, [], 1);
  target("time for each byte, against large", huge.time / small.time / growth, 1.25);
  target("memory for each byte, against large", huge.memory / small.memory / growth, 1.25);
}
