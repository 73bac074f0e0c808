export type { ActorProxy } from "./client/actor-proxy.js";
export type { EnsembleTarget } from "./client/directory.js";
export {
  connectEnsemble,
  type Ensemble,
  type EnsembleConnectSettings,
  type EnsembleServerInfo,
} from "./client/ensemble.js";
export { EnsembleError, type EnsembleErrorCode } from "./errors.js";
export { callWithEnsembleServer, type EnsembleServer } from "./server/serve.js";
export type { EnsembleServerSettings } from "./server/server.js";
export { currentServerId, registerActor } from "./server/this-process.js";
export type { EnsembleSettings } from "./settings.js";
