const newline = Buffer.from("\n");

/** A longer line is passed on in pieces. */
const longestLine = 1 << 20;

/** Regroups chunks so that each ends a line, and several streams can share one output. Each line starts with `label`. */
export async function* inWholeLines(chunks: AsyncIterable<Buffer>, label: string): AsyncGenerator<Buffer> {
  const prefix = Buffer.from(label);
  let held: Buffer = Buffer.alloc(0);
  let isAtStart = true;

  function labelled(bytes: Buffer): Buffer {
    const parts: Buffer[] = [];

    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = bytes.indexOf(newline, start) + 1 || bytes.length;
      if (isAtStart) parts.push(prefix);

      parts.push(bytes.subarray(start, end));
      isAtStart = bytes[end - 1] === newline[0];
    }

    return Buffer.concat(parts);
  }

  for await (const chunk of chunks) {
    const bytes = Buffer.concat([held, chunk]);
    const end = bytes.lastIndexOf(newline) + 1 || (bytes.length > longestLine ? bytes.length : 0);

    held = bytes.subarray(end);
    if (end > 0) yield labelled(bytes.subarray(0, end));
  }

  if (held.length > 0 || !isAtStart) yield labelled(Buffer.concat([held, newline]));
}
