// Starts the real nats-server, with a configuration that keeps the token out of its arguments.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { delimiter } from "node:path";
import { createInterface } from "node:readline";
import { ignoreErrors } from "../../../std/errors.js";
import { quoted } from "../../../std/printable.js";
import { UsageError } from "../../getopt/error.js";
import { addressText, parseAddress } from "../../httpd/server/address.js";
import { onCleanup } from "../../multicall/life/current-run.js";
import { placesInPath } from "../../shell/search-path.js";
import type { Log } from "../server/log.js";
import { newInstance } from "../transport/listing.js";
import { statePath, writePrivateFile } from "../trust/state.js";

export interface NatsSettings {
  readonly listen: string;
  readonly announce?: string | undefined;
  readonly cluster?: string | undefined;
  readonly routes?: readonly string[] | undefined;
}

export interface NatsServer {
  /** Where it listens for servers and callers, and for the other registries, as HOST:PORT. */
  readonly addresses: { client?: string; route?: string };
  /** Rejects when it has ended. */
  readonly death: Promise<never>;
}

/** It is ended with the current run. */
export async function startNatsServer(settings: NatsSettings, token: string, log: Log): Promise<NatsServer> {
  const program = findNatsServer();
  const file = statePath(`nats-${newInstance()}.conf`);
  writePrivateFile(file, configuration(settings, token), { replace: true });

  // In a group of its own, it outlives a Ctrl-C for as long as this process needs it.
  const child = spawn(program, ["--config", file], { stdio: ["ignore", "ignore", "pipe"], detached: true });
  const addresses: NatsServer["addresses"] = {};
  let lastWords = "";

  onCleanup(() => {
    rmSync(file, { force: true });
    return end(child);
  });

  const death = once(child, "close").then(([status, signal]) => {
    throw new Error(`nats-server has ended, with ${signal ?? `status ${status}`}${lastWords && `: ${lastWords}`}`);
  });

  const ready = new Promise<void>((resolve) => {
    createInterface(child.stderr).on("line", (line) => {
      const [, level = "FTL", text = ""] = /^(?:\[\d+\] \[(\w+)\] )?(.*)/.exec(line.replaceAll(token, "…")) ?? [];
      const [, kind, address] = /^Listening for (client|route) connections on (\S+)/.exec(text) ?? [];

      if (level === "FTL") lastWords = text;
      else log(level === "INF" ? "debug" : "warn", text);

      if (address) addresses[kind as "client" | "route"] = address;
      if (addresses.client && (addresses.route || !settings.cluster)) resolve();
    });
  });

  await Promise.race([ready, death]);
  rmSync(file);
  return { addresses, death };
}

async function end(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, "exit");
}

/** Debian keeps it in a folder that is not in the PATH of most users. */
function findNatsServer(): string {
  const name = process.platform === "win32" ? "nats-server.exe" : "nats-server";
  const found = placesInPath(name, [process.env.PATH, "/usr/sbin", "/usr/local/sbin"].join(delimiter)).find(existsSync);
  if (found) return found.includes("/") ? found : `./${found}`;

  throw new Error(
    'nats-server is not installed; run "apt install nats-server" or "brew install nats-server", or see https://nats.io/download',
  );
}

/** NATS's own format includes JSON. */
function configuration({ listen, announce, cluster, routes = [] }: NatsSettings, token: string): string {
  if (routes.length > 0 && !cluster)
    throw new UsageError("--routes needs --cluster, the address for the other registries");

  const settings = {
    listen: checkAddress("--listen", listen),
    client_advertise: announce && checkAddress("--announce", announce),
    authorization: { token, timeout: 10 },
    logtime: false,
    cluster: cluster && {
      name: "jird",
      listen: checkAddress("--cluster", cluster),
      authorization: { user: "jird", password: token, timeout: 10 },
      routes: routes.map((route) => `nats-route://jird:${token}@${checkAddress("--routes", route)}`),
      connect_retries: 30,
    },
  };

  return JSON.stringify(settings, null, 2);
}

/** To NATS, the port for "any that is free" is -1. */
function checkAddress(option: string, text: string): string {
  const { isTls, place } = ignoreErrors(() => parseAddress(text.replace(/^nats:\/\//, ""))) ?? {};
  if (!place || isTls || "path" in place) throw new UsageError(`${option} must be HOST:PORT, got ${quoted(text)}`);

  return addressText({ isTls: false, place: { ...place, port: place.port || -1 } });
}
