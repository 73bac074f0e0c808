import { lazyInputFile, lazyOutputFile } from "../../../std/ports/files/files.js";
import { findReplaceable } from "../../../std/ports/files/replacement.js";
import type { InputPort } from "../../../std/ports/input/input-port.js";
import type { OutputPort } from "../../../std/ports/output/output-port.js";
import { currentInputPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { expandHome } from "../../../std/typed-path.js";
import { isReadableFile, isWritableFile } from "./file-checks.js";
import { owned } from "./owned-ports.js";
import { claimFile, statusBehind } from "./same-file.js";

/** The port for what a user typed, unless that is no file. */
export function inputPortFor(typed: string, settings: { readonly encoding?: string }): InputPort | undefined {
  if (typed === "-") {
    claimFile(statusBehind(currentInputPort.get().source), "read");
    return currentInputPort.get();
  }

  const path = expandHome(typed);
  if (!isReadableFile(path)) return undefined;

  claimFile(statusAt(path), "read");
  return owned(lazyInputFile(path, settings, typed));
}

/** The port for what a user typed, unless that cannot be a file. */
export function outputPortFor(typed: string, settings: { readonly append?: boolean }): OutputPort | undefined {
  if (typed === "-") return currentOutputPort.get();

  const path = expandHome(typed);
  if (!isWritableFile(path)) return undefined;

  const status = statusAt(path);
  if (status && (settings.append || findReplaceable(path) === undefined)) claimFile(status, "written");
  return owned(lazyOutputFile(path, settings, typed));
}
