import type { Manifest } from "../source/manifest.js";
import type { Version } from "../state/state.js";

/** A version whose source is in place, and that is yet to be built. */
export interface Job {
  readonly name: string;
  readonly folder: string;
  readonly manifest: Manifest;
  /** All that is known of it so far. */
  readonly version: Omit<Version, "exports" | "commands">;
  /** A working folder, whose files are run as they are. */
  readonly isLinked: boolean;
  /** A new version is kept beside the old one, a rebuilt one takes its place, and a retagged one is not built again. */
  readonly purpose: "new" | "rebuild" | "retag";
}
