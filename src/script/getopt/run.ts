// One run of `jird getopt`. Like the C program it works on bytes, which are held here as Latin-1 strings.

import { ExitError } from "../../../std/exit-error.js";
import { currentErrorPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { toRawBytes } from "../../../std/raw-bytes.js";
import { getoptDisplayHelp } from "../../describe/display-help.js";
import { getopt } from "../../getopt/parser.js";
import type { Documentation } from "../../getopt/settings.js";
import type { Environment } from "../../getopt/sources/environment.js";
import { optionalArgument, restArguments } from "../../getopt/specifiers.js";
import { currentProgramString } from "../../multicall/dispatch/invocation.js";
import { restoreArguments } from "../raw-arguments.js";
import { normalize } from "./normalize.js";
import { ownOptions, readRequest } from "./request.js";

/** What `--help` and `--version` tell. */
export interface About extends Documentation {
  readonly version: string;
}

/** Prints what getopt(1) would. Any status but 0 is thrown as an `ExitError`. */
export function runGetopt(words: readonly string[], env: Environment, about: About): void {
  const request = readRequest(toBytes(words), env);

  switch (request.action) {
    case "help":
      return printHelp(about);
    case "version":
      return finish(`getopt from jird ${about.version}\n`, "", 0);
    case "test":
      return finish("", "", 4);
    case "refuse":
      return finish("", `getopt: ${request.reason}\nTry 'getopt --help' for more information.\n`, 2);
    case "parse": {
      const { output, errors, isValid } = normalize(request, env);
      return finish(output, errors, isValid ? 0 : 1);
    }
  }
}

function toBytes(words: readonly string[]): string[] {
  return failingWith3(() => restoreArguments(words)).map((word) => toRawBytes(word).toString("latin1"));
}

function finish(output: string, errors: string, status: number): void {
  failingWith3(() => {
    if (errors) currentErrorPort.get().write(Buffer.from(errors, "latin1"));
    if (output) currentOutputPort.get().write(Buffer.from(output, "latin1"));
    currentOutputPort.get().flush();
  });

  if (status !== 0) throw new ExitError("", status);
}

/** 3 is getopt(1)'s status for a failure of its own. */
function failingWith3<Result>(fn: () => Result): Result {
  try {
    return fn();
  } catch (cause) {
    throw cause instanceof ExitError ? cause : new ExitError((cause as Error).message, 3, { cause });
  }
}

function printHelp(about: About): void {
  const options = ownOptions.toSorted((left, right) => (left.id < right.id ? -1 : 1));
  const parser = getopt([options, optionalArgument("optstring"), restArguments("parameters")], about);

  getoptDisplayHelp(parser, currentProgramString());
}
