// What a script prints in place of running.
import { getOutputString, openOutputString } from "../../std/ports/memory.js";
import { printHelp } from "../describe/help.js";
import type { Level } from "../getopt/level.js";
import type { Environment } from "../getopt/sources/environment.js";
import type { Script } from "./declaration/script.js";

/** A compiled script learns its name when it runs, so lines are filled around a name of a usual length. */
const standIn = "\u02ffprogram-name";

/** A command's help, cut at each place where the words that call it belong. */
export function helpPieces(level: Level, env: Environment): string[] {
  const port = openOutputString();

  printHelp(level, standIn, port, env);
  return getOutputString(port).trimEnd().split(standIn);
}

/** What follows the script's name in the answer to `--version`. */
export function versionText({ heading }: Script): string {
  return heading.version ?? "(no version)";
}
