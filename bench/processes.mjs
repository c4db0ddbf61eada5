import { spawnSync } from "node:child_process";

const REPORT_USAGE = `data:text/javascript,import{isMainThread as m}from"node:worker_threads";m&&process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))`;

/** Runs `recensio infer`, and gives its result with the wall time and the CPU time of the whole process in seconds. */
export function infer(...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", REPORT_USAGE, "dist/cli.js", "infer", "--json", ...args],
    {
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split("\n").at(-1));
  return { ...JSON.parse(stdout), seconds, cpu: (userCPUTime + systemCPUTime) / 1e6 };
}

export function target(what, isMet) {
  console.log(`  ${what}: ${isMet ? "met" : "MISSED"}`);
  if (!isMet) process.exitCode = 1;
}
