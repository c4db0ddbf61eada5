// The language server on the large workload, timed from the client's side of the pipe.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { bareParse } from "./bare-parse.mjs";
import { atMost, percentile } from "./figures.mjs";
import { workload } from "./workloads.mjs";

const EDITS = Number(process.env.EDITS ?? 10_000);
const path = workload("large");
const text = readFileSync(path, "utf8");
const uri = pathToFileURL(path).href;
const unit = 1000 * bareParse(path).warm;

// On a message the server reports what it uses, if asked after collecting its garbage.
const probe = `process.on("message", (collect) => { if (collect) gc(); const { user, system } = process.cpuUsage(); process.send({ cpu: (user + system) / 1000, heap: process.memoryUsage().heapUsed / 1e6 }); })`;
const flags = ["--expose-gc", "--import", `data:text/javascript,${encodeURIComponent(probe)}`];
const server = spawn(process.execPath, [...flags, "dist/cli.js", "lsp", "--stdio"], {
  stdio: ["pipe", "pipe", "inherit", "ipc"],
});
const connection = createMessageConnection(
  new StreamMessageReader(server.stdout),
  new StreamMessageWriter(server.stdin),
);
const usage = (collect) => new Promise((resolve) => server.once("message", resolve).send(collect));

let onDiagnostics;
connection.onNotification("textDocument/publishDiagnostics", (params) => onDiagnostics(params));
connection.listen();
await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });

async function timed(action) {
  const start = performance.now();
  const answer = await action();
  if (!answer) throw new Error("The server gave no answer.");
  return performance.now() - start;
}

let version = 0;
function diagnosticsAfter(method, params) {
  return new Promise((resolve) => {
    onDiagnostics = (published) => published.version === version && resolve(published);
    connection.sendNotification(`textDocument/${method}`, params);
  });
}

function type({ line, character }, removed, typed) {
  const range = { start: { line, character }, end: { line, character: character + removed } };
  return diagnosticsAfter("didChange", {
    textDocument: { uri, version: ++version },
    contentChanges: [{ range, text: typed }],
  });
}

const places = text.split("\n").flatMap((content, line) => {
  const found = /<rdg [^>]*wit="#?\w/.exec(content);
  return found ? [{ line, character: found.index + found[0].length }] : [];
});
const placeAt = (step) => places[(step * 7919) % places.length];
const ask = (method, position) => connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position });

const first = await timed(() =>
  diagnosticsAfter("didOpen", { textDocument: { uri, languageId: "xml", version, text } }),
);
const times = { keystroke: [], completion: [], hover: [] };
const heaps = [];
for (let step = 0; 2 * step < EDITS; step++) {
  const place = placeAt(step);
  // A letter makes an unknown siglum, and a quotation mark a broken unit.
  times.keystroke.push(await timed(() => type(place, 0, step % 2 ? "x" : '"')));
  if (step % 10 === 1) times.completion.push(await timed(() => ask("completion", place)));
  times.keystroke.push(await timed(() => type(place, 1, "")));
  if (step % 10 === 1) times.hover.push(await timed(() => ask("hover", place)));
  if ((2 * step + 2) % (EDITS / 5) === 0) heaps.push((await usage(true)).heap);
}
await sleep(10_000);
const before = await usage(false);
await sleep(10_000);
const idle = (await usage(false)).cpu - before.cpu;

console.log(`a warm parse: ${unit.toFixed(0)} ms`);
const row = (name, ms, limit) => atMost(limit, ms / unit, `parses: ${name}, ${ms.toFixed(0)} ms`);
row("first diagnostics", first, 4);
for (const [name, values] of Object.entries(times))
  row(`${name} at the 95th percentile`, percentile(values, 0.95), 0.1);
console.log(`heap after each ${EDITS / 5} edits: ${heaps.map((heap) => heap.toFixed(1)).join(", ")} MB`);
console.log(`CPU in 10 idle seconds: ${idle.toFixed(0)} ms`);
await connection.sendRequest("shutdown");
await connection.sendNotification("exit");
