// Rewrites a script's parameters in getopt(1)'s normal form: each option apart, then `--`, then the positionals.

import type { Environment } from "../../getopt/sources/environment.js";
import { quotedWord } from "../../shell/quote.js";
import { scanLikeGnu } from "./gnu-scanner.js";
import { readOptstring } from "./optstring.js";
import type { ParseRequest } from "./request.js";

export interface Normalized {
  readonly output: string;
  readonly errors: string;
  readonly isValid: boolean;
}

export function normalize(request: ParseRequest, env: Environment): Normalized {
  const { longOptions, parameters, settings } = request;
  const { options, order, letters, isQuiet } = readOptstring(request.optstring, env.POSIXLY_CORRECT !== undefined);
  const quote = settings.has("unquoted") ? String : settings.get("shell")?.endsWith("csh") ? quoteForCsh : quotedWord;

  const grammar = {
    options: [...options, ...longOptions],
    permute: order !== "options-first",
    letters,
    alternative: settings.has("alternative"),
  };

  let front = "";
  let back = "";
  let errors = "";
  let isValid = true;

  for (const token of scanLikeGnu(grammar, parameters)) {
    if (token.kind === "problem") {
      errors += `${settings.get("name") ?? "getopt"}: ${token.text}\n`;
      isValid = false;
    } else if (token.kind === "positional") {
      if (order === "in-place" && !token.followsEnd) front += ` ${quote(token.text)}`;
      else back += ` ${quote(token.text)}`;
    } else if (token.option.name === "-?") {
      // getopt(3) signals an error with "?", so scripts that declare it count on a silent failure.
      isValid = false;
    } else {
      front += ` ${token.option.name}${token.option.slot.takes === "nothing" ? "" : ` ${quote(token.text ?? "")}`}`;
    }
  }

  return {
    output: settings.has("quiet-output") ? "" : `${front} --${back}\n`,
    errors: isQuiet || settings.has("quiet") ? "" : errors,
    isValid,
  };
}

function quoteForCsh(word: string): string {
  const escapes: Record<string, string> = { "\\": "\\\\", "\n": "\\n" };

  return `'${word.replace(/[\\'! \t-\r]/g, (character) => escapes[character] ?? `'\\${character}'`)}'`;
}
