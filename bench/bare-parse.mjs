import { XMLParser } from "fast-xml-parser";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { percentile } from "./figures.mjs";

const SCRIPT = fileURLToPath(import.meta.url);
const OPTIONS = {
  preserveOrder: true,
  captureMetaData: true,
  ignoreAttributes: false,
  parseTagValue: false,
  trimValues: false,
};

/**
 * The unit of the speed targets: the seconds that fast-xml-parser alone takes for a text that is already in memory.
 * A fresh process parses it five times. `cold` is the first parse, and `warm` the median.
 */
export function bareParse(path) {
  const times = JSON.parse(execFileSync(process.execPath, [SCRIPT, path], { encoding: "utf8" }));
  return { cold: times[0], warm: percentile(times, 0.5) };
}

if (process.argv[1] === SCRIPT) {
  const text = readFileSync(process.argv[2], "utf8");
  const times = Array.from({ length: 5 }, () => {
    const start = performance.now();
    new XMLParser(OPTIONS).parse(text);
    return (performance.now() - start) / 1000;
  });
  console.log(JSON.stringify(times));
}
