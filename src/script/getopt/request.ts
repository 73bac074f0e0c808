// getopt(1)'s own command line, in its three calling forms.
import type { Environment } from "../../getopt/sources/environment.js";
import type { Flag, Option } from "../../getopt/spec.js";
import { flag, option } from "../../getopt/specifiers.js";
import { scanLikeGnu } from "./gnu-scanner.js";
import { readLongOptions } from "./optstring.js";

/** In the order that util-linux lists them for an ambiguous name. */
export const ownOptions = [
  option("options", "-o", "--options", { placeholder: "optstring", help: "the short options, as in ab:c::" }),
  option("longoptions", "-l", "--longoptions", { placeholder: "names", help: "the long options, as in all,block:" }),
  flag("quiet", "-q", "--quiet", { help: "print no errors about the parameters" }),
  flag("quiet-output", "-Q", "--quiet-output", { help: "only check the parameters" }),
  option("shell", "-s", "--shell", { help: "quote for sh, bash, csh or tcsh" }),
  flag("test", "-T", "--test", { help: "exit with 4, the sign of a getopt that has long options" }),
  flag("unquoted", "-u", "--unquoted", { help: "leave the output without quotes" }),
  flag("help", "-h", "--help", { help: "show this help" }),
  flag("alternative", "-a", "--alternative", { help: "accept long options after a single dash" }),
  option("name", "-n", "--name", { help: "the program that errors name" }),
  flag("version", "-V", "--version", { help: "show the version" }),
];

/** A script's options, and the parameters to parse by them. */
export interface ParseRequest {
  readonly action: "parse";
  readonly optstring: string;
  readonly longOptions: readonly (Flag | Option)[];
  readonly parameters: readonly string[];
  /** The own options that were given, by id, each with its last value. */
  readonly settings: ReadonlyMap<string, string>;
}

export type Request =
  | ParseRequest
  | { readonly action: "help" | "version" | "test" }
  | { readonly action: "refuse"; readonly reason: string };

export function readRequest(words: readonly string[], env: Environment): Request {
  const [first, ...parameters] = words;
  const isTraditional = env.GETOPT_COMPATIBLE !== undefined || (first !== undefined && !first.startsWith("-"));
  if (!isTraditional) return readOwnOptions(words);

  const optstring = first?.replace(/^[-+]+/, "") ?? "";
  return { action: "parse", optstring, longOptions: [], parameters, settings: new Map([["unquoted", ""]]) };
}

/** The first option that ends the run does so at once, whatever follows it. */
function readOwnOptions(words: readonly string[]): Request {
  const settings = new Map<string, string>();
  const parameters: string[] = [];
  let longOptions: (Flag | Option)[] = [];

  for (const token of scanLikeGnu({ options: ownOptions, permute: false, letters: "", alternative: false }, words)) {
    if (token.kind === "problem") return refuse(token.text);

    if (token.kind === "positional") {
      parameters.push(token.text);
      continue;
    }

    const { id } = token.option.slot;
    const { text = "" } = token;
    const added = id === "longoptions" ? readLongOptions(text) : [];

    if (id === "help" || id === "version" || id === "test") return { action: id };
    if (id === "shell" && !/^(ba|t?c)?sh$/.test(text)) return refuse("unknown shell after -s or --shell argument");
    if (!added) return refuse("empty long option after -l or --long argument");

    longOptions = longOptions.concat(added);
    settings.set(id, text);
  }

  const optstring = settings.get("options") ?? parameters.shift();
  if (optstring === undefined) return refuse("missing optstring argument");

  return { action: "parse", optstring, longOptions, parameters, settings };
}

function refuse(reason: string): Request {
  return { action: "refuse", reason };
}
