// One address's server from node:http, with the limits set and its events connected.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { TlsSettings } from "./certificate.js";
import type { Connections } from "./connections.js";
import type { HttpLimits } from "./limits.js";
import { declaredSize } from "./long-body.js";
import { CountedResponse, PhrasedResponse } from "./node-responses.js";
import { logWhenDone } from "./request-log.js";
import type { Respond } from "./responder.js";
import { asksForWebSocket, offerUpgrade, putBackAsOrdinary } from "./upgrades.js";

/** What a server's addresses have in common. */
export interface Service {
  readonly limits: HttpLimits;
  readonly connections: Connections;
  readonly respond: Respond;
  readonly requestLog: ((line: string) => void) | undefined;
}

export async function makeNodeServer(service: Service, tls: TlsSettings | undefined): Promise<Server> {
  const { limits, connections, respond, requestLog } = service;
  const Outgoing = requestLog ? CountedResponse : PhrasedResponse;
  const server = await createLimitedServer(limits, Outgoing, tls);
  const connectionEvent = tls ? "secureConnection" : "connection";

  const onRequest: Respond = (incoming, outgoing, upgrade) => {
    connections.startResponse(incoming.socket, outgoing);
    if (requestLog) logWhenDone(outgoing as CountedResponse, requestLog);

    respond(incoming, outgoing, upgrade);
  };

  function onUpgrade(incoming: IncomingMessage, socket: Socket, head: Buffer): void {
    // A connection cannot change its protocol while it still owes a response.
    if (connections.isBusy(socket)) return void socket.destroy();

    if (!asksForWebSocket(incoming)) {
      putBackAsOrdinary(incoming, socket, head);
      return void server.emit(connectionEvent, socket);
    }

    const outgoing = new Outgoing(incoming);
    const upgrade = offerUpgrade(outgoing, socket, head, (onStop) => connections.handOver(socket, onStop));
    onRequest(incoming, outgoing, upgrade);
  }

  function onExpectation(incoming: IncomingMessage, outgoing: ServerResponse): void {
    if (declaredSize(incoming) <= limits.maxBodySize) outgoing.writeContinue();
    onRequest(incoming, outgoing);
  }

  server.setTimeout(limits.idleTimeout, (socket) => connections.timeOut(socket));

  return server
    .on("connection", (socket) => connections.addTransport(socket))
    .on(connectionEvent, (socket: Socket) => connections.add(socket))
    .on("request", onRequest)
    .on("upgrade", onUpgrade)
    .on("checkContinue", onExpectation);
}

async function createLimitedServer(
  limits: HttpLimits,
  Outgoing: typeof PhrasedResponse,
  tls: TlsSettings | undefined,
): Promise<Server> {
  const { maxHeaderSize, requestTimeout, idleTimeout } = limits;
  const headersTimeout = Math.min(limits.headersTimeout, requestTimeout);

  const options = {
    ServerResponse: Outgoing as typeof ServerResponse,
    maxHeaderSize: Math.min(maxHeaderSize, 2 ** 30),
    headersTimeout,
    requestTimeout,
    keepAliveTimeout: idleTimeout,
    connectionsCheckingInterval: Math.min(headersTimeout, 1000),
    shouldUpgradeCallback: asksForWebSocket,
  };

  if (!tls) return createServer(options);

  const [https, { readCertificate }] = await Promise.all([import("node:https"), import("./certificate.js")]);
  return https.createServer({ ...options, ...readCertificate(tls), handshakeTimeout: headersTimeout });
}
