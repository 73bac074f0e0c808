import { once } from "node:events";
import { rmSync } from "node:fs";
import { type AddressInfo, connect, type Server } from "node:net";
import { getSystemErrorMap } from "node:util";
import { hasCode, statusAt } from "../../../std/ports/system/descriptor.js";
import { printable } from "../../../std/printable.js";
import { type Address, addressText } from "./address.js";

/** Gives the address with the port that the system chose. */
export async function listen(server: Server, address: Address): Promise<Address> {
  const { place } = address;

  try {
    if ("path" in place && (await isAbandoned(place.path))) rmSync(place.path, { force: true });
    await once(server.listen({ ...place, backlog: 4096 }), "listening");
  } catch (error) {
    const { errno = 0, message } = error as NodeJS.ErrnoException;
    const reason = getSystemErrorMap().get(errno)?.[1] ?? message;

    throw new Error(`cannot listen on ${printable(addressText(address))}: ${reason}`);
  }

  return "path" in place ? address : { ...address, place: { ...place, port: (server.address() as AddressInfo).port } };
}

/** Whether a path is the socket of a server that was killed. */
async function isAbandoned(path: string): Promise<boolean> {
  if (!statusAt(path)?.isSocket()) return false;

  const probe = connect(path);

  try {
    await once(probe, "connect");
    return false;
  } catch (error) {
    return hasCode(error, "ECONNREFUSED");
  } finally {
    probe.destroy();
  }
}
