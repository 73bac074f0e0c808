// Calls an author's `complete` function, which may throw, never settle or block.
import { errorText, wantsStackTrace } from "../../../std/error-text.js";
import { ignoreErrors } from "../../../std/errors.js";
import { configSources, givenValue, omittedValue, type Sources } from "../../getopt/binding.js";
import type { Candidate, Completer, CompletionContext } from "../../getopt/completer.js";
import { readVariable } from "../../getopt/sources/environment.js";
import type { Tab } from "./offers.js";

const patienceMilliseconds = 2000;

/** Ends its parent, and before that the parent's other children, which may be what it is waiting for. */
const endParentLater = "sleep 3 || exit; trap '' TERM; pkill -P $PPID; kill -9 $PPID";

/** The completer's candidates, or none if it fails or takes too long. */
export async function ask(completer: Extract<Completer, (context: never) => unknown>, tab: Tab): Promise<Candidate[]> {
  let timer: NodeJS.Timeout | undefined;

  if (tab.ownsProcess && !tab.line.level.command?.builtIn) startWatchdog();

  try {
    const late = new Promise<Candidate[]>((resolve) => {
      timer = setTimeout(resolve, patienceMilliseconds, []);
    });
    const candidates = await Promise.race([completer({ prefix: tab.prefix, values: valuesSoFar(tab) }), late]);

    return typeof candidates === "string" ? [candidates] : [...candidates];
  } catch (error) {
    if (wantsStackTrace()) console.error(errorText(error));
    return [];
  } finally {
    clearTimeout(timer);
  }
}

/** No timer fires during an endless loop or an `execSync`. A shell starts several times faster than a worker thread. */
function startWatchdog(): void {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const watchdog = spawn("/bin/sh", ["-c", endParentLater], { stdio: "ignore" });

  watchdog.on("error", () => {});
  process.on("exit", () => watchdog.pid && watchdog.kill("SIGKILL"));
}

/**
 * What the handler would get, less whatever is missing or wrong. A value is converted only when it is read,
 * since an author's `value` function may do anything.
 */
function valuesSoFar({ line, env = process.env }: Tab): CompletionContext["values"] {
  const { level } = line;
  const fromFile = ignoreErrors(() => configSources(line, env));
  const values = level.hasInheritedId ? Object.create(null) : {};
  const sources: Sources = [];

  for (const slot of level.slots.filter(({ isBound }) => isBound)) {
    const fromVariable = () => (slot.variable ? readVariable(level, slot, slot.variable, env) : undefined);
    if (line.given[slot.index] === undefined) sources[slot.index] = ignoreErrors(fromVariable) ?? fromFile?.get(slot);

    const given = line.given[slot.index] ?? sources[slot.index]?.given;
    const convert = () => (given === undefined ? omittedValue(level, slot) : givenValue(line, slot, given, sources));

    if (given === undefined && slot.default === undefined && slot.takes !== "nothing" && !slot.isList) continue;
    Object.defineProperty(values, slot.id, { enumerable: true, configurable: true, get: () => ignoreErrors(convert) });
  }

  return values;
}
