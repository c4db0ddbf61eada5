import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { recensio, scratch } from "../support/cli";

const FILES = {
  "demo.conf": "[Config]\nlabels=enum\nbirth=0.666\ndeath=0.0\noutput=nexus\nmin_leaves=8\nnum_chars=10\n",
  "own.nwk": "((01:1,'P 46':2,#H1:::0.3)'ℵ*':1,('=a<b':1)C#H1:1);",
};
const runIn = (cwd) => (line) => recensio(line.split(" "), cwd);

it("reads ngesh's configuration, under its flags", () => {
  const run = runIn(scratch(FILES));
  expect(run("simulate -c demo.conf --seed 123").stdout).toMatch(/ntax=8 nchar=\d+;[^]*\n {4}L8 {2}[01]+\n/);
  const { stdout } = run("simulate -c demo.conf -r 123 -o wl --min-leaves 3 --num_chars 2");
  expect(stdout).toMatch(/^Language_ID,Feature_ID,Value\n(L[123],feature_[01],\d+\n){6}$/);
});

it("names the seed that repeats a run", () => {
  const run = runIn(scratch());
  const { stdout, stderr } = run("simulate");
  expect(run(`simulate --seed ${/seed was (\w+)/.exec(stderr)[1]}`)).toEqual({ status: 0, stdout, stderr: "" });
  expect(run("simulate").stdout).not.toBe(stdout);
});

it("puts characters on a given tree, inner witnesses included", () =>
  expect(
    runIn(scratch(FILES))("simulate --tree own.nwk -n 1 -o wl --k_mut 1000").stdout.split("\n").slice(1, -1),
  ).toEqual(["01", `"'=a<b"`, "C", "P 46", "ℵ*"].map((name) => `${name},feature_0,0`)));

it.each([
  "--seed 1",
  "--seed 2 --witnesses 3 --units 4 --survival 1 --lacunae 1 --contamination 1",
  "--seed 3 --error 1",
  "--seed 4 --tree own.nwk",
])("writes a clean collation and a stemma of its witnesses with %s", (flags) => {
  const run = runIn(scratch(FILES));
  expect(run(`simulate --manuscripts t.xml ${flags}`).status).toBe(0);
  const problems = JSON.parse(run("check --format json t.xml").stdout);
  expect(problems.filter(({ severity }) => severity === "error" || severity === "warning")).toEqual([]);
  expect(run("tree info t.stemma.nwk --collation t.xml")).toMatchObject({ status: 0, stderr: "" });
});

it("writes a collation from which the true stemma can be found", () => {
  const cwd = scratch();
  const run = runIn(cwd);
  const line = "simulate --manuscripts t.xml --stemma t.dot -r 1 --contamination 0 --recurrence 0 --lacunae 0";
  run(line);
  const first = readFileSync(join(cwd, "t.xml"), "utf8");
  run(line);
  expect(readFileSync(join(cwd, "t.xml"), "utf8")).toBe(first);
  run("infer --method parsimony t.xml -o found.nwk");
  expect(JSON.parse(run("tree compare --json t.dot found.nwk").stdout)).toMatchObject({
    sharedTaxa: 20,
    splitsOnlyInA: [],
  });
});

it.each([
  ["-b 0", 2, "above 0"],
  ["-s 1", 2, "below 1"],
  ["--witnesses 5", 1, "cannot be used without --manuscripts"],
  ["--manuscripts t.xml -l 5", 1, "min_leaves cannot be used with --manuscripts"],
  ["--manuscripts t.xml --tree own.nwk --stemma own.nwk", 1, "is not written over"],
  ["--manuscripts t.xml --stemma t.xml", 1, "a file each"],
])("refuses %s", (flags, status, message) => {
  const cwd = scratch(FILES);
  expect(runIn(cwd)(`simulate ${flags}`)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
  expect(readdirSync(cwd)).toEqual(Object.keys(FILES));
});
