// One machine. Each server has a socket, and a file in the folder of each of its keys. No name is ever used twice, so
// anyone may remove what a dead server has left.

import { once } from "node:events";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { connect, createServer, type Server, type Socket } from "node:net";
import { dirname, join } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { hasCode } from "../../../std/ports/system/descriptor.js";
import { deadSocketCodes, longestSocketPath } from "../../httpd/server/address.js";
import { makePrivateFolder, statePath, writePrivateFile } from "../trust/state.js";
import { type Listing, parseListing } from "./listing.js";
import type { Transport } from "./transport.js";

export class UnixTransport implements Transport {
  readonly #sockets = makePrivateFolder(statePath("sockets"));
  readonly #index = statePath("servers");
  readonly #announced: string[] = [];
  #socketsDescriptor: number | undefined;
  #server: Server | undefined;

  async find(key: string): Promise<Listing[]> {
    const found: Listing[] = [];

    for (const file of this.#filesOf(key)) {
      const listing = await this.#readIfAlive(file);
      if (listing) found.push(listing);
    }

    return found;
  }

  async pick(key: string): Promise<Listing | undefined> {
    const files = this.#filesOf(key);
    const file = files[Math.floor(Math.random() * files.length)];

    return file === undefined ? undefined : this.#readIfAlive(file);
  }

  async connect({ instance }: Listing): Promise<Socket> {
    const socket = connect(this.#addressOf(instance));

    await once(socket, "connect");
    return socket;
  }

  async listen({ instance }: Listing, accept: (stream: Socket) => void): Promise<void> {
    this.#server = createServer(accept).listen({ path: this.#addressOf(instance), exclusive: true });
    await once(this.#server, "listening");

    // A caller that cannot be accepted, as when descriptors run out, is no reason to end.
    this.#server.on("error", () => {});
  }

  async announce(listing: Listing, key: string): Promise<void> {
    const file = join(this.#index, key, listing.instance);
    const write = () => writePrivateFile(file, JSON.stringify(listing), { replace: true });

    this.#announced.push(file);
    // The last server to leave a folder removes it, perhaps at this very moment.
    if (!ignoreErrors(write)) write();
  }

  withdraw(): void {
    this.#announced.splice(0).forEach(removeEntry);
    this.#server?.close();
    this.#server = undefined;
  }

  async close(): Promise<void> {
    this.withdraw();
    if (this.#socketsDescriptor !== undefined) closeSync(this.#socketsDescriptor);
    this.#socketsDescriptor = undefined;
  }

  #filesOf(key: string): string[] {
    const folder = join(this.#index, key);

    try {
      return readdirSync(folder).flatMap((name) => (name.startsWith(".") ? [] : `${folder}/${name}`));
    } catch (error) {
      if (hasCode(error, "ENOENT")) return [];
      throw error;
    }
  }

  async #readIfAlive(file: string): Promise<Listing | undefined> {
    const listing = parseListing(ignoreErrors(() => readFileSync(file, "utf8")) ?? "");
    if (!listing) return undefined;

    try {
      (await this.connect(listing)).destroy();
    } catch (error) {
      // A full queue is a sign of life.
      if (hasCode(error, "EAGAIN")) return listing;
      if (!hasCode(error, ...deadSocketCodes)) throw error;

      removeEntry(file);
      rmSync(join(this.#sockets, listing.instance), { force: true });
      return undefined;
    }

    return listing;
  }

  /** Linux can reach a deep folder by a short path, through a descriptor. */
  #addressOf(instance: string): string {
    if (process.platform === "win32") return `\\\\.\\pipe\\jird-${instance}`;

    const path = join(this.#sockets, instance);
    if (Buffer.byteLength(path) <= longestSocketPath) return path;

    if (!existsSync("/proc/self/fd")) {
      throw new Error(
        `a socket's path has at most ${longestSocketPath} bytes, and ${path} has more; set a shorter JIRD_HOME`,
      );
    }

    this.#socketsDescriptor ??= openSync(this.#sockets, "r");
    return `/proc/self/fd/${this.#socketsDescriptor}/${instance}`;
  }
}

function removeEntry(file: string): void {
  rmSync(file, { force: true });
  ignoreErrors(() => rmdirSync(dirname(file)));
}
