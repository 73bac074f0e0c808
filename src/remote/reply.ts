// A call whose output is kept, to be handed over in one piece.
import type { Caller, CallRequest, OpenedTool, Outcome } from "./calls.js";

export interface Reply extends Outcome {
  /** What the function returned. A sequence is an array. */
  readonly result: unknown;
  readonly stdout: string;
  readonly stderr: string;
}

/** Keeps up to `maxOutput` bytes of result and streams together. A call that makes more is stopped. */
export async function gatherReply(
  tool: OpenedTool,
  request: CallRequest,
  { signal, progress, maxOutput }: Pick<Caller, "signal" | "progress"> & { readonly maxOutput: number },
): Promise<Reply> {
  const flood = new AbortController();
  const kept = { stdout: [] as Buffer[], stderr: [] as Buffer[] };
  const batches: unknown[][] = [];
  let result: unknown;
  let total = 0;

  function hasRoomFor(size: number): boolean {
    total += size;
    if (total > maxOutput) flood.abort("SIGTERM");

    return total <= maxOutput;
  }

  const outcome = await tool.call(request, {
    signal,
    progress,
    interrupt: flood.signal,
    stdout: (bytes) => hasRoomFor(bytes.length) && kept.stdout.push(bytes),
    stderr: (bytes) => hasRoomFor(bytes.length) && kept.stderr.push(bytes),
    result(piece) {
      if (!hasRoomFor(piece.size)) return;

      if (piece.items) batches.push(piece.items);
      else result = piece.result;
    },
  });

  const texts = { stdout: Buffer.concat(kept.stdout).toString(), stderr: Buffer.concat(kept.stderr).toString() };
  if (total <= maxOutput) return { ...outcome, ...texts, result: batches.length > 0 ? batches.flat() : result };

  const problem = `the call was stopped, since its output is over the limit of ${maxOutput} bytes`;
  return { status: 2, isUsageError: false, problem, ...texts, result: undefined };
}

/** The line that tells a caller of the server's own objection, in the form of a tool's errors. */
export function problemLine({ name }: OpenedTool, { problem }: Outcome): string {
  return problem === undefined ? "" : `${name}: ${problem}\n`;
}
