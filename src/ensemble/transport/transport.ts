import type { Duplex } from "node:stream";
import type { Listing } from "./listing.js";

/** A way to find servers, and to exchange bytes with them. Nothing that it gives is trusted. */
export interface Transport {
  /** The live servers under a key. `one` says that a second is not expected, and so is only briefly waited for. */
  find(key: string, expected?: "one"): Promise<Listing[]>;
  /** Any one server under a key, at a cost that does not depend on their number. It may miss where `find` does not. */
  pick(key: string): Promise<Listing | undefined>;
  connect(listing: Listing): Promise<Duplex>;
  /** Takes the streams that are opened to this server. */
  listen(listing: Listing, accept: (stream: Duplex) => void): Promise<void>;
  /** Lets a server be found under a key. */
  announce(listing: Listing, key: string): Promise<void>;
  /** Takes back all that was announced, at once. */
  withdraw(): void;
  close(): Promise<void>;
}
