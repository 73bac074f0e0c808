import { setTimeout as pause } from "node:timers/promises";
import { EnsembleError } from "../errors.js";
import { keys, type Listing, objectionTo } from "../transport/listing.js";
import type { Membership } from "../transport/open.js";

const rounds = 5;

/**
 * Takes an id, or throws. A server claims first and looks second, so of two that start together at least one sees the
 * other. The younger gives way, and the older waits for that.
 */
export async function claimId(listing: Listing, { transport, cookie }: Membership): Promise<void> {
  const key = keys.claim(listing.id);
  await transport.announce(listing, key);

  for (let round = 1; ; round++) {
    const found = await transport.find(key);
    const rivals = found.filter((each) => each.instance !== listing.instance && !objectionTo(each, cookie));
    const [rival] = rivals;
    if (!rival) return;

    if (round === rounds || rivals.some(({ instance }) => instance < listing.instance)) {
      throw new EnsembleError("taken-id", `the id ${listing.id} is taken, by process ${rival.pid} on ${rival.host}`);
    }

    await pause(100 * round);
  }
}
