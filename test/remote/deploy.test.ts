// The guide calls the deploy example through both doors. Here it is cancelled halfway, as a bundle that serves itself.
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished, test } from "vitest";
import { environment, isRunning, jird, until } from "../support/processes.js";
import { project, repository } from "../support/scratch.js";
import { readLog, started } from "./samples.js";

const source = readFileSync(join(repository, "docs/examples/deploy.ts"), "utf8");

test("a cancelled deploy ends its build and releases its lock", async () => {
  const cwd = project({
    "deploy.ts": `${source}\nimport { defineMcpCommand } from "jird/mcp";\ndefineMcpCommand();`,
    "deploy.toml": '[targets]\nlive = ["live"]\n[project]\nbuild = "echo $$ >build; exec sleep 100"',
  });

  symlinkSync(join(repository, "node_modules/esbuild"), join(cwd, "node_modules/esbuild"));
  expect(jird(["bundle", "deploy.ts", "-o", "deploy"], { cwd }).stderr).toBe("");

  const client = new Client({ name: "test", version: "1.0.0" });
  await client.connect(new StdioClientTransport({ command: "./deploy", args: ["mcp"], cwd, env: environment }));
  onTestFinished(() => client.close());

  const cancelling = new AbortController();
  const messages = [];
  const call = client.callTool(
    { name: "release_push", arguments: { target: "live", yes: true } },
    { signal: cancelling.signal, onprogress: ({ message }) => messages.push(message) },
  );

  await started(join(cwd, "build"));
  await until(() => messages.includes("building"));
  expect(existsSync(join(cwd, "live/lock"))).toBe(true);

  cancelling.abort("enough");
  await expect(call).rejects.toThrow("enough");
  await until(() => !existsSync(join(cwd, "live/lock")) && !isRunning(Number(readLog(join(cwd, "build")))));
});
