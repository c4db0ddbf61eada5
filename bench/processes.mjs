import { spawnSync } from "node:child_process";

/** Runs the command line, and gives its output with the wall time, CPU time and peak memory of the whole process. */
export function recensio(...args) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--require", "./bench/usage.cjs", "dist/cli.js", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const seconds = (performance.now() - start) / 1000;
  const [, stdout, stderr, usage] = output;
  if (status !== 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage);
  return { stdout, seconds, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

export function infer(...args) {
  const { stdout, ...usage } = recensio("infer", "--json", ...args);
  return { ...JSON.parse(stdout), ...usage };
}
