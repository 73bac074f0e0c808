// Cuts a child's streams where the protocol says.
import { startMarker } from "../multicall/called/protocol.js";

/** The longest line that a child may send: one value, or one item of a sequence. */
export const maxMessageSize = 64 * 1024 * 1024;

/** How much is kept of what a tool prints before it is ready, to tell why it never was. */
const keptPrelude = 8192;

const newline = 10;

/** What follows the start marker. If that never comes, `onMissing` gets the end of what there was. */
export async function* afterMarker(chunks: AsyncIterable<Buffer>, onMissing?: (prelude: string) => void) {
  let prelude: Buffer | undefined = Buffer.alloc(0);

  for await (const chunk of chunks) {
    if (!prelude) {
      yield chunk;
      continue;
    }

    const seen: Buffer = Buffer.concat([prelude, chunk]);
    const start = seen.indexOf(startMarker);

    prelude = start < 0 ? seen.subarray(-keptPrelude) : undefined;
    if (start >= 0 && start + startMarker.length < seen.length) yield seen.subarray(start + startMarker.length);
  }

  if (prelude) onMissing?.(prelude.toString());
}

/** The whole lines. One that a dying child has cut off is dropped. */
export async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let pieces: Buffer[] = [];
  let size = 0;

  for await (let chunk of chunks) {
    for (let end = chunk.indexOf(newline); end >= 0; end = chunk.indexOf(newline)) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end)]);

      pieces = [];
      size = 0;
      chunk = chunk.subarray(end + 1);
    }

    pieces.push(chunk);
    size += chunk.length;
    if (size > maxMessageSize) throw new RangeError(`a value in its result is over ${maxMessageSize >> 20} MiB`);
  }
}
