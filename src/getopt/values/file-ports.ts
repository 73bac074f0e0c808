import { currentInputPort, currentOutputPort } from "../../../std/ports/current.js";
import { lazyInputFile, lazyOutputFile } from "../../../std/ports/files.js";
import type { InputPort } from "../../../std/ports/input-port.js";
import type { OutputPort } from "../../../std/ports/output-port.js";
import { owned } from "./owned-ports.js";

export function inputPortFor(path: string, settings: { readonly encoding?: string }): InputPort {
  return path === "-" ? currentInputPort.get() : owned(lazyInputFile(path, settings));
}

export function outputPortFor(path: string, settings: { readonly append?: boolean }): OutputPort {
  return path === "-" ? currentOutputPort.get() : owned(lazyOutputFile(path, settings));
}
