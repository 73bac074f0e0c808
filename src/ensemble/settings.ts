import { ignoreErrors } from "../../std/errors.js";
import { quoted } from "../../std/printable.js";
import { duration } from "../getopt/values/numbers.js";

/** How to reach an ensemble. A setting that is left out is taken from its variable, such as `JIRD_ENSEMBLE_TIMEOUT`. */
export interface EnsembleSettings {
  /** The NATS servers, as `nats://HOST:PORT` or `tls://HOST:PORT`, with commas between them. By default there is only this machine. */
  registry?: string | undefined;
  /** How long a server or the registry may be silent before it counts as dead, in ms: 10,000. */
  timeout?: number | undefined;
  /** On NATS, how long a list waits for one more server to answer, in ms: 250. */
  gather?: number | undefined;
}

export interface Settings {
  readonly registry: string | undefined;
  readonly timeout: number;
  readonly gather: number;
}

const longestWait = 86_400_000;

export function completeSettings({ registry, timeout, gather }: EnsembleSettings): Settings {
  return {
    registry: (registry ?? process.env.JIRD_ENSEMBLE_REGISTRY) || undefined,
    timeout: milliseconds("timeout", timeout, 10_000),
    gather: milliseconds("gather", gather, 250),
  };
}

/** The variables that give a child process the same settings. */
export function variablesFor({ registry = "", timeout, gather }: Settings): Record<string, string> {
  return {
    JIRD_ENSEMBLE_REGISTRY: registry,
    JIRD_ENSEMBLE_TIMEOUT: `${timeout}ms`,
    JIRD_ENSEMBLE_GATHER: `${gather}ms`,
  };
}

function milliseconds(name: string, given: number | undefined, fallback: number): number {
  const variable = `JIRD_ENSEMBLE_${name.toUpperCase()}`;
  const text = process.env[variable];
  const value = given ?? (text ? ignoreErrors(() => duration()(text)) : fallback);
  if (typeof value === "number" && value >= 1 && value <= longestWait) return value;

  if (given !== undefined) throw new RangeError(`${name} must be from 1 ms to a day, got ${given} ms`);
  throw new RangeError(`${variable} must be a duration from 1ms to 1d, such as 30s, got ${quoted(text ?? "")}`);
}
