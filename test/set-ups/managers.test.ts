// The packed package under each package manager, each of TypeScript's module settings, and Node 22.
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { bundled, npmEnvironment } from "../ship/tools.js";
import { isInstalled, jird, run } from "../support/processes.js";
import { project, repository, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";

const tools = join(import.meta.dirname, "packages/node_modules");
const tarball = join(scratch(), `jird-${version}.tgz`);

const registry = run("npm", ["config", "get", "registry"], { env: npmEnvironment() }).stdout.trim();
const env = {
  ...npmEnvironment(),
  CI: undefined,
  YARN_NPM_REGISTRY_SERVER: registry,
  YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
  YARN_ENABLE_TELEMETRY: "0",
  YARN_NODE_LINKER: "pnp",
  BUN_CONFIG_REGISTRY: registry,
};

function succeed(cwd, [program, ...args]) {
  const { status, stdout, stderr } = run(program, args, { cwd, env });

  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

beforeAll(() => {
  succeed(repository, ["npm", "pack", "--ignore-scripts", "--pack-destination", dirname(tarball)]);
});

const yarn = ["node", join(tools, "@yarnpkg/cli-dist/bin/yarn.js")];
const pnpm = ["node", join(tools, "pnpm/bin/pnpm.cjs")];

const managers = [
  ["npm", { add: ["npm", "install"], node: ["node"], exec: ["npx"] }],
  ["pnpm", { add: [...pnpm, "add"], node: ["node"], exec: [...pnpm, "exec"] }],
  ["Yarn with Plug'n'Play", { add: [...yarn, "add"], node: [...yarn, "node"], exec: yarn }],
  ...(isInstalled("bun") ? [["Bun", { add: ["bun", "add"], node: ["bun"], exec: ["bun", "run"] }]] : []),
];

test.each(managers)("under %s, a tool runs with help and a config file, and so does jird", (_, { add, node, exec }) => {
  const cwd = scratch({
    "package.json": '{ "name": "tool", "type": "module" }',
    "tool.toml": 'who = "Bo"',
    "tool.js": `
      import { configFile, defineMain, option } from "jird";
      defineMain({ name: "tool", getopt: [option("who", { help: "who to greet" }), configFile("--config")] }, ({ who }) => who);`,
  });

  succeed(cwd, [...add, `jird@file:${tarball}`, "esbuild"]);

  expect(succeed(cwd, [...node, "tool.js", "--who", "Ada"])).toBe("Ada\n");
  expect(succeed(cwd, [...node, "tool.js", "--help"])).toContain("who to greet");
  expect(succeed(cwd, [...node, "tool.js", "--config", "tool.toml"])).toBe("Bo\n");

  expect(succeed(cwd, [...exec, "jird", "run", "tool.js", "--config", "tool.toml"])).toBe("Bo\n");
  succeed(cwd, [...exec, "jird", "bundle", "tool.js", "-o", "bundled"]);
  expect(run(join(cwd, "bundled"), ["--config", "tool.toml"], { cwd })).toEqual(printed("Bo\n"));
});

describe("TypeScript in a package that has no type", () => {
  const cwd = scratch({
    "package.json": "{}",
    "tool.ts": `
      import { argument, defineMain, integer } from "jird";
      import { splitShellWords } from "jird/shell";
      import { Deque } from "jird/std/deque";

      defineMain({ name: "tool", getopt: [argument("count", { value: integer() })] }, (count) => {
        // @ts-expect-error: the types are the real ones
        count satisfies string;
        return [typeof Deque, splitShellWords("a 'b c'")[count]];
      });`,
  });

  beforeAll(() => {
    succeed(cwd, ["npm", "install", tarball]);
  });

  test.each(["commonjs", "node16", "nodenext", "preserve"])("compiles with module %s, and runs", (module) => {
    const tsc = join(repository, "node_modules/typescript/bin/tsc");

    succeed(cwd, ["node", tsc, "--strict", "--target", "es2022", "--module", module, "--outDir", module, "tool.ts"]);
    expect(succeed(cwd, ["node", `${module}/tool.js`, "1"])).toBe("function\nb c\n");
  });
});

test.runIf(process.platform === "linux")("Node 22 leaves --experimental-config-file to the tool", () => {
  const folder = scratch({ "package.json": "{}" });
  succeed(folder, ["npm", "install", "--ignore-scripts", `node-linux-${process.arch}@22`]);

  const files = {
    "main.ts": "console.log(process.version.slice(0, 3), process.argv.slice(2), process.env.JIRD_SHIELDED);",
  };
  const settings = {
    cwd: project(files),
    env: { PATH: `${folder}/node_modules/node-linux-${process.arch}/bin:/usr/bin:/bin` },
  };
  const outcome = printed("v22 [ '--experimental-config-file=absent', '', '+' ] undefined\n");
  const args = ["--experimental-config-file=absent", "", "+"];

  expect(run(bundled(files), args, settings)).toEqual(outcome);
  expect(jird(["run", "main.ts", ...args], settings)).toEqual(outcome);
});
