import { sum } from "../collections";
import { dropConstant } from "./constant";
import type { Content, Format, Job } from "./format";

export interface Rendered {
  /** What the file's name adds to that of the output. It is empty for the output itself. */
  suffix: string;
  bytes: Uint8Array;
}

/** The files that hold a matrix in a format. */
export async function render(format: Format, job: Job): Promise<Rendered[]> {
  const { options, notes } = job;
  const isAlignment = format.isAlignment?.(options) ?? false;
  const narrowed = options.dropConstant ? { ...job, matrix: dropConstant(job.matrix, isAlignment, notes) } : job;
  const contents = { "": await format.write(narrowed), ...format.companions?.(narrowed) };
  return Object.entries(contents).map(([suffix, content]) => ({ suffix, bytes: encode(content) }));
}

const CHUNK_LENGTH = 1 << 20;

/** Encodes piece by piece, since a table can be longer than the longest string. */
function encode(content: Content): Uint8Array {
  if (content instanceof Uint8Array) return content;
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let text = "";
  for (const line of content) {
    text += `${line}\n`;
    if (text.length < CHUNK_LENGTH) continue;
    chunks.push(encoder.encode(text));
    text = "";
  }
  chunks.push(encoder.encode(text));

  const bytes = new Uint8Array(sum(chunks.map(({ length }) => length)));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}
