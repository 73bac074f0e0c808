// Builds dist/. docs/architecture.md gives the reasons for its shape.
import { readFileSync } from "node:fs";
import { dts } from "rolldown-plugin-dts";

const shield = JSON.parse(readFileSync("src/ship/bundle/shield.json", "utf8"));
const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));

/** The source of each import path. `jird/std/list` is built as `dist/std-list.js`. */
export const importPaths = {
  jird: "src/index.ts",
  "jird/shell": "src/shell/index.ts",
  "jird/testing": "src/multicall/testing/index.ts",
  "jird/resources": "src/ship/resources.ts",
  "jird/ui": "src/ui/index.ts",
  "jird/process": "src/process/index.ts",
  "jird/mcp": "src/mcp/index.ts",
  "jird/httpd": "src/httpd/index.ts",
  "jird/websocket": "src/httpd/websocket/index.ts",
  "jird/ensemble": "src/ensemble/index.ts",
  "jird/std": "std/index.ts",
  "jird/std/deque": "std/deque.ts",
  "jird/std/errors": "std/errors.ts",
  "jird/std/list": "std/list/index.ts",
  "jird/std/ports": "std/ports/index.ts",
  "jird/std/string": "std/string.ts",
};

const builtName = (path) => path.split("/").slice(1).join("-") || "index";
const input = Object.fromEntries(Object.entries(importPaths).map(([path, source]) => [builtName(path), source]));

const packages = Object.keys({ ...dependencies, ...peerDependencies });

const shared = {
  platform: "node",
  external: (name) => name.startsWith("#") || packages.some((each) => `${name}/`.startsWith(`${each}/`)),
  transform: { target: "node20.19" },
};

const keepNames = { class: true, function: false };
const minify = { compress: { keepNames }, mangle: { keepNames } };

/** Each file costs a run time, so all that `import "jird"` reaches is one. The rest loads by `import()`. */
const library = {
  ...shared,
  input,
  output: {
    dir: "dist",
    cleanDir: true,
    minify,
    charset: "ascii",
    comments: { annotation: true, legal: true, jsdoc: false },
    polyfillRequire: false,
    chunkFileNames: "part-[name].js",
    codeSplitting: { groups: [{ name: "core", test: /src[\\/]index\.ts$/ }] },
  },
};

const declarations = {
  ...shared,
  input,
  plugins: [dts({ emitDtsOnly: true })],
  output: { dir: "dist", chunkFileNames: "types-[name].js", postBanner: '/// <reference lib="esnext.disposable" />' },
};

/**
 * `--` keeps Node from taking a flag such as `--env-file`. npm's shims for Windows start the program that the first
 * line names, and Windows has no sh; but BusyBox has no `env -S`, so no one line serves both.
 */
const isForWindows = (process.env.JIRD_BUILD_FOR ?? process.platform) === "win32";
const launcher = `#!/usr/bin/env ${isForWindows ? "-S node --" : "sh"}
":" //; ${shield.sh}; exec node -- "$0" "$@"
${shield.node}`;

/** Node starts CommonJS without its ES module loader. Each script's start waits for `parse-args`, so that is one file. */
const command = {
  ...shared,
  input: { jird: "bin/jird.ts" },
  output: {
    dir: "dist",
    format: "cjs",
    minify,
    charset: "ascii",
    entryFileNames: "[name].cjs",
    chunkFileNames: "jird-[name].cjs",
    codeSplitting: {
      groups: [
        { name: "jird", test: /bin[\\/]jird\.ts$/ },
        { name: "parse-args", test: /script[\\/]run[\\/]parse-args\.ts$/ },
      ],
    },
    postBanner: ({ isEntry }) => (isEntry ? launcher : ""),
  },
};

/** A package that has only ES modules, as a file that `require` can load everywhere: see std/on-use.ts. */
const asCommonJs = (name, input, licence) => ({
  input,
  output: {
    file: `dist/${name}.cjs`,
    format: "cjs",
    exports: "named",
    minify,
    charset: "ascii",
    postBanner: `/*! ${input}\n\n${readFileSync(`node_modules/${licence}`, "utf8")}*/`,
  },
});

export default [
  library,
  command,
  asCommonJs("yargs-parser", "yargs-parser/browser", "yargs-parser/LICENSE.txt"),
  asCommonJs("babel-parser", "@babel/parser", "@babel/parser/LICENSE"),
  asCommonJs("east-asian-width", "get-east-asian-width", "get-east-asian-width/license"),
  ...(process.env.WITHOUT_TYPES ? [] : [declarations]),
];
