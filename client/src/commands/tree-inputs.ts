import { basename } from "node:path";
import { commands, type QuickPickItem, Uri, window, workspace } from "vscode";
import type { TreeFile } from "../../../server/src/host/tree-files";
import type { Note } from "../../../server/src/project/prepare";
import type { App } from "../app";
import { plain, showOutcome } from "../messages";
import { askForPath, confirmPath, openResult, pathBeside, rememberWritten } from "../outputs";

const EXTENSIONS = "nwk newick tre tree trees treefile contree nw nhx enewick nexml t net nex nexus nxs dot gv".split(
  " ",
);

type FileItem = QuickPickItem & { uri?: Uri };

/** The files that a command was called on: those selected in the Explorer, or else the active one if it holds trees. */
export function filesMeant(clicked: unknown, selection: unknown): Uri[] {
  const given = (Array.isArray(selection) ? selection : [clicked]).filter((file) => file instanceof Uri);
  const active = window.activeTextEditor?.document;
  if (given.length || !active) return given;
  const holdsTrees =
    EXTENSIONS.some((extension) => active.uri.path.toLowerCase().endsWith(`.${extension}`)) ||
    (active.isUntitled && /^\s*([([]|#nexus)/i.test(active.getText()));
  return holdsTrees ? [active.uri] : [];
}

export async function pickTreeFile(title: string, except?: Uri): Promise<Uri | undefined> {
  const items = (await treeFiles()).filter(({ uri }) => uri?.toString() !== except?.toString());
  const browse: FileItem = { label: "$(folder-opened) Another file…", alwaysShow: true };
  const choice = items.length ? await window.showQuickPick([...items, browse], { title }) : browse;
  return choice && (choice.uri ?? (await window.showOpenDialog({ title }))?.[0]);
}

/** Offers the tree files of the workspace, with those already meant ticked. */
export async function pickTreeFiles(title: string, meant: readonly Uri[]): Promise<Uri[] | undefined> {
  const others = (await treeFiles()).filter(({ uri }) => !meant.some((file) => file.toString() === uri?.toString()));
  if (!others.length) return meant.length ? [...meant] : window.showOpenDialog({ title, canSelectMany: true });
  const items = [...meant.map((uri) => ({ ...itemFor(uri), picked: true })), ...others];
  const chosen = await window.showQuickPick(items, {
    title,
    canPickMany: true,
    placeHolder: "Tick the files of all the runs",
  });
  return chosen?.length ? chosen.flatMap(({ uri }) => uri ?? []) : undefined;
}

/** A file as the user sees it, with its unsaved changes. */
export async function treeFileOf(uri: Uri): Promise<TreeFile> {
  const isEdited = workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === uri.toString());
  if (uri.scheme === "file" && !isEdited) return uri.fsPath;
  return { name: basename(uri.fsPath), text: (await workspace.openTextDocument(uri)).getText(), uri: uri.toString() };
}

/** Has `work` write a file beside the source, and offers to show it. */
export async function writeBeside(
  { context }: App,
  source: Uri,
  ending: string,
  work: (output: string) => Promise<{ notes: Note[] }>,
): Promise<void> {
  const beside = pathBeside(source, ending);
  const asks = source.scheme !== "file" || beside === source.fsPath;
  const output = await (asks ? askForPath(beside) : confirmPath(beside, context.workspaceState));
  if (output === undefined) return;
  const { notes } = await work(output);
  await rememberWritten(output, context.workspaceState);
  showOutcome(`Wrote ${basename(output)}.`, notes, {
    ...(!/\.(txt|csv)$/i.test(output) && {
      "Show Tree": () => commands.executeCommand("recensio.openTree", Uri.file(output)),
    }),
    Open: () => openResult(output),
  });
}

async function treeFiles(): Promise<FileItem[]> {
  const found = await workspace.findFiles(`**/*.{${EXTENSIONS.join(",")}}`, undefined, 1000);
  return found.map(itemFor).sort((a, b) => a.label.localeCompare(b.label, "en", { numeric: true }));
}

function itemFor(uri: Uri): FileItem {
  return { label: plain(workspace.asRelativePath(uri)), uri };
}
