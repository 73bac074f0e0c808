import type * as Core from "@modelcontextprotocol/server";
import type * as Stdio from "@modelcontextprotocol/server/stdio";
import { requireOfPeer } from "../remote/optional-peer.js";

type Sdk = Pick<typeof Core, "Server" | "ProtocolError" | "ProtocolErrorCode"> &
  Pick<typeof Stdio, "serveStdio" | "StdioServerTransport">;

/** The official SDK is an optional peer. Within `try`, a bundler takes it if it is installed, and else does without. */
export async function loadSdk(): Promise<Sdk> {
  try {
    const { Server, ProtocolError, ProtocolErrorCode } = await import("@modelcontextprotocol/server");
    const { serveStdio, StdioServerTransport } = await import("@modelcontextprotocol/server/stdio");

    return { Server, ProtocolError, ProtocolErrorCode, serveStdio, StdioServerTransport };
  } catch (error) {
    const name = "@modelcontextprotocol/server";
    const load = await requireOfPeer(name, error);

    return { ...load(name), ...load(`${name}/stdio`) };
  }
}
