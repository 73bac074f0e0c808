import type { Example } from "./template.js";

/** A tool with two plain commands. */
export const toolExample: Example = {
  help: "Greetings and farewells",
  commands: ["greet", "farewell"],
  trial: "greet Ada",

  files: {
    "assets/farewell.txt": "goodbye\n",

    "src/commands.ts": `import { argument, defineEntryPoint, flag, integer, option } from "jird";
import { resourceRead } from "jird/resources";

export const greet = defineEntryPoint(
  "greet",
  {
    help: "Greet someone",
    getopt: [
      argument("name", { help: "who to greet" }),
      option("times", "-n", "--times", { help: "how often", value: integer({ min: 1 }), default: 1 }),
      flag("loud", "-l", "--loud", { help: "end with an exclamation mark" }),
    ],
  },
  (name, { times, loud }) => Array(times).fill(\`hello \${name}\${loud ? "!" : ""}\`),
);

export const farewell = defineEntryPoint(
  "farewell",
  { help: "See someone off", getopt: [argument("name", { help: "who is leaving" })] },
  (name) => \`\${resourceRead("farewell.txt").trim()} \${name}\`,
);
`,

    "test/commands.test.ts": `import assert from "node:assert/strict";
import { test } from "node:test";
import { loadTool, runTool } from "jird/testing";

await loadTool(() => import("../src/main.js"));

test("greet repeats its greeting", async () => {
  const result = await runTool(["greet", "--times", "2", "Ada"]);

  assert.deepEqual(result, { status: 0, stdout: "hello Ada\\nhello Ada\\n", stderr: "" });
});
`,
  },
};
