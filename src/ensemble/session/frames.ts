// A session's bytes are frames: a kind (1 byte), the length of the rest (4), and the rest.

export const frameKinds = { message: 0, heartbeat: 1, data: 2, credit: 3 } as const;

export const largestMessage = 64 << 20;

const headerSize = 5;

export function makeFrame(kind: number, body: string | Buffer): Buffer {
  const size = Buffer.byteLength(body);
  const frame = Buffer.allocUnsafe(headerSize + size);

  frame[0] = kind;
  frame.writeUInt32BE(size, 1);
  if (typeof body === "string") frame.write(body, headerSize);
  else body.copy(frame, headerSize);

  return frame;
}

/** Gives a function that takes the chunks of a stream, and throws at a frame that is too long. */
export function frameReader(onFrame: (kind: number, body: Buffer) => void): (chunk: Buffer) => void {
  let chunks: Buffer[] = [];
  let available = 0;
  let needed = headerSize;

  return (chunk) => {
    chunks.push(chunk);
    available += chunk.length;
    if (available < needed) return;

    const bytes = chunks.length === 1 ? chunk : Buffer.concat(chunks);
    let start = 0;

    for (needed = headerSize; bytes.length - start >= headerSize; needed = headerSize) {
      needed += bytes.readUInt32BE(start + 1);
      if (needed > headerSize + largestMessage) throw new Error("a frame is too long");
      if (bytes.length - start < needed) break;

      onFrame(bytes[start] as number, bytes.subarray(start + headerSize, start + needed));
      start += needed;
    }

    available = bytes.length - start;
    chunks = available > 0 ? [bytes.subarray(start)] : [];
  };
}
