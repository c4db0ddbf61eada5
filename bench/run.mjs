import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

// With this variable Node spends a tenth of a second on certificates at every start, which no benchmark needs.
delete process.env.NODE_EXTRA_CA_CERTS;

const all = readdirSync("bench").flatMap((file) => /^(.*)\.bench\.mjs$/.exec(file)?.[1] ?? []);
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
for (const name of chosen) {
  console.log(`\n== ${name}`);
  if (spawnSync(process.execPath, [`bench/${name}.bench.mjs`], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
