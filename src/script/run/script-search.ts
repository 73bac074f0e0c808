// Finds a script whose `$0` does not lead to it as it stands.

import { ignoreErrors } from "../../../std/errors.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { toRawBytes } from "../../../std/raw-bytes.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { quotedWord } from "../../shell/quote.js";
import { placesInPath } from "../../shell/search-path.js";
import { readScriptFile } from "../declaration/file.js";
import { stopCode } from "../error-code.js";
import { restoreArguments } from "../raw-arguments.js";
import type { Source } from "./call.js";

/** The script that `$0` names, or `undefined` if it names the shell. */
export function findScript(zero: string, env: Environment): Source | undefined {
  const read = (file: string | Buffer) => ({ file, source: readScriptFile(file).toString() });
  const [restored = zero] = restoreArguments([zero]);
  if (restored !== zero) return read(Buffer.from(toRawBytes(restored)));

  if (/(^-?|\/)((r?ba|da|a|z|[lmo]?k|ya)?sh[\d.-]*|busybox)$/.test(zero)) return undefined;

  // `bash tool` looks for `tool` in PATH, and leaves `$0` bare.
  const places = zero.includes("/") ? [] : placesInPath(zero, env.PATH);
  const file = places.find((path) => ignoreErrors(() => statusAt(path)?.isFile()));
  const found = file === undefined ? undefined : read(file);
  if (found?.source.includes("#:") && !found.source.startsWith("\x7fELF")) return found;

  const inZsh = zero.includes("/") ? "" : `. In a zsh function, "$0" is the function's name: write "$ZSH_ARGZERO"`;
  throw new Error(notFound(zero) + inZsh);
}

/** Only the shell knows whether it reads the script from a pipe, or was told to source it and should live on. */
export function sourcedCode(zero: string): string {
  const say = (text: string) => `printf '%s\\n' ${quotedWord(`jird parse-args: ${text}`)} >&2`;
  const sourced = "this script was sourced, so its #: lines cannot be found; run it instead, or use compile-args";
  const isSourced = `case $- in *i*) ;; *) if [ -n "\${BASH_VERSION-}" ]; then [ -f "\${BASH_SOURCE-}" ]; else [ "$-" = "\${-#*s}" ]; fi ;; esac`;

  return `${isSourced} || { ${say(notFound(zero.replace(/.*\//s, "")))}; exit 2; }
${say(sourced)}
case $- in *i*) ;; *) return 2 2>/dev/null ;; esac
${stopCode(2)}`;
}

function notFound(zero: string): string {
  return `cannot find the script ${zero}; parse the arguments before any cd, and use compile-args for a script that is piped or sourced`;
}
