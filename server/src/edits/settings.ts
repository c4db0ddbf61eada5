import { applyEdits, modify } from "jsonc-parser";
import type { Source } from "../text/source";
import type { Edit } from "../xml/edit";

/** Sets a list in recensio.json, and keeps the file's comments, indentation and line ends. */
export function setList(source: Source, key: string, values: readonly string[]): Edit {
  const { text } = source;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const formattingOptions = { insertSpaces: indent[0] === " ", tabSize: indent.length, eol };
  const isBlank = !text.trim() || /^\s*\{\s*\}\s*$/.test(text);
  // The list is written by hand, since the library would spread it over several lines.
  const placeholder = `\0${key}`;
  const list = `[${values.map((value) => JSON.stringify(value)).join(", ")}]`;
  const edited = isBlank
    ? `{${eol}  "${key}": ${list}${eol}}${eol}`
    : applyEdits(text, modify(text, [key], placeholder, { formattingOptions })).replace(
        JSON.stringify(placeholder),
        () => list,
      );
  let [start, tail] = [0, 0];
  while (start < text.length && text[start] === edited[start]) start++;
  while (tail < Math.min(text.length, edited.length) - start && text.at(-1 - tail) === edited.at(-1 - tail)) tail++;
  return { source, start, end: text.length - tail, text: edited.slice(start, edited.length - tail) };
}
