import { hasCode } from "../../std/ports/system/descriptor.js";

/** The official SDK is an optional peer. */
export async function loadSdk() {
  try {
    const { Server, ProtocolError, ProtocolErrorCode } = await import("@modelcontextprotocol/server");
    const { serveStdio, StdioServerTransport } = await import("@modelcontextprotocol/server/stdio");

    return { Server, ProtocolError, ProtocolErrorCode, serveStdio, StdioServerTransport };
  } catch (error) {
    if (!hasCode(error, "ERR_MODULE_NOT_FOUND", "MODULE_NOT_FOUND")) throw error;

    const name = "@modelcontextprotocol/server";
    const isJirdGlobal = /[\\/](lib|npm)[\\/]node_modules[\\/]jird[\\/]/.test(import.meta.filename);

    throw new Error(
      `this needs the package ${name}, which is not installed; run: npm install ${isJirdGlobal ? "--global " : ""}${name}`,
    );
  }
}
