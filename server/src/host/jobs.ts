import type { Control, Progress } from "../infer/infer";
import type { Files } from "../project/files";
import { exportCollation } from "./export";
import { importTable } from "./import";
import { inferStemma } from "./infer";

export interface JobControl extends Control {
  /** False in a workspace that the user has not trusted. */
  trusted: boolean;
}

/** The long work that an editor can ask for. Requests and results are plain JSON. */
const JOBS = {
  export: exportCollation,
  import: importTable,
  infer: inferStemma,
} satisfies Record<string, (request: never, files: Files, control: JobControl) => unknown>;

export type JobKind = keyof typeof JOBS;
export type JobRequests = { [Kind in JobKind]: Parameters<(typeof JOBS)[Kind]>[0] };
export type JobResults = { [Kind in JobKind]: Awaited<ReturnType<(typeof JOBS)[Kind]>> };
export type JobProgress = Progress;

export interface Job<Kind extends JobKind = JobKind> {
  kind: Kind;
  request: JobRequests[Kind];
}

export async function doJob<Kind extends JobKind>(
  { kind, request }: Job<Kind>,
  files: Files,
  control: JobControl,
): Promise<JobResults[Kind]> {
  const jobs: {
    [K in JobKind]: (
      request: JobRequests[K],
      files: Files,
      control: JobControl,
    ) => JobResults[K] | Promise<JobResults[K]>;
  } = JOBS;
  return jobs[kind](request, files, control);
}
