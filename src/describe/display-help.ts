import type { OutputPort } from "../../std/ports/output/output-port.js";
import { currentOutputPort } from "../../std/ports/standard/current.js";
import { type GetoptError, isGetoptError } from "../getopt/error.js";
import type { Level } from "../getopt/level.js";
import { childLevel, makeLevel } from "../getopt/make-level.js";
import { unknownCommandError } from "../getopt/messages.js";
import { type Getopt, isGetopt } from "../getopt/parser.js";
import type { Command } from "../getopt/spec.js";
import { printHelp } from "./help.js";

/** Writes the help of a parser or a command; for an error, its message and the help of the command at fault. */
export function getoptDisplayHelp(
  subject: Getopt<unknown> | Command | GetoptError,
  program: string,
  port: OutputPort = currentOutputPort.get(),
): void {
  if (isGetoptError(subject)) {
    port.write(`${programAt(program, subject.level)}: ${subject.message}\n${subject.level ? "\n" : ""}`);
    if (subject.level) printHelp(subject.level, programAt(program, subject.level), port);
    return;
  }

  const level = isGetopt(subject) ? subject.root : childLevel(makeLevel([], {}), subject as Command);
  printHelp(level, programAt(program, level), port);
}

/** Writes the help of the command that `topic` names, such as `"db migrate"`. An unknown one is a `GetoptError`. */
export function getoptDisplayHelpTopic(
  parser: Getopt<unknown>,
  topic: string | readonly string[] | undefined,
  program: string,
  port: OutputPort = currentOutputPort.get(),
): void {
  const level = findLevel(parser.root, typeof topic === "string" ? topic.split(" ").filter(Boolean) : (topic ?? []));

  printHelp(level, programAt(program, level), port);
}

/** The command that `names` lead to from `start`. */
export function findLevel(start: Level, names: readonly string[]): Level {
  return names.reduce((level, name) => {
    const command = level.commands.get(name);
    if (!command) throw unknownCommandError(level, name);

    return childLevel(level, command);
  }, start);
}

/** The words that call a level: `mytool db migrate`. */
export function programAt(program: string, level: Level | undefined): string {
  return level?.path === undefined ? program : `${program} ${level.path}`;
}
