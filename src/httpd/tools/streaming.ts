// A call as lines of JSON, sent as they come. A slow reader holds the command back, so nothing piles up.
import type { CallRequest, OpenedTool } from "../../remote/calls.js";
import { problemLine } from "../../remote/reply.js";
import { httpStatusOf } from "./responses.js";

export const ndjson = "application/x-ndjson";

/** How much standard error may come before the response starts, in bytes. Until then it can still be a 400. */
const heldErrorSize = 16_384;

export function streamCall(tool: OpenedTool, call: CallRequest, signal: AbortSignal): Promise<Response> {
  const { readable, writable } = new TransformStream<Uint8Array>();
  const writer = writable.getWriter();
  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  const departure = new AbortController();
  const leave = () => departure.abort();

  let errorSize = 0;
  let result: unknown;

  if (signal.aborted) leave();
  signal.addEventListener("abort", leave);
  writer.closed.catch(leave);

  function write(events: object[]): Promise<void> {
    return writer.write(Buffer.from(events.map((event) => `${JSON.stringify(event)}\n`).join(""))).catch(leave);
  }

  return new Promise((resolve) => {
    let isStarted = false;

    function start(status: number): void {
      if (!isStarted) resolve(new Response(readable, { status, headers: { "content-type": ndjson } }));
      isStarted = true;
    }

    function send(events: object[]): Promise<void> | undefined {
      if (events.length === 0) return undefined;

      start(200);
      return write(events);
    }

    const outcome = tool.call(call, {
      signal: departure.signal,
      progress: (progress) => send([{ progress }]),
      stdout: (bytes) => send([{ stdout: decoders.stdout.decode(bytes, { stream: true }) }]),
      stderr(bytes) {
        const events = [{ stderr: decoders.stderr.decode(bytes, { stream: true }) }];

        errorSize += bytes.length;
        return isStarted || errorSize > heldErrorSize ? send(events) : void write(events);
      },
      result(piece) {
        if (piece.items) return send(piece.items.map((item) => ({ item })));

        result = piece.result;
        return undefined;
      },
    });

    outcome.then((ending) => {
      const problem = problemLine(tool, ending);

      start(httpStatusOf(ending));
      write([...(problem ? [{ stderr: problem }] : []), { status: ending.status, result }]);
      writer.close().catch(leave);
    });
  });
}
