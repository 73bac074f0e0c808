export { fileResponse } from "./files/file-response.js";
export { type FileSettings, serveFiles } from "./files/serve-files.js";
export type { TlsSettings } from "./server/certificate.js";
export { type RequestConnection, requestConnection } from "./server/exchange.js";
export type { RequestHandler } from "./server/handler.js";
export { startHttpServer } from "./server/http-server.js";
export type { HttpLimits } from "./server/limits.js";
export { currentHttpServer } from "./server/running-servers.js";
export type { HttpServer, HttpServerSettings } from "./server/settings.js";
