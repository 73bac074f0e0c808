// Node turns an argument's bytes that are not UTF-8 into U+FFFD. Here each such byte is kept as one of the lone
// surrogates U+DC80 to U+DCFF, which no valid text holds, so that code written for strings passes it through.

const replacement = "\uFFFD";
const escapeBase = 0xdc00;

/** In Latin-1: a well-formed UTF-8 sequence of several bytes, or else one stray byte. */
const highBytes =
  /(?:[\xc2-\xdf]|\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;

/** Decodes UTF-8, and keeps each byte that is not part of it as a lone surrogate. */
export function fromRawBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("latin1")
    .replace(highBytes, (found) =>
      found.length === 1
        ? String.fromCharCode(escapeBase + found.charCodeAt(0))
        : Buffer.from(found, "latin1").toString(),
    );
}

/** The inverse of `fromRawBytes`. Text that came from `restoreArguments` must be written through this. */
export function toRawBytes(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff]+)/u);

  // Latin-1 keeps the low eight bits of each surrogate.
  return Buffer.concat(parts.map((part, index) => Buffer.from(part, index % 2 === 0 ? "utf8" : "latin1")));
}

/**
 * Gives `words` with the bytes that Node replaced put back, as in `fromRawBytes`. They are arguments of this process
 * in their order, or the ends of arguments, as in `--name=word`. A word from elsewhere stays as it is.
 * Throws if bytes may have been lost and the system cannot tell which.
 */
export function restoreArguments(words: readonly string[]): string[] {
  // Windows passes text, not bytes.
  if (process.platform === "win32" || !words.some((word) => word.includes(replacement))) return words.slice();

  const args = process.argv.slice(2);
  const restored = words.slice();
  let raw: Buffer[] | undefined;
  let limit = args.length;

  // From the end, since what an applet takes for itself comes first.
  for (let index = words.length - 1; index >= 0; index--) {
    const word = words[index] as string;
    if (!word.includes(replacement)) continue;

    let position = limit - 1;
    while (position >= 0 && offsetIn(args[position] as string, word) < 0) position--;
    if (position < 0) continue;

    raw ??= readArguments(args, position);
    restored[index] = fromRawBytes(raw[position] as Buffer).slice(offsetIn(args[position] as string, word));
    limit = position;
  }

  return restored;
}

/** Where `word` starts, if it ends the argument and nothing before it was replaced. */
function offsetIn(argument: string, word: string): number {
  const offset = argument.length - word.length;

  return argument.endsWith(word) && argument.indexOf(replacement) >= offset ? offset : -1;
}

/** Counts from the end, since what precedes the arguments differs between a script, a bundle and an executable. */
function readArguments(args: readonly string[], wanted: number): Buffer[] {
  const raw = readCommandLine().slice(-args.length);

  // Setting `process.title` overwrites the system's copy.
  if (raw.length === args.length && raw.every((bytes, index) => bytes.toString() === args[index])) return raw;

  throw new Error(
    `argument ${wanted + 1} seems to hold bytes that are not UTF-8, which can only be read from /proc/self/cmdline; ` +
      "convert it to UTF-8",
  );
}

function readCommandLine(): Buffer[] {
  try {
    const text = process.getBuiltinModule("node:fs").readFileSync("/proc/self/cmdline", "latin1");

    return text
      .split("\0")
      .slice(0, -1)
      .map((word) => Buffer.from(word, "latin1"));
  } catch {
    return [];
  }
}
