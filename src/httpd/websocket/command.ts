// `jird websocket`.

import { readFileSync } from "node:fs";
import { currentInputPort, currentOutputPort } from "../../../std/ports/standard/current.js";
import { printable } from "../../../std/printable.js";
import { timerDelay } from "../../../std/timer-delay.js";
import { onCleanup } from "../../multicall/life/current-run.js";
import { closeCodes, WebSocketClosedError } from "./closing.js";
import { websocketConnect } from "./connect.js";
import type { WebSocket } from "./socket.js";

interface Options {
  protocol: string[];
  header: [name: string, value: string][];
  ca?: string;
  wait: number;
  stay: boolean;
  timeout: number;
  maxMessageSize: number;
}

export async function joinWebSocket(url: string, options: Options): Promise<void> {
  const { protocol, header, ca, wait, stay, timeout, maxMessageSize } = options;
  const headers = Object.fromEntries(header);
  const tls = ca === undefined ? {} : { ca: readFileSync(ca) };

  const socket = await websocketConnect(url, { protocol, headers, tls, timeout, maxMessageSize });
  let silence: NodeJS.Timeout | undefined;

  onCleanup(() => socket.close(closeCodes.goingAway));

  const printing = printMessages(socket, () => silence?.refresh());

  const sending = sendLines(socket).then(() => {
    if (!stay) silence = setTimeout(() => socket.close(), timerDelay(wait)).unref();
    return printing;
  });

  await Promise.race([printing, sending]);

  // A read that still waits would keep the process alive.
  if (currentInputPort.get().source.isAsync) process.stdin.destroy();
}

async function sendLines(socket: WebSocket): Promise<void> {
  try {
    for await (const line of currentInputPort.get()) await socket.sendAll(line);
  } catch (error) {
    // The reading side tells how the socket ended, after the messages that came before.
    if (!(error instanceof WebSocketClosedError)) throw error;
  }
}

async function printMessages(socket: WebSocket, onMessage: () => void): Promise<void> {
  const port = currentOutputPort.get();
  const isTerminal = port.terminalColumns !== undefined;

  for await (const { data } of socket) {
    port.write(isTerminal ? String(data).replace(/[^\t\n]+/g, printable) : data);
    port.write("\n");
    port.flush();
    onMessage();
  }
}
