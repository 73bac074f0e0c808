// Node turns an argument's bytes that are not UTF-8 into U+FFFD. Here they are recovered from the system.
import { fromRawBytes } from "../../std/raw-bytes.js";
import { systemArguments } from "../../std/system-arguments.js";

const replacement = "\uFFFD";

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
  const raw = systemArguments().slice(-args.length);

  // Setting `process.title` overwrites the system's copy.
  if (raw.length === args.length && raw.every((bytes, index) => bytes.toString() === args[index])) return raw;

  throw new Error(
    `argument ${wanted + 1} seems to hold bytes that are not UTF-8, which can only be read from /proc/self/cmdline; ` +
      "convert it to UTF-8",
  );
}
