import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { recensio, scratch } from "../support/cli";

test("Poppler finds the Greek, Hebrew and Arabic labels of a PDF, each in its own order", () => {
  const labels = ["Ψῷ", "𝔓46", "כתב יד", "مخطوط"];
  const cwd = scratch({ "a.nwk": `(${labels.map((label) => `'${label}':1`).join()});` });
  expect(recensio(["tree", "render", "a.nwk", "a.pdf"], cwd).status).toBe(0);
  const text = execFileSync("pdftotext", ["a.pdf", "-"], { cwd, encoding: "utf8" });
  for (const label of labels) expect(text).toContain(label);
});
