// The ports that `inputFile` and `outputFile` make for a command are closed for it when it ends.
import type { InputPort } from "../../../std/ports/input/input-port.js";
import { OutputPort } from "../../../std/ports/output/output-port.js";

export type OwnedPort = InputPort | OutputPort;

// Parsing is synchronous, so one variable serves concurrent commands.
let gathering: OwnedPort[] | undefined;

export function owned<Port extends OwnedPort>(port: Port): Port {
  gathering?.push(port);
  return port;
}

/** The ports of the command line that is being parsed, if they are gathered. */
export function gatheredPorts(): readonly OwnedPort[] | undefined {
  return gathering;
}

/** Calls `parse`, and adds the ports that it makes to `ports`. */
export function gatherPorts<Result>(ports: OwnedPort[], parse: () => Result): Result {
  const outer = gathering;
  gathering = ports;

  try {
    return parse();
  } finally {
    gathering = outer;
  }
}

/** Completes the files that were written. One that was never used stays untouched. */
export function commitPorts(ports: readonly OwnedPort[]): void {
  for (const port of ports) if (!(port instanceof OutputPort) || port.wasUsed) port.close();
}

/** Closes the ports after a failure, leaving each file that was to be replaced as it was. */
export function abandonPorts(ports: readonly OwnedPort[]): void {
  for (const port of ports) {
    try {
      if (port instanceof OutputPort) port.discard();
      else port.close();
    } catch {
      // The failure that led here is the one to report.
    }
  }
}
