// TLS over any byte stream, with a key from the cookie in place of certificates.
import { constants } from "node:crypto";
import { once } from "node:events";
import type { Duplex } from "node:stream";
import { connect, createSecureContext, createServer, type SecureContext, type TLSSocket } from "node:tls";
import type { Cookie } from "./cookie.js";

/** With any other suite, or with TLS 1.3, a peer could ignore the key and show a certificate. */
const suite = {
  ciphers: "ECDHE-PSK-CHACHA20-POLY1305",
  minVersion: "TLSv1.2",
  maxVersion: "TLSv1.2",
  secureOptions: constants.SSL_OP_NO_TICKET | constants.SSL_OP_NO_RENEGOTIATION,
  // Spares loading the system's authorities.
  ca: [] as string[],
} as const;

let secureContext: SecureContext | undefined;

export async function secureAsCaller(stream: Duplex, cookie: Cookie): Promise<TLSSocket> {
  secureContext ??= createSecureContext(suite);

  const socket = connect({
    socket: stream,
    secureContext,
    pskCallback: () => ({ identity: "jird", psk: cookie.sessionKey }),
    checkServerIdentity: () => undefined,
  });

  socket.on("error", () => socket.destroy());
  await once(socket, "secureConnect");
  return socket;
}

/** Gives a function that takes the streams of callers, and passes on those that prove to have the cookie. */
export function secureAsServer(
  cookie: Cookie,
  timeout: number,
  { onSecure, onRefused }: { onSecure(socket: TLSSocket): void; onRefused(error: Error): void },
): (stream: Duplex) => void {
  const server = createServer({ ...suite, handshakeTimeout: timeout, pskCallback: () => cookie.sessionKey }, onSecure);

  server.on("tlsClientError", (error, socket) => {
    socket.destroy();
    onRefused(error);
  });

  return (stream) => server.emit("connection", stream);
}

/** What a key signs to prove itself: bytes that both ends of one session have, and that no other session has. */
export function challengeOf(socket: TLSSocket, signer: "caller" | "server"): Buffer {
  return socket.exportKeyingMaterial(32, "EXPORTER-jird-ensemble-1", Buffer.from(signer));
}
