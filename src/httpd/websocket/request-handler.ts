import type { IncomingMessage } from "node:http";
import { WebSocketServer } from "ws";
import { exchangeOf } from "../server/exchange.js";
import type { RequestHandler } from "../server/handler.js";
import { statusResponse } from "../server/status.js";
import { Channel } from "./channel.js";
import { closeCodes, WebSocketClosedError } from "./closing.js";
import { limitsOf, type WebSocketLimits } from "./messages.js";
import { originCheck } from "./origins.js";
import type { WebSocket } from "./socket.js";

/** The settings of `websocketRequestHandler`. */
export interface WebSocketHandlerSettings extends WebSocketLimits {
  /** Picks one of the subprotocols that a client offers, if it offers any. Picking none refuses the client. */
  selectProtocol?: (offered: string[], request: Request) => string | false | null | undefined;
  /** The other sites whose pages may connect, such as `https://example.com`; `"*"` is all. */
  origins?: string | readonly string[] | ((origin: string) => boolean);
}

/** A handler that accepts WebSockets, and calls `talk` with each. The socket is closed when `talk` has settled. */
export function websocketRequestHandler(
  talk: (socket: WebSocket, request: Request) => unknown,
  settings: WebSocketHandlerSettings = {},
): RequestHandler {
  if (typeof talk !== "function") throw new TypeError(`websocketRequestHandler takes a function, got ${typeof talk}`);

  const { selectProtocol, origins } = settings;
  const limits = limitsOf(settings);
  const isWelcome = originCheck(origins);
  const chosen = new WeakMap<IncomingMessage, string>();

  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload: limits.maxMessageSize,
    handleProtocols: (_, incoming) => chosen.get(incoming) ?? false,
  });

  return (request) => {
    const exchange = exchangeOf(request);
    if (!exchange?.upgrade) return statusResponse(426, { upgrade: "websocket" }, "this is a WebSocket");

    const { incoming, upgrade, report } = exchange;
    if (!isWelcome(incoming.headers)) return statusResponse(403, {}, "the page is from another origin");

    const offered = incoming.headers["sec-websocket-protocol"]?.split(",").map((name) => name.trim());

    if (offered && selectProtocol) {
      const protocol = selectProtocol([...offered], request);
      if (!protocol || !offered.includes(protocol)) return statusResponse(400, {}, "no subprotocol is supported");

      chosen.set(incoming, protocol);
    }

    let channel: Channel | undefined;
    const { socket, head } = upgrade.claim(() => channel?.close(closeCodes.goingAway, "the server is stopping"));

    server.handleUpgrade(incoming, socket, head, async (peer) => {
      channel = new Channel(peer, limits);
      channel.transport = socket;

      try {
        await talk(channel, request);
        channel.close();
      } catch (error) {
        // How a client leaves is no fault of the server's.
        if (!(error instanceof WebSocketClosedError) || peer.readyState === peer.OPEN) report(error, request);
        channel.close(closeCodes.internalError);
      }
    });

    // It is never sent, but lets a framework's middleware finish.
    return new Response(null);
  };
}
