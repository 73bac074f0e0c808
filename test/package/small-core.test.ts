import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { bundleIn } from "../ship/tools.js";
import { project } from "../support/scratch.js";
import { greetTool } from "../support/tools.js";

/** For each part, a use of it, and a text that only its code holds. */
const parts = {
  prompts: ['import { confirm } from "jird/ui"; console.log(confirm);', "clack"],
  children: ['import { run } from "jird/process"; console.log(run);', "starts no shell"],
  HTTP: ['import { startHttpServer } from "jird/httpd"; console.log(startHttpServer);', "node:http"],
  MCP: ['import { defineMcpCommand } from "jird/mcp"; console.log(defineMcpCommand);', "modelcontextprotocol"],
  NATS: ['import { connectEnsemble } from "jird/ensemble"; console.log(connectEnsemble);', "nats"],
  formats: ['import { formatOptions } from "jird"; console.log(formatOptions);', "cli-table"],
  config: ['import { configFile } from "jird"; console.log(configFile);', "smol-toml"],
};

function withEsbuild(source) {
  const entryPoints = [join(project({ "main.ts": source }), "main.ts")];

  return buildSync({ entryPoints, bundle: true, platform: "node", format: "esm", write: false }).outputFiles[0].text;
}

/** In dev form, a bundle names the file of each piece of its code. */
function withJird(source) {
  const file = readFileSync(bundleIn(project({ "main.ts": source }), "--config", "dev"), "latin1");
  const payloadStart = file.lastIndexOf("\n//");
  const code = file.slice(0, payloadStart) + Buffer.from(file.slice(payloadStart + 3), "base64").toString("latin1");

  return code.replace(/sourceMappingURL=\S+/g, "");
}

const everything = Object.values(parts).map(([use]) => use);

describe.each([
  ["esbuild", withEsbuild],
  ["jird", withJird],
])("bundled by %s", (_, bundle) => {
  const found = (code) => Object.keys(parts).filter((name) => code.includes(parts[name][1]));

  test("a tool that imports only jird holds nothing of the other parts", () => {
    const code = bundle(greetTool);

    expect(found(code)).toEqual([]);
    expect(code).not.toContain("jird.json");
  });

  test("one that uses them holds each", () => {
    expect(found(bundle(everything.join("\n")))).toEqual(Object.keys(parts));
  });
});
