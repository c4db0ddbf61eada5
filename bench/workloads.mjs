import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";

const SIZES = { small: [30, 600], medium: [200, 1000], large: [200, 7000], huge: [1000, 14000] };

/** The UBS apparatus of Ephesians, read as in teiphy's example. */
export const EPHESIANS = [
  "../shared/corpus/tei/teiphy_ubs_ephesians.xml",
  ..."-t reconstructed -t defective -t orthographic -m overlap -m lac -s * -s T --fill-correctors".split(" "),
];

/** The path of a simulated collation, made on first use. Its true stemma lies beside it. */
export function workload(name) {
  const stem = resolve(".cache/workloads", name);
  const [witnesses, units] = SIZES[name];
  mkdirSync(".cache/workloads", { recursive: true });
  if (!existsSync(`${stem}.xml`))
    execFileSync(process.execPath, [
      "../shared/tools/make-tradition",
      "--witnesses",
      witnesses,
      "--units",
      units,
      stem,
    ]);
  return `${stem}.xml`;
}
