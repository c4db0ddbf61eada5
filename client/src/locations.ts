import { Range } from "vscode";
import type { Location } from "vscode-languageclient";

export function rangeOf({ range: { start, end } }: Location): Range {
  return new Range(start.line, start.character, end.line, end.character);
}
