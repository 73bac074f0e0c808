// Installs jird with the real npm, outside the checkout.
import { readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { bash } from "../support/processes.js";
import { repository, scratch } from "../support/scratch.js";
import { greetTool } from "../support/tools.js";

const tsc = join(repository, "node_modules/typescript/bin/tsc");

// npm needs the user's settings and cache, but nothing that `npm test` has set for this checkout.
const isForCheckout = (name) => /^npm_(package|lifecycle|config_(local_prefix|prefix|global_prefix))/.test(name);
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isForCheckout(name))),
  PATH: [dirname(process.execPath), ...process.env.PATH.split(":").filter((each) => !each.includes(repository))].join(
    ":",
  ),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

export function outputOf(script, cwd) {
  const { status, stdout, stderr } = bash(`set -e; ${script}`, { cwd, env, timeout: 500_000 });

  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function checkTool(folder, install) {
  const check = `node ${tsc} --strict --module nodenext --target es2022`;

  expect(outputOf(`${install} >&2; ${check} mytool.ts; node mytool.js greet -ln2 Ada`, folder)).toBe(
    "hello Ada!\nhello Ada!\n",
  );
}

const authorFolder = () => scratch({ "package.json": '{ "type": "module" }', "mytool.ts": greetTool });

/** Declares the tests of `npm install SOURCE`. */
export function testInstalls(source) {
  test("locally, the tool type-checks and runs, and so does jird", { timeout: 600_000 }, () => {
    const folder = authorFolder();
    checkTool(folder, `npm install ${source}`);

    expect(outputOf("npx jird envvar my-tool", folder)).toBe("MY_TOOL\n");
    expect(outputOf(`node --input-type=commonjs -p 'require("jird").toEnvvar("a-b")'`, folder)).toBe("A_B\n");
    expect(readdirSync(join(folder, "node_modules"))).not.toContain("esbuild");
  });

  test("globally, the same holds", { timeout: 600_000 }, () => {
    const folder = authorFolder();
    const prefix = scratch();

    symlinkSync(join(prefix, "lib/node_modules"), join(folder, "node_modules"));
    checkTool(folder, `npm install --global --prefix ${prefix} ${source}`);
    expect(outputOf(`${prefix}/bin/jird shell-escape -- --env-file 'a b'`, folder)).toMatch(
      /^--env-file ['"]a b['"]\n$/,
    );
  });
}
