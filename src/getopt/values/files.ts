import type { InputPort } from "../../../std/ports/input/input-port.js";
import type { OutputPort } from "../../../std/ports/output/output-port.js";
import { checkSettings } from "../known-settings.js";
import { inputPortFor, outputPortFor } from "./file-ports.js";
import { type ValueType, valueType } from "./value-type.js";

/** A port that opens its file on first use. `-` is the current input port. */
export function inputFile(settings: { readonly encoding?: string } = {}): ValueType<InputPort> {
  checkSettings("inputFile()", settings, ["encoding"]);

  const facts = { type: "inputFile", placeholder: "file", hint: "- for standard input", expected: "an existing file" };

  return valueType({ ...facts, complete: "file" }, (text) => inputPortFor(text, settings));
}

/**
 * A port that touches its file on first use, and replaces it only when the port is closed or the command succeeds.
 * `-` is the current output port.
 */
export function outputFile(settings: { readonly append?: boolean } = {}): ValueType<OutputPort> {
  checkSettings("outputFile()", settings, ["append"]);

  const facts = {
    type: "outputFile",
    placeholder: "file",
    hint: "- for standard output",
    expected: "a file in an existing directory",
  };

  return valueType({ ...facts, complete: "file" }, (text) => outputPortFor(text, settings));
}
