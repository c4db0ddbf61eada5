// Loaded into a measured process, which then reports what it has used on a pipe of its own.
if (require("node:worker_threads").isMainThread)
  process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify(process.resourceUsage())));
