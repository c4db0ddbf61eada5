import type { ExtensionContext } from "vscode";
import type { Collations } from "./collations";
import type { Server } from "./server";

/** What every feature of the client is given. */
export interface App {
  context: ExtensionContext;
  server: Server;
  collations: Collations;
}
