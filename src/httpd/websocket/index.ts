export { WebSocketClosedError, type WebSocketClosing } from "./closing.js";
export { type WebSocketConnectSettings, websocketConnect } from "./connect.js";
export type { WebSocketData, WebSocketLimits, WebSocketMessage } from "./messages.js";
export { type WebSocketHandlerSettings, websocketRequestHandler } from "./request-handler.js";
export type { WebSocket } from "./socket.js";
