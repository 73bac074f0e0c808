// `jird httpd`.
import { createServer, type Server } from "node:net";
import { type Address, addressesOf, addressText, addressUrl } from "../server/address.js";
import { listen, stopListening } from "../server/listen.js";
import { configFilesOf, configOf, configText, type HttpdConfig, type Options } from "./config.js";
import { makeSite } from "./site.js";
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

  config.hide = [...config.hide, ...configFilesOf(config)];

  if (workerConfig) await work(workerConfig);
  else if (config.workers) await supervise(config, config.workers);
  else await serve(config);
}

async function serve(config: HttpdConfig): Promise<void> {
  const server = await makeSite(config);
  await server.listen(config.listen);

  const interrupted = untilInterrupted(config.stopTimeout);
  announce(server.urls);
  await interrupted;
  await server.stop();
}

async function supervise(config: HttpdConfig, count: number): Promise<void> {
  const listeners: Server[] = [];
  const addresses: Address[] = [];
  const interrupted = untilInterrupted(config.stopTimeout);
  const supervisor = new Supervisor(config);

  process.on("SIGHUP", () => supervisor.replaceAll());

  try {
    for (const [index, address] of addressesOf(config.listen, config.tlsCert !== undefined).entries()) {
      const listener = createServer({ pauseOnConnect: true, noDelay: true }, (each) => supervisor.handOut(index, each));

      addresses.push(await listen(listener, address));
      listeners.push(listener);
    }

    const starting = supervisor.start(count, addresses.map(addressText));

    await Promise.race([starting.then(() => announce(addresses.map(addressUrl))), interrupted]);
    await interrupted;
  } finally {
    await Promise.all(listeners.map(stopListening));
    await supervisor.stop();
  }
}

function announce(urls: readonly string[]): void {
  console.error(urls.map((url) => `listening on ${url}`).join("\n"));
}
