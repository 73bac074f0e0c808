const namedControls: Record<string, string> = { "\t": "t", "\n": "n", "\r": "r" };

const powerShellKeywords = `assembly base begin break catch class clean command configuration continue data default
  define do dynamicparam else elseif end enum exit filter finally for foreach from function hidden if in inlinescript
  interface module namespace parallel param private process public return sequence static switch throw trap try type
  until using var while workflow`;

/** Quotes as `$'…'`, which spells control characters out, so that a terminal does not act on them. */
export function dollarQuote(word: string): string {
  // bash's history expansion mistakes \' for the closing quote, and would then expand a later "!".
  return `$'${word.replace(/[\0-\x1f\x7f-\x9f']|\\/gu, (character) => (character === "\\" ? "\\\\" : byteEscapes(character)))}'`;
}

/** fish has escapes for `\` and `'` inside single quotes, and for control characters only outside them. */
export function quoteForFish(word: string): string {
  if (word === "") return "''";

  return word.replace(/([\0-\x1f\x7f-\x9f])|[^\0-\x1f\x7f-\x9f]+/gu, (text, control) =>
    control ? `\\${namedControls[text] ?? `u${hexadecimal(text, 4)}`}` : `'${text.replace(/['\\]/g, "\\$&")}'`,
  );
}

export function quoteForPowerShell(word: string, isCommand: boolean): string {
  // Even in quotes it would stop PowerShell's parsing, but not as an array's item.
  if (word === "--%" && !isCommand) return "@('--%')";

  // Bare words that look like numbers are converted, and `-a.b` is cut at the dot.
  const isPlainName = /^[A-Za-z_][\w./-]*$/.test(word);

  if (!isCommand) return isPlainName || /^--?[A-Za-z][\w-]*$/.test(word) ? word : powerShellString(word);
  if (isPlainName && !powerShellKeywords.split(/\s+/).includes(word.toLowerCase())) return word;

  // Without the call operator, a string at the start of a line is a value and not a command.
  return `& ${powerShellString(word)}`;
}

/** PowerShell takes typographic quotes for the ASCII ones. */
function powerShellString(word: string): string {
  if (!/[\0-\x1f\x7f-\x9f]/u.test(word)) return `'${word.replace(/['\u2018-\u201b]/g, "$&$&")}'`;

  const escaped = word
    .replace(/["$`\u201c-\u201e]/g, "`$&")
    .replace(/[\0-\x1f\x7f-\x9f]/gu, (control) =>
      control in namedControls ? `\`${namedControls[control]}` : `$([char]0x${hexadecimal(control, 2)})`,
    );

  return `"${escaped}"`;
}

function byteEscapes(character: string): string {
  if (character in namedControls) return `\\${namedControls[character]}`;

  return Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
}

function hexadecimal(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, "0");
}
