// jird as its users get it: from a copy of the repository that has nothing installed and nothing built.
import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { pages } from "../docs/pages.js";
import { testTranscripts } from "../docs/running.js";
import { toProgram } from "../support/compiler.js";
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

function outputOf(script, cwd) {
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
function testInstalls(source) {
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

const clone = join(scratch(), "jird");
const tarball = join(clone, `jird-${version}.tgz`);
const gitUrl = `--install-links git+file://${clone}`;

let tour = "";

beforeAll(() => {
  const isSource = (path) => !["node_modules", "dist", ".git"].includes(basename(path));

  cpSync(repository, clone, { recursive: true, filter: isSource });
  outputOf("git init -q; git add .; git -c user.name=jird -c user.email=jird@example.com commit -qm copy", clone);

  tour = outputOf("npm start", clone);
  outputOf("npm pack", clone);
});

test("npm start alone installs, builds, and runs the toolbox by its linked names", () => {
  expect(tour).toMatch(/^\$ count-lines .*\n\d+\tsrc\//m);
  expect(tour).toContain(outputOf("sha1sum LICENSE package.json", clone));
  expect(tour).toMatch(/^\d+\tdocs\/guide-first-tool.md\t.*notes.md$/m);
});

test("a build fetches no test tools, and the package carries the manual", () => {
  expect(readdirSync(join(clone, "node_modules"))).not.toContain("vitest");
  expect(outputOf(`tar -tzf ${tarball}`, clone)).toContain("package/docs/guide-shipping.md\n");
});

describe.each([
  ["the packed package", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (_, source) => {
  const folder = scratch({ "package.json": "{}" });
  const guides = pages.filter(({ name }) => /^(README|docs\/guide-)/.test(name));

  beforeAll(() => {
    outputOf(`npm install ${source} esbuild postject @modelcontextprotocol/server @nats-io/transport-node`, folder);
  });

  testInstalls(source);
  describe.each(guides)("$name", (page) => testTranscripts(page, join(folder, "node_modules")));
});

test("a tool runs by each name in its package's bin map", () => {
  const bin = { mytool: "mytool.js", greet: "mytool.js" };
  const own = { name: "mytool", version: "1.0.0", type: "module", bin, dependencies: { jird: `file:${tarball}` } };
  const folder = scratch({ "package.json": JSON.stringify(own), "mytool.js": toProgram(greetTool) });

  const install = "npm pack >&2; npm install --global --prefix prefix ./mytool-1.0.0.tgz >&2";
  expect(outputOf(`${install}; PATH=$PWD/prefix/bin:$PATH; greet Ada; mytool greet Bo`, folder)).toBe(
    "hello Ada\nhello Bo\n",
  );
});

test("the package passes publint and arethetypeswrong", () => {
  expect(outputOf(`npx publint --strict ${tarball}`, repository)).toContain("All good");
  expect(outputOf(`npx attw ${tarball}`, repository)).toContain("jird/std/ports");
});
