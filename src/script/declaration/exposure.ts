// What a script says about calls from outside, such as those of an AI agent.
import type { Level } from "../../getopt/level.js";
import type { Script } from "./script.js";

/** Each is `undefined` where the script does not say. */
export interface Exposure {
  readonly expose: boolean | undefined;
  readonly readOnly: boolean | undefined;
  readonly destructive: boolean | undefined;
}

/** What holds for a command: its own word, or else that of the nearest command around it, or else the script's. */
export function exposureOf(script: Script, level: Level): Exposure {
  const own = script.settings.get(level) ?? {};
  const outer = level.parent && exposureOf(script, level.parent);

  // A command that only reads is not destructive, whatever is said around it, and the other way round.
  return {
    expose: level.command?.builtIn ? false : (own.expose ?? outer?.expose),
    readOnly: own["read-only"] ?? (own.destructive ? false : outer?.readOnly),
    destructive: own.destructive ?? (own["read-only"] ? false : outer?.destructive),
  };
}
