import fc from "fast-check";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../server/src/service/catalogue";
import { ask, outcome, serve, TABLE, TEI } from "../support/stemweb";

const seed = Number(process.env.RECENSIO_FUZZ_SEED ?? 1);
const keys = CATALOGUE.flatMap(({ args }) => args.map(({ key }) => key));
const anything = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom("", "3", "true", "1e999", "[]", -1, 0.5, 2));

const damaged = (text: string) =>
  fc
    .tuple(fc.nat(text.length), fc.nat(12), fc.constantFrom("", "\t", "\n", "\0", '"', "<", "&x;", "\uD800", ";", "("))
    .map(([at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length));

const parameters = fc.array(fc.tuple(fc.constantFrom(...keys, "__proto__", "toString"), anything), { maxLength: 2 });
const request = fc.record(
  {
    algorithm: fc.oneof(fc.constant(3), anything),
    parameters: fc.oneof(parameters, parameters.map(Object.fromEntries), anything),
    data: fc.oneof(damaged(TABLE), damaged(TEI), anything),
    textid: anything,
    status: anything,
    // None of these names a host, so that no callback is ever made.
    return_host: fc.constantFrom(null, "", 5, {}, ":", "http://", "[", "a b", "file:///", "x.invalid:1"),
    return_path: anything,
  },
  { requiredKeys: ["data"] },
);
const json = request.map((keys) => JSON.stringify(keys));
const body = fc.oneof(
  { arbitrary: json, weight: 4 },
  request.chain((keys) => damaged(JSON.stringify({ ...keys, return_host: undefined }))),
  fc.uint8Array().map(Buffer.from),
);
const paths = ["/algorithms/calculate", ...CATALOGUE.map(({ pk }) => `/algorithms/process/${pk}/`)];
const pieces = ["/algorithms", "/jobstatus", "/process", "/available", "/", "/..", "?jobid=", "1", "-1", "%", "%00"];

test("whatever is asked, the service answers in JSON and ends each job that it accepts", async () => {
  const { url, output } = await serve(["--max-queue", "200", "--max-time", "10"]);
  const accepted: number[] = [];
  const check = ({ status, json }) => {
    expect([200, 400, 404]).toContain(status);
    if (status !== 200) expect(json.error).toMatch(/^[A-Z].*\.$/);
    else if (json.jobid) accepted.push(json.jobid);
  };
  const submissions = fc.asyncProperty(fc.constantFrom(...paths), body, async (path, body) => {
    check(await ask(url + path, body));
  });
  await fc.assert(submissions, { seed, numRuns: 200, endOnFailure: true });
  const path = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => `/${parts.join("")}`);
  await fc.assert(
    fc.asyncProperty(path, async (path) => check(await ask(url + path))),
    { seed, numRuns: 200 },
  );
  for (const jobid of accepted) {
    const { status, result } = await outcome(url, jobid);
    expect([0, 2, 3]).toContain(status);
    expect(result).not.toMatch(/^$|unexpectedly/);
  }
  expect(output.stderr).toMatch(/is done/);
  expect(output.stderr).toMatch(/Job \d+ failed/);
  expect(output.stderr).not.toMatch(/request failed/);
});
