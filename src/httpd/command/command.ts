// `jird httpd`.
import { createServer } from "node:net";
import { type Address, addressesOf, addressText, addressUrl } from "../server/address.js";
import { listen } from "../server/listen.js";
import { configOf, configText, type HttpdConfig, type Options } from "./config.js";
import { startSite } from "./site.js";
import { untilInterrupted } from "./stopping.js";
import { Supervisor } from "./supervisor.js";
import { takeWorkerConfig, work } from "./worker.js";

export async function runHttpd(
  root: string | undefined,
  { printConfig, ...options }: Options & { printConfig: boolean },
): Promise<string | undefined> {
  const workerConfig = takeWorkerConfig();
  const config = configOf(root, options);

  if (printConfig) return configText(config);

  if (workerConfig) await work(workerConfig);
  else if (config.workers) await supervise(config, config.workers);
  else await serve(config);
}

async function serve(config: HttpdConfig): Promise<void> {
  const server = await startSite(config);
  const interrupted = untilInterrupted(config.stopTimeout);

  announce(server.urls);
  await interrupted;
  await server.stop();
}

async function supervise(config: HttpdConfig, count: number): Promise<void> {
  const addresses = await choosePorts(addressesOf(config.listen, config.tlsCert !== undefined));
  const supervisor = new Supervisor({ ...config, listen: addresses.map(addressText) }, count);
  const interrupted = untilInterrupted(config.stopTimeout);

  process.on("SIGHUP", () => supervisor.replaceAll());

  try {
    await Promise.race([supervisor.start().then(() => announce(addresses.map(addressUrl))), interrupted]);
    await interrupted;
  } finally {
    await supervisor.stop();
  }
}

/** Tries the addresses, and settles any port 0, which would otherwise change when all workers had died. */
async function choosePorts(addresses: Address[]): Promise<Address[]> {
  const probes = addresses.map((address) => ({ address, server: createServer((socket) => socket.destroy()) }));

  try {
    return await Promise.all(probes.map(({ server, address }) => listen(server, address)));
  } finally {
    for (const { server } of probes) server.close();
  }
}

function announce(urls: readonly string[]): void {
  console.error(urls.map((url) => `listening on ${url}`).join("\n"));
}
