import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { eventually, listen, TEI } from "../support/stemweb";
import { standIn } from "../support/stemweb-stand-in";
import { panelOf } from "./panel";
import { startWorkbench } from "./workbench";

test("a Stemweb job is set up, consented to, resumed after a restart and credited", async () => {
  const [server, planted] = [await standIn(), await listen(() => ({}))];
  const settings = JSON.stringify({ "recensio.stemweb.server": planted.url });
  const bench = await startWorkbench({ files: { "c.xml": TEI, ".vscode/settings.json": settings } });
  onTestFinished(() => bench.close());
  const { page, webview } = bench;
  const panel = panelOf(bench);
  const input = page.locator(".quick-input-widget input");
  const dialog = page.locator(".monaco-dialog-box");
  const asked = (text: string) => page.locator(".quick-input-widget", { hasText: text }).waitFor();
  const infer = () => webview.getByRole("button", { name: "Infer", exact: true }).click();
  async function answer(question: string, text: string) {
    await asked(question);
    await input.fill(text);
    await input.press("Enter");
  }
  async function chooseAlgorithm(name: string) {
    await asked("Algorithms Provided by");
    await bench.pick(name);
  }

  await bench.open("c.xml");
  await bench.titleButton("Infer Stemma").click();
  await panel.name("01").waitFor();
  await webview.getByLabel("Method", { exact: true }).selectOption("stemweb");
  await infer();
  await answer("Stemweb Server", server.url);
  await chooseAlgorithm("Semstem");
  await answer("Iterations", "many");
  await asked("It must be a whole number from 1 up.");
  await answer("Iterations", "20");
  await asked("Arc Lengths");
  await bench.pick("No");
  await dialog.getByText(`Send c.xml to ${server.url}?`).waitFor();
  await bench.screenshot("stemweb-consent");
  await dialog.getByRole("button", { name: "Cancel" }).click();

  server.script.delay = Infinity;
  await bench.command("Recensio: Set Stemweb Token");
  await answer("The token for", "a-secret");
  await infer();
  await chooseAlgorithm("RHM");
  await answer("Iterations", "500");
  expect(server.submissions()).toEqual([]);
  await dialog.getByRole("button", { name: "Send" }).click();
  await webview.getByText("Job 1 is running on the server").waitFor();
  expect(JSON.parse(server.submissions()[0].body).parameters).toEqual({ imax: 500 });
  expect(server.submissions()[0].headers.authorization).toBe("Bearer a-secret");

  const path = join(bench.folder, "c.xml");
  writeFileSync(path, readFileSync(path, "utf8").replace("κύριος", "χριστός"));
  await bench.command("Developer: Reload Window");
  const offer = bench.notification("A Stemweb job for c.xml is pending");
  await offer.waitFor();
  await bench.screenshot("stemweb-pending");
  server.script.delay = 0;
  await offer.getByRole("button", { name: "Resume" }).click();
  await webview.getByText(`RHM, provided by the Stemweb service at ${server.url}`).first().waitFor();
  await webview.getByText("have changed since it was sent").first().waitFor();
  expect(await panel.labels()).toEqual(expect.arrayContaining(["01", "B ü", "C*", "1"]));
  await bench.screenshot("stemweb-credit");
  expect(server.submissions()).toHaveLength(1);

  await infer();
  await chooseAlgorithm("Neighbour Joining");
  await eventually(() => expect(server.submissions()).toHaveLength(2));
  expect(planted.requests).toEqual([]);
});
