import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { SAMPLE } from "../support/cli";
import { ENDLESS, isRunning, pidsIn, script } from "../support/programs";
import { panelOf } from "./panel";
import { startWorkbench, type Workbench } from "./workbench";

let bench: Workbench;
let panel: ReturnType<typeof panelOf>;
const patiently = { timeout: 60_000 };
const runOf = (name: string) => join(bench.folder, "recensio-runs", name, "run-1");

beforeAll(async () => {
  const planted = "/nowhere/planted";
  bench = await startWorkbench({
    files: {
      "collation.xml": { from: SAMPLE },
      "elsewhere/annealed": { from: resolve("test/fixtures/runs/carlson") },
      ".vscode/settings.json": JSON.stringify({
        "recensio.programs.iqtree": planted,
        "recensio.programs": { iqtree: planted },
      }),
    },
  });
  panel = panelOf(bench);
  const [endless, settings] = [join(bench.folder, "../endless"), join(bench.folder, "../data/Machine")];
  writeFileSync(endless, script(ENDLESS), { mode: 0o755 });
  mkdirSync(settings, { recursive: true });
  writeFileSync(join(settings, "settings.json"), JSON.stringify({ "recensio.programs.mrbayes": endless }));
  await bench.page.reload();
  await bench.open("collation.xml");
});
afterAll(() => bench?.close());

test("a cluster job is prepared with the values that the user chose", async () => {
  await bench.page.locator(".statusbar-item", { hasText: "10 witnesses" }).waitFor();
  await bench.command("Recensio: Prepare a Cluster Job");
  await bench.pick("MrBayes");
  await bench.pick("Runs");
  await bench.page.locator(".quick-input-message", { hasText: "independent runs" }).waitFor();
  await bench.page.locator(".quick-input-widget input").fill("3");
  await bench.page.keyboard.press("Enter");
  await bench.page.locator(".quick-input-list", { hasText: "Runs: 3" }).waitFor();
  await bench.pick("MPI", "MPI: no");
  await bench.page.locator(".quick-input-list", { hasText: "MPI: yes" }).waitFor();
  await bench.screenshot("cluster-job");
  await bench.pick("Prepare the job");
  await bench.notified("sbatch job.sbatch");
  expect(readFileSync(join(runOf("collation-mrbayes-1"), "../job.sbatch"), "utf8")).toMatch(/=1-3\n.*--ntasks=4/);
  await bench.command("Notifications: Clear All Notifications");
});

test("IQ-TREE runs from the panel, whatever program the workspace names", async () => {
  await bench.titleButton("Infer Stemma").click();
  await panel.name("K").waitFor();
  await panel.choose("Method", "IQ-TREE");
  await panel.button("Infer").click();
  const hypotheses = bench.webview.getByRole("combobox", { name: "Hypothesis", exact: true });
  await expect.poll(() => hypotheses.textContent(), patiently).toContain("IQ-TREE");
  expect(existsSync(join(runOf("collation-iqtree-1"), "result.treefile"))).toBe(true);
  await bench.screenshot("iqtree");
});

test("closing the panel ends the program that the machine's settings name", async () => {
  await panel.choose("Method", "MrBayes");
  await panel.button("Infer").click();
  const pids = await pidsIn(runOf("collation-mrbayes-2"));
  expect(pids.map(isRunning)).toEqual([true, true]);
  await bench.page.locator(".tab", { hasText: "Stemma" }).click({ button: "middle" });
  await expect.poll(() => pids.map(isRunning), patiently).toEqual([false, false]);
});

test("a run is opened again, against its collation or alone", async () => {
  await bench.command("Recensio: Open a Run");
  await bench.pick("iqtree-1");
  await panel.name("K").waitFor();
  await bench.screenshot("reopened");
  await bench.page.locator(".tab", { hasText: "Stemma: collation.xml" }).click({ button: "middle" });

  await bench.command("Recensio: Open a Run");
  await bench.pick("Another folder");
  await panel.givePath("elsewhere/annealed/");
  await bench.page.locator(".tab", { hasText: "Stemma: annealed" }).waitFor();
  await panel.name("K").waitFor();
  expect(await panel.root()).toBe("E");
});
