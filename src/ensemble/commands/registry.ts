// `jird ensemble registry`: nats-server, and beside it a server that is in no list, for `shutdown` to talk to.
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { makeLog } from "../server/log.js";
import { type EnsembleServerSettings, openServer } from "../server/server.js";
import { keys, registryRole } from "../transport/listing.js";
import { loadNatsClient } from "../transport/nats/connection.js";
import { readCookie } from "../trust/cookie.js";
import { type NatsSettings, startNatsServer } from "./nats-server.js";

/** How long NATS is kept after `shutdown`, so that the other registries get theirs too, in ms. */
const partingTime = 500;

export async function runRegistry(settings: NatsSettings & EnsembleServerSettings): Promise<void> {
  const { registryToken } = readCookie();
  const log = makeLog("registry", settings.log ?? "info", settings.logFile);

  await loadNatsClient();

  const { addresses, death } = await startNatsServer(settings, registryToken, log);
  const ownAddress = addresses.client?.replace(/^0\.0\.0\.0:/, "127.0.0.1:").replace(/^\[::\]:/, "[::1]:");
  const server = await openServer("registry", { ...settings, registry: ownAddress }, { isRegistry: true });

  await server.listen();
  await server.membership.transport.announce(server.listing, keys.role(registryRole));

  if (addresses.route) console.error(`other registries can join at ${addresses.route}`);
  console.error(`listening on nats://${addresses.client}`);

  await Promise.race([once(server.signal, "abort"), death]);
  await server.stop();
  await pause(partingTime);
}
