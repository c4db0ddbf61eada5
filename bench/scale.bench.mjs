// Watches each method on 1,000 witnesses as the editor does, and stops it after a time.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { target } from "./figures.mjs";
import { workload } from "./workloads.mjs";

const [seconds = "120", ...methods] = process.argv.slice(2);
const WATCHER = ".cache/scale/watcher.cjs";

cpSync("dist/search-worker.js", ".cache/scale/search-worker.js");
await build({
  stdin: {
    resolveDir: "server/src",
    contents: `
      import { diskFiles, toUri } from "./host/disk";
      import { inferStemma } from "./jobs/infer";
      const [file, method, seconds] = process.argv.slice(2);
      const trees = [];
      const onProgress = ({ best, score }) => best && trees.push({ score, at: process.uptime() });
      const signal = AbortSignal.timeout(1000 * seconds);
      inferStemma({ input: toUri(file), method }, diskFiles, { signal, onProgress }).then(({ result }) => {
        const { maxRSS, userCPUTime } = process.resourceUsage();
        const { score, stopped } = result;
        console.log(JSON.stringify({ trees, score, stopped, end: process.uptime(), cpu: userCPUTime / 1e6, megabytes: maxRSS / 1024 }));
      });`,
  },
  outfile: WATCHER,
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
});

for (const method of methods.length ? methods : ["stemma", "parsimony", "nj"]) {
  const output = execFileSync(process.execPath, [WATCHER, workload("huge"), method, seconds], { encoding: "utf8" });
  const { trees, score, stopped, end, cpu, megabytes } = JSON.parse(output);
  console.log(
    `${method} on huge: ${stopped ? "stopped" : "done"} at ${end.toFixed(0)} s (CPU ${cpu.toFixed(0)} s) with ${score.toFixed(1)}`,
  );
  if (trees.length)
    console.log(
      `  first tree at ${trees[0].at.toFixed(0)} s with ${trees[0].score.toFixed(1)}, then ${trees.length - 1} better ones`,
    );
  target(`${megabytes.toFixed(0)} MB (under 2000)`, megabytes < 2000);
}
