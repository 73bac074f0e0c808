import { rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { jird, run } from "../support/processes.js";
import { project, scratch } from "../support/scratch.js";
import { printed } from "../support/tools.js";
import { bundleIn } from "./tools.js";

const reader = `
  import * as resources from "jird/resources";

  const answers = JSON.parse(process.argv[2]).map(([name, ...args]) => {
    try {
      const answer = resources[name](...args);
      if (!(answer instanceof Uint8Array)) return answer;

      const bytes = [...answer];
      answer.fill(9);
      return bytes;
    } catch (error) {
      return "error: " + error.message;
    }
  });

  console.log(JSON.stringify(answers));`;

function readerProject() {
  const folder = project({
    "main.ts": 'import "./src/reader.js";',
    "src/reader.js": reader,
    "secret.txt": "secret",
    "shared.txt": "linked",
    "assets/templates/é report.html": "<p>héllo</p>\r\n",
    "assets/.hidden": "",
    "assets/bytes": Buffer.from([0, 255, 10, 13]),
    "assets/marked.txt": Buffer.from("\ufeffwide", "utf16le"),
  });

  symlinkSync("../shared.txt", join(folder, "assets/link"));
  return folder;
}

const refused = expect.stringContaining("error: a resource's name must be a path inside the assets folder");

const cases = [
  [["resourceRead", "templates/é report.html"], "<p>héllo</p>\r\n"],
  [["resourceRead", "./templates//é report.html"], "<p>héllo</p>\r\n"],
  [["resourceRead", ".hidden"], ""],
  [["resourceRead", "link"], "linked"],
  [["resourceRead", "marked.txt"], "wide"],
  [["resourceRead", "bytes"], expect.stringContaining("error: bytes: line 1 is not valid UTF-8")],
  [["resourceRead", "bytes", { encoding: "latin1" }], "\0ÿ\n\r"],
  [
    ["resourceReadBytes", "bytes"],
    [0, 255, 10, 13],
  ],
  [
    ["resourceReadBytes", "./bytes"],
    [0, 255, 10, 13],
  ],
  [["resourceRead", "absent"], 'error: there is no resource "absent" in the assets folder'],
  [["resourceExists", "bytes"], true],
  ...["absent", "templates", "", "bytes/below", "constructor"].map((name) => [["resourceExists", name], false]),
  ...["../secret.txt", "templates/../../secret.txt", "/secret.txt", "..\\secret.txt", "a\0"].map((name) => [
    ["resourceRead", name],
    refused,
  ]),
  [["resourceExists", "../secret.txt"], refused],
];

const calls = JSON.stringify(cases.map(([call]) => call));

describe("resources give the same answers, from any current folder,", () => {
  const cwd = scratch({ "package.json": "{}", "assets/absent": "from the wrong project" });

  function expectAnswers({ stdout, stderr }) {
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(cases.map(([, answer]) => answer));
  }

  test("under plain Node", () => {
    expectAnswers(run("node", [join(readerProject(), "src/reader.js"), calls], { cwd }));
  });

  test("under jird run", () => {
    expectAnswers(jird(["run", join(readerProject(), "main.ts"), calls], { cwd }));
  });

  test("under a test runner, which is the main script", () => {
    const runner = scratch({ "package.json": "{}", "runner.mjs": `import "${readerProject()}/src/reader.js";` });

    expectAnswers(run("node", [join(runner, "runner.mjs"), calls], { cwd }));
  });

  test("in a bundle", () => {
    const folder = readerProject();
    const tool = bundleIn(folder);
    rmSync(join(folder, "assets"), { recursive: true });

    expectAnswers(run(tool, [calls], { cwd }));
  });
});

test("a tool with no assets folder has no resources", () => {
  const folder = project({ "main.ts": reader });
  const call = JSON.stringify([["resourceExists", "main.ts"]]);

  expect(jird(["run", "main.ts", call], { cwd: folder })).toEqual(printed("[false]\n"));
  expect(run(bundleIn(folder), [call])).toEqual(printed("[false]\n"));
});

test("a link in assets that leads back to the folder is explained", () => {
  const folder = project({ "main.ts": "", "assets/a": "" });
  symlinkSync(".", join(folder, "assets/again"));

  expect(jird(["bundle", "main.ts"], { cwd: folder }).stderr).toContain(
    "assets/again is a link to a folder that contains it",
  );
});
