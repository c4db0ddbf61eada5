import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const all = readdirSync("bench").flatMap((file) => /^(.*)\.bench\.mjs$/.exec(file)?.[1] ?? []);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
for (const name of chosen) {
  console.log(`\n== ${name}`);
  if (spawnSync(process.execPath, [`bench/${name}.bench.mjs`], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
