// The loop of every record applet.
import type { InputPort } from "../../std/ports/input/input-port.js";
import { type InputSettings, portRecords } from "./input.js";

/** Takes a record, and its cells if it is a row of CSV. By returning `false` it stops the reading. */
export type Visitor = (record: string, cells: string[] | undefined, port: InputPort) => unknown;

/** Calls `visit` with each record of each port in turn. */
export async function forEachRecord(
  ports: readonly InputPort[],
  settings: InputSettings,
  visit: Visitor,
): Promise<void> {
  const csv = settings.csv && (await import("./csv.js"));

  try {
    for (const port of ports) {
      const hasEnded = csv
        ? await csv.visitCsv(port, settings, (record, cells) => visit(record, cells, port))
        : visitLines(port, settings, visit);
      if (!hasEnded) return;

      port.close();
    }
  } catch (error) {
    if (error instanceof Error) error.message = withOptionNames(error.message);
    throw error;
  }
}

function visitLines(port: InputPort, settings: InputSettings, visit: Visitor): boolean {
  const records = portRecords(port, settings);

  for (let next = records.next(); !next.done; next = records.next()) {
    if (visit(next.value, undefined, port) === false) return false;
  }

  return true;
}

/** A port's advice names settings, which are options here. */
function withOptionNames(message: string): string {
  return message
    .replace('; set "encoding" to', "; set --encoding to")
    .replace('check the separator, or raise "maxLineLength"', "check whether -0 is needed, or raise --max-line-length");
}
