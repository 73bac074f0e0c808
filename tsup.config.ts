// The build is shaped by start-up time; docs/architecture.md gives the reasons.
import { readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { defineConfig, type Options } from "tsup";

const importPaths = {
  index: "src/index.ts",
  shell: "src/shell/index.ts",
  testing: "src/multicall/testing.ts",
  resources: "src/ship/resources.ts",
  std: "std/index.ts",
  "std-deque": "std/deque.ts",
  "std-errors": "std/errors.ts",
  "std-list": "std/list/index.ts",
  "std-ports": "std/ports/index.ts",
  "std-string": "std/string.ts",
};

/** The import paths that share no code with `jird` itself, and so need not load it. */
const standalone = [importPaths["std-deque"], importPaths["std-list"]];

const deferredImport = /^import defer \* as (\w+) from "(\..+)\.js";$/gm;

const launcher = '#!/usr/bin/env sh\n":" //; exec node -- "$0" "$@"\n';

function deferredFile(importer: string, specifier: string): string {
  return relative(".", resolve(dirname(importer), `${specifier}.ts`));
}

function outputName(file: string): string {
  const importPath = Object.keys(importPaths).find((name) => importPaths[name] === file);

  return importPath ?? file.replace(/\.ts$/, "").replaceAll(/[\\/]/g, "-");
}

const deferredFiles = ["src", "std", "bin"]
  .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(deferredImport)].map((match) => deferredFile(file, match[2])),
  );

const entry = {
  ...importPaths,
  ...Object.fromEntries(deferredFiles.map((file) => [outputName(file), file])),
  jird: "bin/jird.ts",
};

/**
 * Lowers `import defer`, which Node lacks, to a `require` on first use. The literal `require` is for bundlers,
 * which follow it; `node -e` has a global one that resolves from the wrong folder.
 */
function lowerDeferredImports(source: string, file: string): string {
  return source.replaceAll(deferredImport, (_, name, specifier) => {
    const path = `"./${outputName(deferredFile(file, specifier))}.js"`;
    const load = `typeof BUNDLER_REQUIRE === "function" && BUNDLER_REQUIRE !== globalThis.require
      ? BUNDLER_REQUIRE(${path})
      : process.getBuiltinModule("node:module").createRequire(import.meta.url)(${path})`;

    return `const ${name} = /* @__PURE__ */ new Proxy({}, { get: (cache, key) => (cache.module ??= ${load})[key] });`;
  });
}

/** esbuild cuts a chunk for each set of entries that share code. When all import `jird`, its code is one chunk. */
function importCore(source: string, file: string): string {
  const name = relative(".", file);
  const needsCore = Object.values(entry).includes(name) && name !== importPaths.index && !standalone.includes(name);

  return needsCore ? `import ${JSON.stringify(resolve(importPaths.index))};\n${source}` : source;
}

const startUpPlugin: NonNullable<Options["esbuildPlugins"]>[number] = {
  name: "start-up",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      contents: importCore(lowerDeferredImports(readFileSync(path, "utf8"), path), path),
      loader: "ts",
    }));
  },
};

export default defineConfig({
  entry,
  dts: { entry: importPaths, banner: '/// <reference lib="esnext.disposable" />' },
  format: "esm",
  target: "node20.19",
  clean: true,
  silent: true,
  minifyWhitespace: true,
  minifySyntax: true,
  removeNodeProtocol: false,
  esbuildPlugins: [startUpPlugin],
  esbuildOptions(options) {
    options.ignoreAnnotations = true;
  },
  plugins: [
    {
      name: "finish",
      renderChunk(code, chunk) {
        const body = code.replaceAll("BUNDLER_REQUIRE", "require");
        if (basename(chunk.path) !== "jird.js") return { code: body };

        chunk.mode = 0o755;
        return { code: launcher + body };
      },
    },
  ],
});
