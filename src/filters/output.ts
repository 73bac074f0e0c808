import { printWarning } from "../../std/notes.js";
import { currentOutputPort } from "../../std/ports/standard/current.js";
import { currentProgramString } from "../multicall/dispatch/invocation.js";
import { recordText } from "./input.js";
import { wantsJson } from "./json-flag.js";

export interface OutputSettings {
  nul?: boolean;
}

/** Prints a record, byte for byte and with its ending. In JSON it is text, or else what `toJson` gives. */
export type Printer = (record: string, toJson?: () => string) => void;

/** Calls `fn` with a printer, and completes the output afterwards. Each item goes out as it comes, in JSON too. */
export async function withPrinter({ nul }: OutputSettings, fn: (print: Printer) => unknown): Promise<void> {
  const port = currentOutputPort.get();
  const ending = nul ? "\0" : "\n";
  const json = wantsJson();
  let isFirst = true;

  function printJson(record: string, toJson = () => recordJson(record)): void {
    port.write(`${isFirst ? "[" : ",\n"}${toJson()}`);
    isFirst = false;
  }

  await fn(json ? printJson : (record) => port.write(record + ending, "latin1"));
  if (json) port.write(isFirst ? "[]\n" : "]\n");
}

/** A byte that is not UTF-8 becomes an escape from `\udc80` to `\udcff`. */
export function recordJson(record: string): string {
  return JSON.stringify(recordText(record));
}

export function warn(text: string): void {
  printWarning(currentProgramString(), text);
}
