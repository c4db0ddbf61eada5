import { Range, type TextEditor, Uri, ViewColumn, window } from "vscode";
import type { Location } from "vscode-languageclient";

export const REVEAL_COMMAND = "recensio.reveal";

export function rangeOf({ range: { start, end } }: Location): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function visibleEditorOf(uri: string): TextEditor | undefined {
  return window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri);
}

/** Goes to a place in the editor that shows its file already, so that what led there stays in sight. */
export async function reveal(location: Location): Promise<void> {
  const uri = Uri.parse(location.uri);
  const editor = visibleEditorOf(uri.toString());
  await window.showTextDocument(uri, {
    viewColumn: editor?.viewColumn ?? ViewColumn.One,
    selection: rangeOf(location),
  });
}
