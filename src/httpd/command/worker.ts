// A worker is `jird httpd` again, with its supervisor's config in a variable.
import type { Socket } from "node:net";
import { errorText } from "../../../std/error-text.js";
import { ExitError } from "../../../std/exit-error.js";
import type { WebServer } from "../server/http-server.js";
import type { HttpdConfig } from "./config.js";
import { makeSite } from "./site.js";
import { untilInterrupted } from "./stopping.js";

export const configVariable = "JIRD_HTTPD_WORKER";

/** What a worker tells its supervisor. The key keeps it apart from what a handler may send. */
export type Report = { jirdHttpd: "ready" | "leaving" } | { jirdHttpd: "failed"; reason: string };

/** What a worker is told: to take a connection to the address with this index, or that no more will come. */
export type Order = { address: number } | "stop";

/** The config of this process, if it is a worker. Its children are not to see it. */
export function takeWorkerConfig(): HttpdConfig | undefined {
  const text = process.env[configVariable];

  delete process.env[configVariable];
  return process.send && text ? JSON.parse(text) : undefined;
}

export async function work(config: HttpdConfig): Promise<never> {
  // It may be sent to the whole group, and is for the supervisor.
  process.on("SIGHUP", () => {});

  const server = await prepare(config);

  const stopOrdered = new Promise<void>((resolve) => {
    process.on("disconnect", resolve).on("message", (order: Order, socket) => {
      if (order === "stop") resolve();
      else if (socket) server.adopt(order.address, socket as Socket);
    });

    if (!process.connected) resolve();
  });

  // At a signal it asks for the order, since connections may be on their way.
  untilInterrupted(config.stopTimeout).then(() => tell({ jirdHttpd: "leaving" }));

  await tell({ jirdHttpd: "ready" });
  await stopOrdered;
  await server.stop();

  // A plain return would leave the process to a handler's timers.
  throw new ExitError("", 0);
}

async function prepare(config: HttpdConfig): Promise<WebServer> {
  try {
    const server = await makeSite(config);

    await server.standBy(config.listen);
    return server;
  } catch (error) {
    await tell({ jirdHttpd: "failed", reason: errorText(error) });
    throw new ExitError("", 2);
  }
}

function tell(report: Report): Promise<unknown> {
  return new Promise((resolve) => process.send?.(report, resolve));
}
