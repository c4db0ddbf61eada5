import iconv from "iconv-lite";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, recensio, SAMPLE, scratch } from "../support/cli";
import { tei } from "../support/collation";

const EDITION = tei("A É Cod", '<app><rdg wit="#A #É">père</rdg><rdg wit="#Cod">pére</rdg></app>');

test("the sample has no problems", () => {
  const { status, stdout, stderr } = recensio(["check", SAMPLE]);
  expect([status, stdout]).toEqual([0, ""]);
  expect(stderr).toContain("10 witnesses, 40 units, 0 errors, 0 warnings. Read as a positive apparatus");
});

test("a warning is printed with its place and exits 0, an error exits 1, and wrong usage 2", () => {
  const folder = scratch({ "a.xml": EDITION.replace("#Cod", "#Cod #Q"), "b.xml": EDITION.replace("</app>", "") });
  expect(recensio(["check", "a.xml"], folder)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^a\.xml:4:48: warning: Q is not .* \[unknown-witness\]\n$/),
  });
  expect(recensio(["check", "a.xml", "b.xml"], folder).status).toBe(1);
  expect(recensio(["check", "--apparatus", "odd", "a.xml"], folder).status).toBe(2);
});

test("recensio.json is found upward, and flags win", () => {
  const folder = scratch({ "recensio.json": '{"suffixes": ["V"]}', "books/a.xml": EDITION.replace("#Cod", "#CodV") });
  expect(recensio(["check", "books/a.xml"], folder).stdout).toBe("");
  expect(recensio(["check", "-s*", "books/a.xml"], folder).stdout).toContain("unknown-witness");
});

describe("a file saved in another way gives the same export", () => {
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${EDITION}`;
  const exported = (content) => {
    const folder = scratch({ "a.xml": content });
    expect(recensio(["export", "a.xml", "a.csv", "--table", "long"], folder).status).toBe(0);
    return readFileSync(join(folder, "a.csv"), "utf8");
  };
  test.each(
    Object.entries({
      "a byte-order mark and CRLF": `\uFEFF${EDITION.replaceAll("\n", "\r\n")}`,
      "UTF-16": iconv.encode(declared("UTF-16"), "utf-16be", { addBOM: true }),
      "Mac Roman": iconv.encode(declared("macintosh"), "macintosh"),
      "decomposed accents in some places": EDITION.replace(/#É|père/g, (text) => text.normalize("NFD")),
    }),
  )("%s", (_, content) => expect(exported(content)).toBe(exported(EDITION)));
});

describe.each([
  ["export", "a.xml", "a.nex"],
  ["infer", "a.xml", "-o", "a.nwk"],
])("%s refuses bad input in one line, and writes nothing", (...args) => {
  test.each([
    [{ "a.xml": "" }, "a.xml:1: The file is empty."],
    [{ "a.xml": EDITION.replace("</rdg>", "") }, "a.xml:4: <rdg> is never closed."],
    [{ "a.xml": iconv.encode(EDITION, "latin1") }, "a.xml:2: This line is not UTF-8."],
    [{ "a.xml": "<notes/>" }, "not a collation"],
    [
      { "a.xml": EDITION, "recensio.json": '{"fillCorrectors": "yes"}' },
      'recensio.json:1: "fillCorrectors" has a wrong value.',
    ],
    [{ other: "" }, "a.xml cannot be read: there is no such file"],
  ])("case %#", (files, message) => {
    const folder = scratch(files);
    const { status, stderr } = recensio(args, folder);
    expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(message)]]);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(files).sort());
  });
});

test.skipIf(process.platform === "win32")("a write that fails halfway leaves the earlier output as it was", () => {
  const folder = scratch({ "a.nex": "earlier" });
  const args = ["-c", 'ulimit -f 1 && exec "$@"', "sh", process.execPath, CLI, "export", SAMPLE, "a.nex"];
  const { status, stderr } = spawnSync("sh", args, { cwd: folder, encoding: "utf8" });
  expect([status, stderr]).toEqual([1, "error: a.nex cannot be written: the disk takes no file of this size.\n"]);
  expect([readdirSync(folder), readFileSync(join(folder, "a.nex"), "utf8")]).toEqual([["a.nex"], "earlier"]);
});

test("import writes a collation that passes the check, and never over a table", () => {
  const folder = scratch({ "a.csv": iconv.encode("A;É;01\r\npère;père;pére\r\n", "windows-1252"), "b.csv": "kept" });
  expect(recensio(["import", "a.csv", "a.xml"], folder).stderr).toContain("a.csv:1: This line is not UTF-8");
  expect(recensio(["import", "--encoding", "windows-1252", "a.csv", "a.xml"], folder).stderr).toContain(
    "3 witnesses: A, É and 01",
  );
  expect(recensio(["check", "a.xml"], folder)).toMatchObject({ status: 0, stdout: "" });
  expect(recensio(["import", "--encoding", "windows-1252", "a.csv", "b.csv"], folder).status).toBe(1);
  expect(readFileSync(join(folder, "b.csv"), "utf8")).toBe("kept");
});
