import { buildInfo } from "../multicall/dispatch/build-info.js";
import { runProgram } from "./programs.js";

/** The Node that runs jird or, if jird is itself an executable, the one on PATH. */
export async function localNode(): Promise<{ path: string; version: string }> {
  if (!buildInfo().executable) return { path: process.execPath, version: process.versions.node };

  const path = await runProgram("bundling needs Node on PATH", "node", ["--print", "process.execPath"]);
  return { path, version: await versionOf(path) };
}

export async function versionOf(node: string): Promise<string> {
  return (await runProgram(`${node} does not run`, node, ["--version"])).replace(/^v/, "");
}
