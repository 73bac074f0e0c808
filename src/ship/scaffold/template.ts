// The files of a new project in TypeScript.

/** The commands that a project starts with. */
export interface Example {
  help: string;
  /** The top-level names, which the tool itself cannot have. */
  commands: string[];
  /** The arguments of a first call. */
  trial: string;
  files: Record<string, string>;
}

export const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** `archive` is the path, within the project, of the packed jird that it depends on. */
export function projectFiles(name: string, archive: string, example: Example): Record<string, string> {
  return {
    "package.json": json({
      name,
      version: "0.1.0",
      description: example.help,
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

    "jird.json": json({ description: example.help, commands: { [name]: "src/main.ts" } }),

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

    "src/main.ts": `import { defineMulticallMain } from "jird";
import manifest from "../package.json";
import "./commands.js";

defineMulticallMain({ name: manifest.name, version: manifest.version, help: manifest.description });
`,

    "test/all.ts": `import { readdirSync } from "node:fs";

for (const name of readdirSync(import.meta.dirname, { recursive: true, encoding: "utf8" })) {
  if (name.endsWith(".test.ts")) await import(\`./\${name}\`);
}
`,

    ...example.files,

    "README.md": `# ${name}

\`\`\`sh
npm install
${`npm start -- ${example.trial}`.padEnd(26)} # run the source
npm test
npm run build              # dist/${name}: one file that needs only Node
npm run build:exe          # dist/exe/${name}: one file that needs nothing

dist/${name} --install ~/.local/bin    # a link for each command
source <(dist/${name} completion bash)
\`\`\`

The commands are in \`src/commands.ts\`. Files in \`assets/\` are embedded in both builds.
\`${archive}\` is the copy of jird that this project uses; commit it with the rest.
With \`jird.json\`, others install the tool from this repository by \`jird pkg install\`.
`,
  };
}
