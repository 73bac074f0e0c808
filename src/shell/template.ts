import { checkShellWord } from "./escape.js";
import { isPlainCommand, singleQuote } from "./quote.js";
import { makeHazardFinder } from "./slot-hazards.js";

/** What a slot of `sh` takes: one word, or an array of words. */
export type ShellValue = string | number | bigint | readonly ShellValue[];

/**
 * A template tag that makes a POSIX shell command in which every value stays data. Backslashes reach the shell as
 * typed. A slot where quoting cannot protect its value, such as inside quotes, is refused.
 */
export function sh(template: TemplateStringsArray, ...values: ShellValue[]): string {
  if (!template?.raw) throw new TypeError("sh is a template tag: write sh`…`, without parentheses");

  // A template cannot hold ` or ${ without a backslash, so that one is not meant for the shell.
  const pieces = template.raw.map((piece) => piece.replace(/\\(`|\$(?=\{))|\\./gs, (pair, kept) => kept ?? pair));
  const hazardAfter = makeHazardFinder();
  let command = pieces[0] ?? "";
  // The last piece, after an empty word for its slot: whether a template is refused must not depend on its values.
  let outline = command;

  for (const [index, value] of values.entries()) {
    const next = pieces[index + 1] ?? "";
    const hazard = hazardAfter(outline);
    if (hazard) throw new SyntaxError(`sh: slot ${index + 1} is ${hazard}`);

    const endsWord = next === "" ? index === values.length - 1 : /^[\t\n &);|]/.test(next);
    const isWholeWord = endsWord && /(^|(?<!\\)[\t\n &(;|])$/.test(outline);

    if (Array.isArray(value) && !isWholeWord) {
      throw new SyntaxError(`sh: slot ${index + 1} is an array, so it needs a space on each side`);
    }

    command += slotWords(value, index + 1, isWholeWord) + next;
    outline = `''${next}`;
  }

  return command;
}

/** Text that touches a slot could make a variable's name or a redirection of even the plainest value. */
function slotWords(value: ShellValue, slot: number, isWholeWord: boolean): string {
  if (Array.isArray(value)) return value.map((item) => slotWords(item, slot, true)).join(" ");

  if (!["string", "number", "bigint"].includes(typeof value)) {
    const kind = value === null ? value : typeof value;
    throw new TypeError(`sh: slot ${slot} must be a string, a number or an array of them, got ${kind}`);
  }

  const word = String(value);
  checkShellWord(word);

  return isWholeWord && isPlainCommand(word) ? word : singleQuote(word);
}
