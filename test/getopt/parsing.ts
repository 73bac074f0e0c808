import { createMulticall, getopt, getoptParse, isGetoptError } from "jird";
import { runTool } from "jird/testing";

const toWords = (line) => (typeof line === "string" ? line.split(" ").filter(Boolean) : line);

/** Parses words, or a line that is split at spaces. `settings` are the parser's, and `env`. */
export function parse(spec, line, { env = {}, ...settings } = {}) {
  return getoptParse(getopt(spec, settings), toWords(line), { env });
}

export function values(spec, line, settings) {
  return parse(spec, line, settings).values;
}

/** The usage error of a wrong command line, as `code: message`. */
export function refusal(spec, line, settings) {
  try {
    return `accepted: ${JSON.stringify(parse(spec, line, settings))}`;
  } catch (error) {
    if (!isGetoptError(error)) throw error;

    return `${error.code}: ${error.message}`;
  }
}

/** Runs `tool go …`, where `go` has this spec and handler. */
export function runCommand(spec, handler, line, { env = {}, stdin, ...settings } = {}) {
  const multicall = createMulticall({ name: "tool", ...settings });

  multicall.defineEntryPoint("go", { getopt: spec }, handler);
  return runTool(["go", ...toWords(line)], { multicall, env, stdin });
}
