// Node hands over the bare connection of a request that has an Upgrade header.
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Upgrade } from "./exchange.js";

export function asksForWebSocket({ method, headers }: IncomingMessage): boolean {
  return method === "GET" && headers.upgrade?.toLowerCase() === "websocket";
}

/** Puts a request back on its connection less the Upgrade header. Node 20 has no other way to decline one. */
export function putBackAsOrdinary(incoming: IncomingMessage, socket: Socket, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = incoming;

  const headers = rawHeaders.flatMap((name, index) =>
    index % 2 === 0 && name.toLowerCase() !== "upgrade" ? `${name}: ${rawHeaders[index + 1]}` : [],
  );

  const text = [`${method} ${url} HTTP/${httpVersion}`, ...headers, "", ""].join("\r\n");
  socket.unshift(Buffer.concat([Buffer.from(text, "latin1"), head]));
}

/** Readies `outgoing` to answer on the connection, unless a handler claims that first. */
export function offerUpgrade(
  outgoing: ServerResponse,
  socket: Socket,
  head: Buffer,
  onClaim: (onStop: () => void) => void,
): Upgrade {
  const onDrain = () => outgoing.emit("drain");
  const onSilence = () => socket.destroy();

  outgoing.shouldKeepAlive = false;
  outgoing.assignSocket(socket);
  outgoing.on("finish", () => socket.destroySoon());
  socket.on("drain", onDrain).on("timeout", onSilence).on("error", onSilence);

  const upgrade = {
    isClaimed: false,

    claim(onStop: () => void) {
      upgrade.isClaimed = true;
      outgoing.statusCode = 101;
      socket.off("drain", onDrain).off("timeout", onSilence);

      onClaim(onStop);
      return { socket, head };
    },
  };

  return upgrade;
}
