import type { Environment } from "../getopt/sources/environment.js";

/** `FORCE_COLOR` overrules `NO_COLOR`, as it does in Node. */
export function wantsColour(isTerminal: boolean, env: Environment): boolean {
  if (env.FORCE_COLOR) return env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";

  return isTerminal && !env.NO_COLOR && env.TERM !== "dumb";
}
