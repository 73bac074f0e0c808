// The JavaScript of dist/. Its shape serves start-up time; docs/architecture.md gives the reasons.
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { transform } from "esbuild";
import { importPaths } from "./tsup.config.mjs";

/** Each file that a run loads costs time. So a part is one file: these modules, and what they import that no earlier part has. */
const parts = {
  errors: ["src/getopt/messages.ts", "src/getopt/suggestion.ts", "src/multicall/error-report.ts"],
  help: [
    "src/multicall/actions.ts",
    "src/multicall/built-in-commands.ts",
    "src/multicall/versions.ts",
    "src/describe/help.ts",
  ],
  tab: ["src/multicall/tab.ts"],
  ports: ["std/ports/index.ts", "std/ports/standard-input.ts", "src/getopt/values/file-ports.ts"],
};

const alwaysLoaded = ["package.json", "src/getopt/values/file-checks.ts"];

/** `--` keeps Node from taking a flag such as `--env-file`, and BusyBox's `env` cannot pass it. */
const launcher = '#!/usr/bin/env sh\n":" //; exec node -- "$0" "$@"\n';

/** A bundler follows the literal `require` in `load`, and Node needs one made. That of `node -e` resolves from the wrong folder. */
const deferModule = `
  const makeRequire = () => process.getBuiltinModule("node:module").createRequire(import.meta.url);
  const hasRequire = () => typeof require === "function" && require !== globalThis.require;
  const get = (lazy, key) => (lazy.module ??= lazy.load(hasRequire() ? undefined : makeRequire()))[key];

  export const deferred = (load) => new Proxy({ load }, { get });`;

/** Lowers `import defer`, which Node lacks, to a `require` on first use. Rollup sees an `import()`, and so cuts there. */
const deferredImports = {
  name: "deferred-imports",
  resolveId: (name) => (name === "defer:" ? name : null),
  load: (name) => (name === "defer:" ? deferModule : null),

  transform(source) {
    const lowered = source.replaceAll(
      /^import defer \* as (\w+) from (".+");$/gm,
      "const $1 = /* @__PURE__ */ deferred((madeRequire) => DEFERRED(import($2)));",
    );

    return lowered === source ? null : `import { deferred } from "defer:";\n${lowered}`;
  },

  renderChunk(code, { name }) {
    const lowered = code
      .replaceAll(/DEFERRED\(Promise\.resolve\(\)\.then\(\(\) => ([\w$]+)\)\)/g, "$1")
      .replaceAll(
        /DEFERRED\(Promise\.resolve\(\)\.then\(\(\) => (require\('.+?'\))\)(?:\.then\(n => n(\.[\w$]+)\))?\)/g,
        "$1$2",
      )
      .replaceAll(
        /DEFERRED\(import\(('.+?')\)(?:\.then\(n => n(\.[\w$]+)\))?\)/g,
        "(madeRequire ? madeRequire($1) : require($1))$2",
      );

    if (lowered.includes("DEFERRED(")) this.error(`${name}: an import defer was not lowered`);
    return lowered;
  },
};

const typeScript = {
  name: "typescript",

  resolveId(name, importer) {
    if (importer && !name.startsWith(".")) return false;
    return importer && resolve(dirname(importer), name.replace(/\.js$/, ".ts"));
  },

  load: (path) =>
    path.endsWith("package.json") ? `export const version = "${JSON.parse(readFileSync(path)).version}";` : null,
  transform: async (source) => (await transform(source, { loader: "ts", target: "node20.19" })).code,
};

const finishLibrary = {
  name: "finish-library",
  buildStart: () => rmSync("dist", { recursive: true, force: true }),
  renderChunk: (code, { name }) => (name === "core" ? minify(code) : transform(code, { minifySyntax: true })),
};

const importMeta = {
  url: 'require("node:url").pathToFileURL(__filename).href',
  filename: "__filename",
  dirname: "__dirname",
};

const finishCommand = {
  name: "finish-command",
  resolveImportMeta: (property) => importMeta[property],
  writeBundle: () => chmodSync("dist/jird.cjs", 0o755),

  async renderChunk(code, { isEntry }) {
    return (isEntry ? launcher : "") + (await minify(code, "cjs"));
  },
};

/** Keeps what esbuild would drop: the names of classes, and the annotations that let authors' bundlers shake the rest. */
async function minify(source, format = "esm") {
  const marked = source
    .replaceAll("= /* @__PURE__ */", "= PURE ||")
    .replaceAll(/^class (\w+Error|OutputPort) .*\{$/gm, '$& static name = "$1";');
  const { code } = await transform(marked, { minify: true, format, lineLimit: 200 });

  return code.replaceAll(/\bPURE\s*\|\|/g, "/*@__PURE__*/");
}

const treeshake = { moduleSideEffects: (path) => path.startsWith(resolve("bin")) };
const output = { dir: "dist", generatedCode: { preset: "es2015", symbols: false }, hoistTransitiveImports: false };

const library = {
  input: importPaths,
  plugins: [deferredImports, typeScript, finishLibrary],
  treeshake,
  preserveEntrySignatures: "strict",
  output: {
    ...output,
    manualChunks: { core: ["src/index.ts", ...alwaysLoaded], ...parts },
    chunkFileNames: "part-[name].js",
  },
};

/** The `jird` command is CommonJS, with a library of its own, since Node starts that without its ES module loader. */
const command = {
  input: { jird: "bin/jird.ts" },
  plugins: [deferredImports, typeScript, finishCommand],
  treeshake,
  preserveEntrySignatures: false,
  output: {
    ...output,
    format: "cjs",
    interop: "auto",
    manualChunks: { jird: ["bin/jird.ts", ...alwaysLoaded], script: ["src/script/run/parse-args.ts"], ...parts },
    entryFileNames: "[name].cjs",
    chunkFileNames: "jird-[name].cjs",
  },
};

export default [library, command];
