import { buildSync } from "esbuild";
import { resolve } from "node:path";

export function buildSuite() {
  const outfile = resolve("out/suite.cjs");
  buildSync({ entryPoints: ["test/editor/suite.ts"], outfile, bundle: true, platform: "node", external: ["vscode"] });
  return outfile;
}
