import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { recensio } from "../support/cli";
import { startWorkbench, type Workbench } from "./workbench";

const FIRST = "((A:1,B:2)0.9:3,(C:4,'$(bug)':5)0.8:6,E:7);";
const [AB, AC] = ["((A:1,B:1):1,(C:1,D:1):1);\n", "((A:1,C:1):1,(B:1,D:1):1);\n"];
let bench: Workbench;

beforeAll(async () => {
  const files = {
    "first.nwk": FIRST,
    "second.nwk": "((A,C),B,E);",
    "run1.t": AC + AB + AB + AB,
    "run2.t": AC + AC + AB + AB,
    "broken.nwk": "(A,\n(B,C);",
  };
  bench = await startWorkbench({ files, trusted: false });
  // The extension's languages are known once its commands are.
  await bench.open("second.nwk");
  await bench.page.locator(".statusbar-item", { hasText: "Newick" }).waitFor();
  await bench.command("View: Close All Editors");
});
afterAll(() => bench?.close());

const read = (name) => readFileSync(join(bench.folder, name), "utf8").trim();
const input = () => bench.page.locator(".quick-input-widget input[type=text]");
const asked = (placeholder) => bench.page.getByPlaceholder(placeholder).waitFor();

async function tick(placeholder, ...labels) {
  await asked(placeholder);
  for (const label of labels)
    await bench.page.locator(".quick-input-list .monaco-list-row", { hasText: label }).click();
  await bench.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
}

async function answer(prompt, text?) {
  await bench.page.locator(".quick-input-message", { hasText: prompt }).waitFor();
  if (text) await input().fill(text);
  await bench.page.keyboard.press("Enter");
}

async function written(name) {
  await bench.notified(`Wrote ${name}`);
  return read(name);
}

test("a tree is converted from the palette, and a broken one is refused with its place", async () => {
  await bench.command("Recensio: Convert a Tree");
  await bench.pick("broken.nwk");
  await bench.notified("line 1, column 1");
  await bench.command("Recensio: Convert a Tree");
  await bench.pick("first.nwk");
  await asked("To which format?");
  await bench.screenshot("trees-convert");
  await bench.pick("NeXML");
  expect(await written("first.nexml")).toBe(
    recensio(["tree", "convert", "first.nwk", "-", "--format", "nexml"], bench.folder).stdout.trim(),
  );
});

test("the open tree is pruned and rerooted as it stands in the editor, and its file stays as it was", async () => {
  await bench.open("first.nwk");
  await bench.goTo(1, 4);
  await bench.page.keyboard.type("2");
  await bench.command("Recensio: Prune a Tree");
  await tick("Tick the witnesses to remove", "bug");
  expect(await written("first.pruned.nwk")).toBe("((A2:1,B:2)0.9:3,C:10,E:7);");

  await bench.command("Recensio: Reroot a Tree");
  await asked("Where does the root go?");
  await bench.pick("On a witness");
  await asked("Which witness?");
  await bench.pick("E");
  expect(await written("first.rerooted.nwk")).toMatch(/\)E;$/);
  expect(read("first.nwk")).toBe(FIRST);
  await bench.notification("first.rerooted.nwk").getByRole("button", { name: "Show Tree" }).click();
  await bench.webview.locator("svg text", { hasText: "A2" }).waitFor();
  await bench.open("second.nwk");
});

test("two trees selected in the Explorer are compared", async () => {
  const item = (name) => bench.page.locator(".explorer-folders-view").getByRole("treeitem", { name, exact: true });
  await item("first.nexml").click();
  await item("second.nwk").click({ modifiers: ["Control"] });
  await item("second.nwk").click({ button: "right" });
  await bench.page.getByRole("menuitem", { name: "Trees", exact: true }).hover();
  await bench.page.getByRole("menuitem", { name: "Compare Trees" }).click({ delay: 300 });
  await bench.page.locator(".view-lines", { hasText: /unrooted:\s2\sof\sat\smost\s2/ }).waitFor();
  await bench.screenshot("trees-compare");
});

test("two runs are summarised after their burn-in", async () => {
  await bench.command("Recensio: Summarise Trees");
  await tick("Tick the files", "run1.t", "run2.t");
  await asked("Which summary?");
  await bench.pick("Majority");
  await answer("burn-in");
  await asked("does not say whether");
  await bench.pick("Keep the roots");
  expect(await written("run1.consensus.nex")).toMatch(/\[&R\] .*\)0\.8333\d*\[&length_mean=1,.*age_median=1/);
  await bench.notified("Counted 6 trees, after a burn-in of 2");
});

test("a simulated tradition is the one that the command line gives, and opens as a collation", async () => {
  await bench.command("Recensio: Simulate");
  await bench.pick("A manuscript tradition");
  for (const [name, prompt, value] of [
    ["seed", "Any text", "ĝeš"],
    ["witnesses", "How many manuscripts", "7"],
  ]) {
    await asked("Choose a parameter");
    await bench.pick(name);
    await answer(prompt, value);
  }
  await asked("Choose a parameter");
  await bench.screenshot("trees-simulate");
  await bench.pick("Simulate");
  recensio("simulate --manuscripts same.xml --seed ĝeš --witnesses 7".split(" "), bench.folder);
  expect(await written("simulated.xml")).toBe(read("same.xml"));
  expect(read("simulated.stemma.nwk")).toBe(read("same.stemma.nwk"));
  await bench.page.locator(".statusbar-item", { hasText: "7 witnesses" }).waitFor();
});

test("a birth-death tree comes with its characters", async () => {
  await bench.command("Recensio: Simulate");
  await bench.pick("A birth-death tree");
  await asked("Choose a parameter");
  await bench.pick("num_chars");
  await answer("How many characters", "4");
  await asked("Choose a parameter");
  await bench.pick("Simulate");
  expect(await written("simulated.nex")).toMatch(/begin data;[^]*begin trees;/);
});
