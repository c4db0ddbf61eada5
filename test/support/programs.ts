import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";

/** An executable that stands in for an outside program. */
export const script = (code: string) => `#!${process.execPath}\nconst fs = require("node:fs");\n${code}\n`;

const STUBBORN = `process.on("SIGTERM", () => {}); setTimeout(() => {}, 120000);`;

/** It starts a child, writes both their ids, and like the child ignores a polite request to end. */
export const ENDLESS = `${STUBBORN}
const child = require("node:child_process").spawn(process.execPath, ["-e", ${JSON.stringify(STUBBORN)}]);
fs.writeFileSync("pids.part", JSON.stringify([process.pid, child.pid]));
fs.renameSync("pids.part", "pids");`;

export async function pidsIn(run: string): Promise<number[]> {
  await expect.poll(() => existsSync(join(run, "pids")), { timeout: 60_000 }).toBe(true);
  return JSON.parse(readFileSync(join(run, "pids"), "utf8"));
}

export function isRunning(pid: number) {
  try {
    process.kill(pid, 0);
    // In a container, an orphan that has ended may never be reaped.
    return !existsSync("/proc") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
