import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { InputError } from "../errors";
import type { JobRunner } from "../infer/built-in";
import type { Task } from "../infer/task";
import type { SearchMessage } from "../workers/search";

/** Unless told otherwise, we start no more threads than fit in this much memory. */
const MEMORY_BUDGET = 1.2e9;
const BYTES_PER_THREAD = 40e6;
const BYTES_PER_CELL = 30;

/** Runs jobs in worker threads. The calling thread stays free, and stopping ends the threads at once. */
export function threadPool({ evidence, signal }: Task, threads?: number): JobRunner {
  const bytesEach = BYTES_PER_THREAD + BYTES_PER_CELL * evidence.rows.length * evidence.columns.length;
  const most = threads ?? Math.min(availableParallelism(), Math.floor(MEMORY_BUDGET / bytesEach));

  return async (jobs, listen) => {
    if (signal?.aborted) return;
    const workers = jobs
      .slice(0, Math.max(1, most))
      .map(() => new Worker(join(__dirname, "search-worker.js"), { workerData: evidence }));
    let [started, finished] = [0, 0];
    let stop = (): void => {};
    try {
      await new Promise<void>((resolve, reject) => {
        stop = () => resolve();
        signal?.addEventListener("abort", stop);
        for (const worker of workers) {
          let job = started++;
          worker.postMessage(jobs[job]);
          worker.on("error", (error) => reject(explained(error)));
          worker.on("exit", () => reject(new InputError("A thread of the search was ended from outside.")));
          worker.on("message", (message: SearchMessage) => {
            if ("refusal" in message) return reject(new InputError(message.refusal));
            listen(job, message);
            if (!message.finished) return;
            if (++finished === jobs.length) resolve();
            else if (started < jobs.length) worker.postMessage(jobs[(job = started++)]);
          });
        }
      });
    } finally {
      signal?.removeEventListener("abort", stop);
      await Promise.all(workers.map((worker) => worker.removeAllListeners("message").terminate()));
    }
  };
}

function explained(error: NodeJS.ErrnoException): Error {
  if (error.code !== "ERR_WORKER_OUT_OF_MEMORY") return error;
  return new InputError("The search ran out of memory. Choose fewer witnesses or units, or a simpler method.");
}
