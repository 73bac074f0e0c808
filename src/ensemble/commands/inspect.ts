// `ping`, `lookup` and the lists, and what Tab offers.
import { setTimeout as pause } from "node:timers/promises";
import type { Candidate } from "../../getopt/completer.js";
import { type EnsembleServerInfo, infoOf } from "../client/ensemble.js";
import { codeOf } from "../errors.js";
import type { ActorRow, ConnectionRow, RequestOf, RequestType, ResultOf } from "../session/messages.js";
import type { EnsembleSettings } from "../settings.js";
import { keys } from "../transport/listing.js";
import { withDirectory } from "./operator.js";

const passingFailures = ["no-server", "no-actor", "unreachable", "outcome-unknown"];

function ask<Type extends RequestType>(
  id: string,
  type: Type,
  body: RequestOf<Type>,
  settings: EnsembleSettings,
): Promise<ResultOf<Type>> {
  return withDirectory(settings, async (directory) => (await directory.routeTo(id)()).request(type, body));
}

/** With `wait`, it tries again for that long, as for a server or a registry that is starting. */
export async function ping(
  id: string,
  actor: string | undefined,
  settings: EnsembleSettings & { wait?: number | undefined },
): Promise<string> {
  for (const deadline = performance.now() + (settings.wait ?? 0); ; await pause(100)) {
    try {
      await ask(id, "ping", { actor }, settings);
      return "OK";
    } catch (error) {
      if (!passingFailures.includes(codeOf(error) ?? "") || performance.now() > deadline) throw error;
    }
  }
}

export function listServers(settings: EnsembleSettings): Promise<EnsembleServerInfo[]> {
  return withDirectory(settings, async (directory) => infoOf(await directory.list(keys.all)));
}

export function lookup(name: string, settings: EnsembleSettings & { role: boolean }): Promise<EnsembleServerInfo[]> {
  return withDirectory(settings, async (directory) =>
    infoOf(await (settings.role ? directory.withRole(name) : directory.withId(name))),
  );
}

export function listActors(id: string, settings: EnsembleSettings): Promise<ActorRow[]> {
  return ask(id, "actors", {}, settings);
}

export function listConnections(id: string, settings: EnsembleSettings): Promise<ConnectionRow[]> {
  return ask(id, "connections", {}, settings);
}

/** `values` are those of the words before the cursor. */
export async function candidates(
  kind: "id" | "role" | "actor",
  values: Readonly<Record<string, unknown>>,
): Promise<Candidate[]> {
  const settings = { registry: values.registry as string | undefined, timeout: 1500 };
  if (kind === "actor") return (await listActors(String(values.id), settings)).map(({ name }) => name);

  const servers = await listServers(settings);
  if (kind === "role") return [...new Set(servers.flatMap(({ roles }) => roles))];

  return servers.map(({ id, host }) => ({ value: id, help: `on ${host}` }));
}
