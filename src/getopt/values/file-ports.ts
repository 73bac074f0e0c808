import { lazyInputFile, lazyOutputFile } from "../../../std/ports/files/files.js";
import type { InputPort } from "../../../std/ports/input/input-port.js";
import type { OutputPort } from "../../../std/ports/output/output-port.js";
import { currentInputPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { owned } from "./owned-ports.js";

export function inputPortFor(path: string, settings: { readonly encoding?: string }): InputPort {
  return path === "-" ? currentInputPort.get() : owned(lazyInputFile(path, settings));
}

export function outputPortFor(path: string, settings: { readonly append?: boolean }): OutputPort {
  return path === "-" ? currentOutputPort.get() : owned(lazyOutputFile(path, settings));
}
