// The setting `prompt`: asks for the values that no source gave.
import { givenValue, type Sources } from "../../getopt/binding.js";
import type { CommandLine, Given } from "../../getopt/command-line.js";
import { missingError } from "../../getopt/messages.js";
import { areInConflict } from "../../getopt/rules.js";
import { isDemanded, labelOf, type Slot } from "../../getopt/slot.js";
import { type Environment, readText } from "../../getopt/sources/environment.js";
import { withPathsResolved } from "../../getopt/sources/written-paths.js";
import { abandonPorts, gatherPorts, type OwnedPort } from "../../getopt/values/owned-ports.js";
import { choicesOf } from "../../getopt/values/value-type.js";
import { currentRun } from "../life/current-run.js";
import { pose } from "./pose.js";

/** Adds the answers to the line. What is left unanswered takes its default, or is reported as missing, as ever. */
export async function askForMissing(
  line: CommandLine,
  sources: Sources,
  env: Environment = process.env,
): Promise<void> {
  const { level, given } = line;
  const missing = level.slots.filter((slot) => given[slot.index] === undefined);
  const isExcluded = (slot: Slot) =>
    level.slots.some((other) => given[other.index] && areInConflict(level, slot, other));

  // Nobody should answer questions for a command line that is bound to fail.
  const hopeless = missing.find((slot) => isDemanded(slot) && !slot.settings.prompt);
  if (hopeless) throw missingError(level, hopeless);

  for (const slot of missing) {
    const { prompt, secret, value } = slot.settings;
    const isNeeded = isDemanded(slot);
    if (!prompt || slot.defaultFrom || isExcluded(slot) || (!isNeeded && currentRun().flags.yes?.())) continue;

    const read = (text: string): Given =>
      readText(level, slot, labelOf(slot), String(withPathsResolved(text, value, env)));
    const fallback = secret || typeof slot.default === "object" ? undefined : slot.default?.toString();
    const isOmitted = (text: string) => !isNeeded && (text === "" || text === fallback);
    const choices = secret || !(isNeeded || fallback) ? undefined : choicesOf(value)?.map((name) => ({ name }));

    const answer = await pose({
      kind: secret ? "password" : choices ? "select" : "text",
      text: prompt,
      default: fallback,
      choices,
      objection(text) {
        if (isOmitted(text)) return undefined;

        return text === "" ? "an answer is needed" : objectionOf(() => givenValue(line, slot, read(text), sources));
      },
    });

    if (answer === undefined || isOmitted(answer)) continue;

    given[slot.index] = read(answer);
    sources[slot.index] = { given: read(answer), label: labelOf(slot), rank: 0, origin: { kind: "prompt" } };
  }
}

/** The message of what `convert` throws. A file that it opens is closed again. */
function objectionOf(convert: () => unknown): string | undefined {
  const ports: OwnedPort[] = [];

  try {
    return void gatherPorts(ports, convert);
  } catch (error) {
    return (error as Error).message;
  } finally {
    abandonPorts(ports);
  }
}
