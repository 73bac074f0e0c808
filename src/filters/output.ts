import { currentOutputPort } from "../../std/ports/standard/current.js";

/** A function that prints a record, byte for byte, with its ending. */
export function recordPrinter({ nul }: { nul?: boolean }): (record: string) => void {
  const port = currentOutputPort.get();
  const ending = nul ? "\0" : "\n";

  return (record) => port.write(record + ending, "latin1");
}
