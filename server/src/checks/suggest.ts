import { type Action, offer } from "../edits/action";
import { prefixOf } from "../edits/sigla";
import { list } from "../text/words";
import { escapeValue, replace } from "../xml/edit";
import type { Token } from "../xml/tags";

/** The end of a message about a name that is not known. */
export function didYouMean(similar: readonly string[], otherwise: string): string {
  return similar.length ? `Did you mean ${list(similar.slice(0, 3), 3, "or")}?` : otherwise;
}

export function changeTo(token: Token, similar: readonly string[]): Action[] {
  return similar.slice(0, 3).flatMap((name) => offer(`Change to ${name}`, rename(token, name)));
}

export function rename(token: Token, name: string): ReturnType<typeof replace> {
  return replace(token, escapeValue(prefixOf(token.text) + name));
}
