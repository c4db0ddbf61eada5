#!/usr/bin/env node
import { createRequire } from "node:module";

// Scripts run these two on many files, and loading the other commands would take a third of each run.
const isEveryday = ["check", "export"].includes(process.argv[2]);
createRequire(__filename)(isEveryday ? "./cli-everyday.js" : "./cli-all.js");
