// jird as its users get it: from a copy of the repository that has nothing installed and nothing built.
import { cpSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { pages } from "../docs/pages.js";
import { testTranscripts } from "../docs/running.js";
import { outputOf, testInstalls } from "../package/installing.js";
import { repository, scratch } from "../support/scratch.js";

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

describe("installed from a git URL", () => testInstalls(gitUrl));

describe.each([
  ["the packed package", tarball],
  ["a git URL", gitUrl],
])("with jird from %s", (_, source) => {
  const folder = scratch({ "package.json": "{}" });
  const guides = pages.filter(({ name }) => /^(README|docs\/guide-)/.test(name));

  beforeAll(() => {
    outputOf(`npm install ${source} esbuild postject @modelcontextprotocol/server @nats-io/transport-node`, folder);
  });

  describe.each(guides)("$name", (page) => testTranscripts(page, join(folder, "node_modules")));
});
