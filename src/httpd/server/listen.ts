import { once } from "node:events";
import { rmSync } from "node:fs";
import { type AddressInfo, connect, Server } from "node:net";
import { setImmediate } from "node:timers/promises";
import { getSystemErrorMap } from "node:util";
import { hasCode, statusAt } from "../../../std/ports/system/descriptor.js";
import { printable } from "../../../std/printable.js";
import { type Address, addressText, deadSocketCodes } from "./address.js";
import { printError } from "./print-error.js";

/** How many connections the system may hold until they are accepted. */
const backlog = 4096;

/** Gives the address with the port that the system chose. */
export async function listen(server: Server, address: Address): Promise<Address> {
  const { place } = address;

  try {
    if ("path" in place && (await isAbandoned(place.path))) rmSync(place.path, { force: true });
    await once(server.listen({ ...place, backlog }), "listening");
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno)?.[1] ?? message;

    throw new Error(`cannot listen on ${printable(addressText(address))}: ${reason}`);
  }

  server.on("error", (error) => printError("cannot accept a connection", error));
  return "path" in place ? address : { ...address, place: { ...place, port: (server.address() as AddressInfo).port } };
}

/** Stops listening, after accepting the connections that wait, which the system would reset. */
export async function stopListening(server: Server): Promise<void> {
  let accepted = 0;
  server.on("connection", () => accepted++);

  // Node accepts one in each poll phase, of which there is surely one between two immediates.
  await setImmediate();

  for (let before = -1; accepted > before && accepted < backlog; await setImmediate()) before = accepted;

  // The `close` of node:http would cut idle connections at once, and with them any request on its way.
  Server.prototype.close.call(server);
}

/** Whether a path is the socket of a server that was killed. */
async function isAbandoned(path: string): Promise<boolean> {
  if (!statusAt(path)?.isSocket()) return false;

  const probe = connect(path);

  try {
    await once(probe, "connect");
    return false;
  } catch (error) {
    return hasCode(error, ...deadSocketCodes);
  } finally {
    probe.destroy();
  }
}
