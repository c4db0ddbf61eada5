import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Collects the licences of the libraries that went into the bundles. */
export function writeNotices(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((candidate) => /^licen[cs]e/i.test(candidate));
    return `${name} ${version} (${license})\n\n${files.map((file) => readFileSync(join(folder, file), "utf8").trim()).join("\n\n")}`;
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `${notices.sort().join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}
