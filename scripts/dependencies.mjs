// Installs the dependencies if they are absent or older than the lock file.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const packagesIn = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {});
const installed = packagesIn("node_modules/.package-lock.json");
const isCurrent = Object.entries(packagesIn("package-lock.json")).every(
  ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
);
if (!isCurrent) execSync("npm ci --include=dev --no-audit --no-fund", { stdio: "inherit" });
