// The files of a new project.

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** `archive` is the path, within the project, of the packed jird that it depends on. */
export function projectFiles(name: string, archive: string): Record<string, string> {
  return {
    "package.json": json({
      name,
      version: "0.1.0",
      private: true,
      type: "module",
      source: "src/main.ts",
      bin: { [name]: `dist/${name}` },
      files: [`dist/${name}`],
      scripts: {
        start: "jird run src/main.ts",
        test: "jird run test/all.ts",
        typecheck: "tsc",
        build: `jird bundle . -o dist/${name}`,
        "build:exe": `jird bundle . --exe -o dist/exe/${name}`,
      },
      devDependencies: {
        "@types/node": "^20.19.0",
        esbuild: "^0.28.0",
        jird: `file:${archive}`,
        postject: "^1.0.0-alpha.6",
        typescript: "~5.9.0",
      },
    }),

    "tsconfig.json": json({
      compilerOptions: {
        target: "es2023",
        module: "preserve",
        moduleResolution: "bundler",
        types: ["node"],
        strict: true,
        isolatedModules: true,
        skipLibCheck: true,
        noEmit: true,
      },
      include: ["src", "test"],
    }),

    ".gitignore": "node_modules\ndist\n",

    "assets/farewell.txt": "goodbye\n",

    "src/main.ts": `import { defineMulticallMain } from "jird";
import manifest from "../package.json";
import "./commands.js";

defineMulticallMain({ name: manifest.name, version: manifest.version, help: "Greetings and farewells" });
`,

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

    "test/all.ts": `import { readdirSync } from "node:fs";

for (const name of readdirSync(import.meta.dirname, { recursive: true, encoding: "utf8" })) {
  if (name.endsWith(".test.ts")) await import(\`./\${name}\`);
}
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

    "README.md": `# ${name}

\`\`\`sh
npm install
npm start -- greet Ada     # run the source
npm test
npm run build              # dist/${name}: one file that needs only Node
npm run build:exe          # dist/exe/${name}: one file that needs nothing

dist/${name} --install ~/.local/bin    # a link for each command
source <(dist/${name} completion bash)
\`\`\`

The commands are in \`src/commands.ts\`. Files in \`assets/\` are embedded in both builds.
\`${archive}\` is the copy of jird that this project uses; commit it with the rest.
`,
  };
}
