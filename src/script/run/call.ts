import type { Level } from "../../getopt/level.js";
import type { Environment } from "../../getopt/sources/environment.js";
import type { Script } from "../declaration/script.js";

/** A script's file and its text. */
export interface Source {
  readonly file: string | Buffer;
  readonly source: string;
}

/** One run of a script. */
export interface Call {
  readonly script: Script;
  readonly path: string;
  /** The base name of the path that was run. */
  readonly name: string;
  /** Whether that name is one of the commands, and so stands before `args`. */
  readonly isLinked: boolean;
  readonly args: readonly string[];
  readonly env: Environment;
}

/** The words that call a command, as this user would type them. */
export function programOf({ script, name, isLinked }: Call, level: Level | undefined): string {
  const commands = level?.path?.split(" ") ?? [];

  return (isLinked ? [name, ...commands.slice(1)] : [script.heading.name ?? name, ...commands]).join(" ");
}
