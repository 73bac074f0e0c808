// Finds a script whose `$0` does not lead to it as it stands.

import { ignoreErrors } from "../../../std/errors.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { toRawBytes } from "../../../std/raw-bytes.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { placesInPath } from "../../shell/search-path.js";
import { restoreArguments } from "../raw-arguments.js";

export function findScript(zero: string, env: Environment): string | Buffer {
  const [restored = zero] = restoreArguments([zero]);
  if (restored !== zero) return Buffer.from(toRawBytes(restored));

  // `bash tool` looks for `tool` in PATH, and leaves `$0` bare. With `sh -c` or a pipe, `$0` is the shell itself.
  const places = zero.includes("/") || /^-?(ba|da|a|z|m?k)?sh$/.test(zero) ? [] : placesInPath(zero, env.PATH);
  const found = places.find((path) => ignoreErrors(() => statusAt(path)?.isFile()));
  if (found) return found;

  throw new Error(
    `cannot find the script ${zero}; parse the arguments before any cd, and use compile-args for a script that is piped or sourced`,
  );
}
