import type { Aspect } from "../checks/problem";
import { runBuiltIn } from "../infer/built-in";
import { prepareEvidence } from "../infer/evidence";
import { checkOptions, type Control, infer, type InferOptions } from "../infer/infer";
import type { Inference } from "../infer/result";
import type { Files } from "../project/files";
import type { Note } from "../project/prepare";
import { inputsOf, openProject } from "../project/project";
import type { ReadingOptions } from "../tei/options";
import { threadPool } from "./infer-pool";

export interface InferRequest extends InferOptions {
  /** The URI of a collation. */
  input: string;
  reading?: Partial<ReadingOptions>;
  /** It changes the time that the work takes, never its result. */
  threads?: number;
}

/** Reads a collation and infers a tree or a network. `inputs` are the URIs of all the files that it read. */
export async function inferStemma(
  request: InferRequest,
  files: Files,
  control: Control = {},
): Promise<{ result: Inference; notes: Note[]; inputs: string[] }> {
  const { method } = checkOptions(request);
  const project = openProject(request.input, files, request.reading);
  const needs: Aspect[] = request.unweighted ? [...method.needs] : [...method.needs, "weights"];
  const { evidence, notes } = prepareEvidence(project, needs, request.root === undefined && method.yields === "tree");
  const input = { evidence, reading: project.settings.options };
  const inputs = inputsOf(project);
  const outcome = await infer(input, request, control, (task) => runBuiltIn(task, threadPool(task, request.threads)));
  return { result: outcome.result, notes: [...notes, ...outcome.notes], inputs };
}
