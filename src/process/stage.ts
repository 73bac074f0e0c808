import type { InputPort } from "../../std/ports/input/input-port.js";

/** The settings of `run.with`. */
export interface RunSettings {
  /** The folder to start in. */
  readonly cwd?: string | URL | undefined;
  /** Variables to add to the environment. `undefined` takes one out. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** What the program reads, in place of the current input port. */
  readonly input?: string | Uint8Array | InputPort | AsyncIterable<string | Uint8Array> | undefined;
  /** Milliseconds after which the program is ended, with status 124. */
  readonly timeout?: number | undefined;
}

/** One program of a pipeline. */
export interface Stage {
  readonly words: readonly string[];
  readonly settings: RunSettings;
}
