import { homedir } from "node:os";
import { join } from "node:path";

/** Where this user's Recensio keeps what must outlive a process. */
export function stateFolder(name: string): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? ["Library", "Application Support"] : [".local", "state"];
  return join(XDG_STATE_HOME || LOCALAPPDATA || join(homedir(), ...usual), "recensio", name);
}
