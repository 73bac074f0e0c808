export type { ActorProxy } from "./client/actor-proxy.js";
export type { Target } from "./client/directory.js";
export { type ConnectSettings, connectEnsemble, type Ensemble, type ServerInfo } from "./client/ensemble.js";
export { EnsembleError, type EnsembleErrorCode } from "./errors.js";
export { callWithEnsembleServer, type EnsembleServer } from "./server/serve.js";
export type { ServerSettings } from "./server/server.js";
export { currentServerId, registerActor } from "./server/this-process.js";
export type { EnsembleSettings } from "./settings.js";
