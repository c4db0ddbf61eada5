import type { Method } from "./methods";

/** The methods that another program or a server carries out. Each has an engine in engines/engines.ts. */
export const OUTSIDE_METHODS = [] as const satisfies readonly (Method & { outside: true })[];
