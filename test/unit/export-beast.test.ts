import { XMLParser } from "fast-xml-parser";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { NO_SHARED, SHARED } from "../support/cli";
import { ambiguous, crowded, dated, exported, unit } from "./export-support";

const DATES = { A: 'when="900"', B: 'notBefore="1000" notAfter="1100"', C: 'when="1200"', D: 'when="1500"' };
const WORK = 'notBefore="100" notAfter="200"';
const CATEGORIES = `<interpGrp type="transcriptional"><interp xml:id="free"/><interp xml:id="default"><certainty locus="value" degree="3"/></interp></interpGrp>`;

const numbers = (text) => text.split(/[ ,]+/).filter(Boolean).map(Number);

/** What BEAST would take from the file. */
async function modelOf(xml, options = {}, reading = {}) {
  const { text } = await exported(xml, "beast", options, reading);
  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "", preserveOrder: true });
  const nodeOf = (raw) => ({ name: Object.keys(raw)[0], ...raw[":@"], children: Object.values(raw)[0].map(nodeOf) });
  const within = (node) => [node, ...node.children.flatMap(within)];
  const nodes = within(nodeOf(parser.parse(text)[1]));
  const byId = (id) => nodes.find((node) => node.id === id);
  const named = (node, name) => within(node).filter((inner) => inner.name === name);
  const tipsOf = (data) => Object.fromEntries(named(data, "sequence").map(({ taxon, value }) => [taxon, value]));
  const tips = tipsOf(byId("alignment"));
  const sites = byId("likelihood").children.map((node) => {
    const [data] = named(node, "data");
    return {
      site: Number(node.id.split(".")[1]) || "constant",
      filter: data.filter,
      tips: tipsOf(data),
      rootFrequencies: numbers(named(node, "rootFrequencies")[0].children[0].value),
      epochHeights: numbers(named(node, "epochDates")[0]?.value ?? ""),
      offDiagonalRatesByEpoch: named(node, "rates").map(({ children }) =>
        children.map((rate) =>
          within(rate)
            .flatMap(({ idref }) => idref?.replace(/_rate$/, "") ?? [])
            .sort(),
        ),
      ),
    };
  });
  const pairs = nodes
    .find(({ name }) => name === "trait")
    .value.split(",")
    .map((pair) => pair.split("="));
  return {
    nodes,
    byId,
    tips,
    sites,
    tipDates: Object.fromEntries(pairs.map(([label, year]) => [label, Number(year)])),
  };
}

test.skipIf(NO_SHARED)("the model of Ephesians has the reference values", async () => {
  const wanted = JSON.parse(readFileSync(`${SHARED}/expected/beast-values.json`, "utf8"));
  const trivialTypes = ["reconstructed", "defective", "orthographic", "subreading"];
  const xml = readFileSync(`${SHARED}/corpus/tei/${wanted.input}`, "utf8");
  const { byId, tips, sites, tipDates } = await modelOf(
    xml,
    {},
    { trivialTypes, suffixes: ["*", "T"], fillCorrectors: true },
  );

  expect([byId("origin").lower, byId("origin").upper].map(Number)).toEqual(wanted.originHeight);
  // The reference heights count from 1499, which BEAST does only if a tip starts there.
  expect(tipDates).toEqual({ ...wanted.tipDates, MariusVictorinus: 1499 });
  for (const [label, value] of Object.entries(wanted.tipLikelihoods)) {
    expect(tips[label].split(";").map(numbers)).toEqual(value.split(";").map(numbers));
    for (const { site, filter, tips: own } of sites)
      if (!filter) expect(numbers(own[label])).toEqual(numbers(value.split(";")[site - 1]));
  }
  expect(sites.slice(0, -1)).toMatchObject(
    wanted.variableSites.map((site) => ({
      ...site,
      rootFrequencies: site.rootFrequencies.map((share) => expect.closeTo(share, 12)),
    })),
  );
});

test("filters name the right sites with and without the constant units", async () => {
  const body = [["A B C D"], ["A B", "C D"], ["A B"], ["A", "B", "C D"]].map((readers, n) => unit(`u${n}`, readers));
  const xml = dated(DATES, WORK, body.join(""));
  expect((await modelOf(xml)).sites.map(({ filter }) => filter)).toEqual(["2", "4", "1,3"]);
  const { sites, tips } = await modelOf(xml, { dropConstant: true });
  expect(sites.map(({ filter }) => filter)).toEqual(["1", "2"]);
  expect(tips.C).toBe("0, 1; 0, 0, 1");
});

test("lacunae, ambiguities and states past nine never pass through a filter", async () => {
  const body = unit("1", ["A", "B C"]) + unit("2", ["A", "B C"], ambiguous("D")) + crowded(11);
  const { sites } = await modelOf(dated(DATES, WORK, body));
  expect(sites.map(({ filter, tips }) => filter ?? tips.D)).toEqual(["1, 1", "1, 1", `${"0, ".repeat(10)}1`]);
});

test.each([
  ['notBefore="800" notAfter="1200"', [300, 700], ["default", "free", "default"]],
  ['from="800" to="1200"', [300, 700], ["default", "free", "default"]],
  ['to="800"', [700], ["default", "free"]],
  ['when="800"', [699, 700], ["default", "free", "default"]],
  ["", [], ["free"]],
])("a relation with %s has its epochs, newest first", async (dating, heights, rates) => {
  const relation = `<note><listRelation type="transcriptional"><relation active="1" passive="2" ana="#free" ${dating}/></listRelation></note>`;
  const [site] = (await modelOf(dated(DATES, WORK, CATEGORIES + unit("1", ["A B", "C D"], relation)))).sites;
  expect(site.epochHeights).toEqual(heights);
  expect(site.offDiagonalRatesByEpoch).toEqual(rates.map((rate) => [[rate], ["default"]]));
});

test("a rate without a degree is estimated from a start that the seed decides, and one with a degree is fixed", async () => {
  const xml = dated(DATES, WORK, CATEGORIES + unit("1", ["A B", "C D"]));
  const [first, again, other] = await Promise.all([5, 5, 6].map((seed) => modelOf(xml, { seed })));
  expect(again.byId("free_rate").value).toBe(first.byId("free_rate").value);
  expect(other.byId("free_rate").value).not.toBe(first.byId("free_rate").value);
  expect(first.byId("free_rate.scaler").parameter).toBe("@free_rate");
  expect(first.byId("default_2_rate")).toMatchObject({ value: "3", estimate: "false" });
  expect(first.byId("default_rate").value).toBe("1");
});

test.each([
  ["strict", "StrictClockModel", "state", ["AncestralStateLogger"]],
  ["uncorrelated", "UCRelaxedClockModel", "sequence", ["AncestralSequenceLogger"]],
  ["local", "RandomLocalClockModel", "none", []],
])("the %s clock refers only to what the file defines", async (clock, spec, ancestralLogger, loggers) => {
  const { nodes, byId } = await modelOf(dated(DATES, WORK, CATEGORIES + unit("1", ["A B", "C"])), {
    clock,
    ancestralLogger,
  });
  expect(byId("clock").spec).toBe(spec);
  expect(nodes.flatMap((node) => /Ancestral.*/.exec(node.spec) ?? [])).toEqual(loggers);
  const pointers = nodes.flatMap((node) => Object.values(node).filter((value) => value[0] === "@"));
  const references = [...pointers.map((pointer) => pointer.slice(1)), ...nodes.flatMap(({ idref }) => idref ?? [])];
  expect(references.filter((id) => !byId(id))).toEqual([]);
  expect(nodes.filter((node) => node.spec === "MRCAPrior").map(({ id }) => id)).toEqual(["date.B"]);
});

test.each([
  [WORK, { lower: "1300", upper: "1400", value: "1350" }],
  ['when="100"', { value: "1400", estimate: "false" }],
  ['when="900"', { value: "601", estimate: "false" }],
  ["", { lower: "600", upper: "Infinity", value: "601" }],
])("with a work of %s the origin starts above every tip", async (work, origin) => {
  expect((await modelOf(dated(DATES, work, unit("1", ["A B", "C D"])))).byId("origin")).toMatchObject(origin);
});

test("a witness cannot take a name of the model", async () => {
  const xml = dated({ ...DATES, origin: DATES.B }, WORK, unit("1", ["A B", "C D origin"]));
  await expect(modelOf(xml)).rejects.toThrow("Give the witness origin another siglum");
});

test("a scaled clock starts in the middle of its prior", async () => {
  const { byId } = await modelOf(dated(DATES, WORK, unit("1", ["A B", "C D"])), { scaleClock: true });
  expect(byId("clock.mean.prior").children[0]).toMatchObject({ M: Math.log(0.1 / 1350).toFixed(2), S: "2.0" });
  expect(Number(byId("clock.mean").value)).toBeCloseTo(0.1 / 1350, 6);
});
