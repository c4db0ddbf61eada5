import { setTimeout as sleep } from "node:timers/promises";
import { afterEach } from "vitest";

// A long run of synchronous tests would keep the worker from hearing Vitest, which then reports a time-out.
afterEach(() => sleep(1));
