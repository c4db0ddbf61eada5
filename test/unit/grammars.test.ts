import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

// It stands in for the editor's XML grammar, with the same scope names. The workbench tests use the real one.
const XML = {
  scopeName: "text.xml",
  patterns: [
    { name: "comment.block.xml", begin: "<!--", end: "-->" },
    { name: "meta.tag.xml", begin: "</?\\w+", end: ">", patterns: [{ include: "#tagStuff" }] },
  ],
  repository: { tagStuff: { name: "string.quoted.double.xml", match: '"[^"]*"' } },
};

const { grammars } = JSON.parse(readFileSync("package.json", "utf8")).contributes;
await oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  getInjections: (scope) =>
    grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
  loadGrammar: async (scope) =>
    scope === XML.scopeName
      ? XML
      : JSON.parse(readFileSync(grammars.find(({ scopeName }) => scopeName === scope).path, "utf8")),
});

/** Gives the texts whose innermost scope contains a word. */
async function tokenise(scope, text) {
  const grammar = await registry.loadGrammar(scope);
  let state = textmate.INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }) => [
      line.slice(startIndex, endIndex).trim(),
      scopes.at(-1),
    ]);
  });
  return (word) => tokens.filter(([, innermost]) => innermost.includes(word)).map(([text]) => text);
}

test("apparatus elements and sigla are coloured, but not in comments or other elements", async () => {
  const texts = await tokenise(
    "text.xml",
    `<tei:app n="1"><rdg n="a" wit="#A\n  01*">wit="x"</rdg><lem wit='ℵ'/><apple wit="#B"/><!-- <rdg wit="#C"/> -->`,
  );
  expect(texts("keyword")).toEqual(["app", "rdg", "rdg", "lem"]);
  expect(texts("siglum")).toEqual(["A", "01*", "ℵ"]);
  expect(texts("string.quoted.double")).toEqual(['"1"', '"a"', '"#B"']);
});

test("an unclosed quotation ends at the next tag", async () => {
  expect((await tokenise("text.xml", '<rdg wit="#A </rdg> text <rdg wit="#B"/>'))("siglum")).toEqual(["A", "B"]);
});

test("Newick", async () => {
  const texts = await tokenise("source.newick", "((01:1e-3,'it''s (b)')95:2[&rate=1],C#H1)[a [nested] note];");
  expect(["taxon", "string", "numeric", "support", "hybrid"].map(texts)).toEqual([
    ["01", "C"],
    ["'it''s (b)'"],
    ["1e-3", "2"],
    ["95"],
    ["#H1"],
  ]);
  expect(texts("comment").join("")).toBe("[&rate=1][a[nested]note]");
});

test("NEXUS", async () => {
  const texts = await tokenise(
    "source.nexus",
    "#NEXUS\nBegin DATA;\n Dimensions ntax=2; [end;]\n Matrix\n  end 0{01}?\n  01 110\n ;\nEnd;\nbegin trees; tree t = [&U] (A:1,B); end;",
  );
  expect(["keyword.control.block", "command", "parameter", "taxon", "ambiguous", "missing"].map(texts)).toEqual([
    ["Begin", "End", "begin", "end"],
    ["Dimensions", "Matrix", "tree"],
    ["ntax"],
    ["end", "01", "A", "B"],
    ["{01}"],
    ["?"],
  ]);
});
