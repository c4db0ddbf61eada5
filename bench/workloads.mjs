import { XMLParser } from "fast-xml-parser";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

// With this variable Node spends a tenth of a second on certificates at every start, which no benchmark needs.
delete process.env.NODE_EXTRA_CA_CERTS;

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

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

/** The unit of the speed targets: the median time in ms of a parse by fast-xml-parser alone. */
export function bareParse(path) {
  const text = readFileSync(path, "utf8");
  const options = {
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    parseTagValue: false,
    trimValues: false,
  };
  const times = [1, 2, 3, 4, 5].map(() => {
    const start = performance.now();
    new XMLParser(options).parse(text);
    return performance.now() - start;
  });
  return percentile(times, 0.5);
}
