import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join, resolve } from "node:path";
import "./package.mjs";

const folder = join("out", "sample");
const [collation, nexus, stemma] = ["collation.xml", "collation.nex", "stemma.nwk"].map((name) => join(folder, name));
// A copy from an earlier start may hold the user's experiments.
cpSync(join("media", "sample"), folder, { recursive: true, force: false });

for (const args of [
  ["check", collation],
  ["export", collation, nexus],
  ["infer", "-o", stemma, collation],
]) {
  console.log(`\n> recensio ${args.join(" ")}`);
  if (spawnSync(process.execPath, [join("dist", "cli.js"), ...args], { stdio: "inherit" }).status !== 0)
    process.exit(1);
}
console.log(`\nExtension: ${resolve("recensio.vsix")}\nExport:    ${resolve(nexus)}\nStemma:    ${resolve(stemma)}\n`);

// On Windows `code` is a batch file, which only a shell can start.
const shell = process.platform === "win32";
const args = [`--extensionDevelopmentPath=${resolve(".")}`, resolve(folder), resolve(collation)];
const { status } = spawnSync("code", shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: "ignore" });
console.log(status === 0 ? "VS Code is opening the sample." : "`code` is not on PATH, so VS Code was not opened.");
console.log('To keep the extension, run "Extensions: Install from VSIX…" in VS Code and choose recensio.vsix.');
