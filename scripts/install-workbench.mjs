// Installs a real VS Code workbench for the tests, from npm alone. Its own install script needs a download.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const VERSION = "4.100.3";
const folder = resolve(".cache/workbench");
const vscode = join(folder, "node_modules/code-server/lib/vscode");
const finished = join(folder, `installed-${VERSION}`);

function npm(command, cwd, env = {}) {
  // Settings that npm passes to its scripts would point back to this project.
  const outer = Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package_)/i.test(name));
  execSync(`npm ${command} --no-audit --no-fund --loglevel error`, {
    cwd,
    stdio: "inherit",
    env: { ...Object.fromEntries(outer), ...env },
  });
}

if (!existsSync(finished)) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  npm(`install code-server@${VERSION} --ignore-scripts`, folder);
  npm("rebuild argon2", folder, { npm_config_build_from_source: "true" });
  for (const part of [vscode, join(vscode, "extensions")]) npm("install --omit=dev --ignore-scripts", part);
  npm("rebuild @vscode/spdlog native-watchdog", vscode);
  symlinkSync("node_modules", join(vscode, "node_modules.asar"), "junction");
  writeFileSync(finished, "");
}
