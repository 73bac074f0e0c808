// A worker is `jird httpd` again, with its supervisor's config in a variable.
import cluster from "node:cluster";
import { errorText } from "../../../std/error-text.js";
import { ExitError } from "../../../std/exit-error.js";
import type { HttpdConfig } from "./config.js";
import { startSite } from "./site.js";
import { untilInterrupted } from "./stopping.js";

export const configVariable = "JIRD_HTTPD_WORKER";

/** What a worker tells its supervisor, once. */
export type WorkerReport = { jirdHttpd: "listening" } | { jirdHttpd: "failed"; reason: string };

/** The config of this process, if it is a worker. Its children are not to see it. */
export function takeWorkerConfig(): HttpdConfig | undefined {
  const text = process.env[configVariable];

  delete process.env[configVariable];
  return cluster.isWorker && text ? JSON.parse(text) : undefined;
}

export async function work(config: HttpdConfig): Promise<void> {
  // It may be sent to the whole group, and is for the supervisor.
  process.on("SIGHUP", () => {});

  const server = await startSite(config).catch(async (error) => {
    await tell({ jirdHttpd: "failed", reason: errorText(error) });
    throw new ExitError("", 2);
  });

  await Promise.all([untilInterrupted(config.stopTimeout), tell({ jirdHttpd: "listening" })]);
  await server.stop();
}

function tell(report: WorkerReport): Promise<unknown> {
  return new Promise((resolve) => process.send?.(report, resolve));
}
