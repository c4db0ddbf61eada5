import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { SAMPLE } from "../support/cli";
import { panelOf } from "./panel";
import { startWorkbench } from "./workbench";

const lineOf = (text) =>
  readFileSync(SAMPLE, "utf8")
    .split("\n")
    .findIndex((line) => line.includes(text)) + 1;
const poll = (read) => expect.poll(read, { timeout: 20_000 });

describe("the stemma panel on the sample", () => {
  let bench, panel;
  beforeAll(async () => {
    const files = { "collation.xml": { from: SAMPLE }, "recensio.json": { from: join(SAMPLE, "../recensio.json") } };
    bench = await startWorkbench({ files, settings: { "files.simpleDialog.enable": true } });
    panel = panelOf(bench);
    await bench.open("collation.xml");
    await bench.titleButton("Infer Stemma").click();
    await panel.name("A").waitFor();
  });
  afterAll(() => bench?.close());

  test("draws every witness, under a policy that forbids the network", async () => {
    expect(await panel.labels()).toEqual(expect.arrayContaining("A B B2 C D E F G H K".split(" ")));
    const policy = await bench.webview.locator("meta[http-equiv]").getAttribute("content");
    expect(policy).toMatch(/^default-src 'none'; script-src 'nonce-\w+';/);
    expect(policy).not.toMatch(/unsafe|connect-src/);
  });

  test("colours the witnesses by their readings at the cursor", async () => {
    await panel.goTo(lineOf(">tres partes<"), 20);
    await poll(() => panel.legend.innerText()).toMatch(/1\.2.*fits the stemma.*partes tres.*tres partes.*changes/s);
    expect(await panel.signs(["A", "B", "H", "E", "K"])).toEqual(["1", "1", "1", "2", "2"]);
    await bench.screenshot("panel-readings");
    await panel.goTo(lineOf(">diuersa<"), 20);
    await poll(() => panel.signs(["A", "F", "E", "K"])).toEqual(["1", "1", "2", "2"]);
    await bench.page.locator(".codelens-decoration", { hasText: "fits the stemma" }).first().waitFor();
  });

  test("leads from a branch to its readings, and from those to the text", async () => {
    await panel.clickBranch("C");
    const row = panel.drawer.getByRole("row", { name: /incolunt.*colunt/ });
    await row.getByRole("button", { name: "1.3" }).click();
    await poll(panel.cursorLine).toBe(lineOf('<app n="1.3">'));
    await poll(() => panel.signs(["A", "C"])).toEqual(["1", "2"]);
    await bench.screenshot("panel-branch");
  });

  test("leads from a witness to its declaration", async () => {
    await panel.name("K").click();
    await poll(() => panel.drawer.innerText()).toMatch(/Codex Kalendarius.*1431/s);
    await poll(panel.cursorLine).toBe(lineOf('xml:id="K"'));
  });

  test("reroots, and saves the tree and the figure as they are shown", async () => {
    await panel.button("Make archetype").click();
    await poll(panel.root).toBe("K");
    const saved = async (format, name) => {
      await panel.save(format, name);
      await poll(() => existsSync(join(bench.folder, name))).toBe(true);
      return readFileSync(join(bench.folder, name));
    };
    expect(String(await saved("Newick", "tree.nwk"))).toMatch(/\)K[^,)]*;\n$/);
    expect(String(await saved("SVG", "figure.svg"))).toMatch(/<svg.*>B2<\/text>/s);
    expect(String(await saved("PDF", "figure.pdf"))).toMatch(/^%PDF.*Cardo/s);
    expect((await saved("PNG", "figure.png")).toString("latin1", 1, 4)).toBe("PNG");
  });
});
