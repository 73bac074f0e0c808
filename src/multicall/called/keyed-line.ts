import { CommandLine } from "../../getopt/command-line.js";
import type { Level } from "../../getopt/level.js";
import type { GivenById } from "./protocol.js";

/** A command line that was never words, so that no value can be taken for an option. Its errors name the keys. */
export function keyedLine(level: Level, givenById: GivenById): CommandLine {
  const line = new CommandLine(level, []);
  const given = new Map(givenById);

  for (const slot of level.slots) {
    if (!slot.isBound) continue;

    slot.label = JSON.stringify(slot.id);
    line.given[slot.index] = given.get(slot.id);
  }

  return line;
}
