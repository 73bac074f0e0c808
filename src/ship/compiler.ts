import { createRequire } from "node:module";
import { relative, resolve, sep } from "node:path";
import type * as esbuild from "esbuild";
import { findInstalled, findPeer } from "./peers.js";

export interface Compiled {
  code: string;
  /** Every output, by its name in the metafile. */
  files: Map<string, string>;
  metafile: esbuild.Metafile;
  warnings: { id: string; file: string; text: string }[];
}

export type Compile = (options: esbuild.BuildOptions) => Promise<Compiled>;

/** esbuild has found faults in the source. */
export class CompileError extends Error {
  readonly #messages: esbuild.Message[];

  constructor(messages: esbuild.Message[], root: string) {
    super(messages.map((message) => describeMessage(message, root)).join("\n"));
    this.#messages = messages;
  }

  /** The files that have a certain fault, relative to the project's root. */
  filesWith(fault: RegExp): string[] {
    return [...new Set(this.#messages.flatMap(({ text, location }) => (fault.test(text) && location?.file) || []))];
  }
}

/** Compiles a project to ES modules in memory, with the esbuild that is found from `toolRoot`. */
export function makeCompiler(root: string, toolRoot = root): Compile {
  const { build }: typeof esbuild = createRequire(import.meta.url)(findPeer("esbuild", toolRoot));

  return async ({ plugins = [], ...options }) => {
    try {
      const { outputFiles, metafile, warnings } = await build({
        absWorkingDir: root,
        bundle: true,
        platform: "node",
        format: "esm",
        keepNames: true,
        logLevel: "silent",
        // A command's source often has no extension, and TypeScript's syntax includes JavaScript's.
        loader: { "": "ts" },
        resolveExtensions: [".tsx", ".ts", ".jsx", ".js", ".json", ".node"],
        // Without this, esbuild picks files that packages mean for bundlers, and not those that Node would load.
        conditions: ["module-sync"],
        plugins: [...plugins, fallBackOnThisJird(root)],
        ...options,
        write: false,
        metafile: true,
      });

      return {
        code: outputFiles[0]?.text ?? "",
        files: new Map(outputFiles.map(({ path, text }) => [moduleName(root, path), text])),
        metafile,
        warnings: warnings.map((each) => ({
          id: each.id,
          file: each.location?.file ?? "",
          text: describeMessage(each, root),
        })),
      };
    } catch (error) {
      const { errors } = error as Partial<esbuild.BuildFailure>;
      throw errors ? new CompileError(errors, root) : error;
    }
  };
}

/** What esbuild calls a file. */
export function moduleName(root: string, file: string): string {
  return relative(root, file).replaceAll(sep, "/");
}

/** Lets a lone script import "jird" with nothing installed. */
function fallBackOnThisJird(root: string): esbuild.Plugin {
  return {
    name: "this-jird",
    setup(build) {
      build.onResolve({ filter: /^jird(\/|$)/ }, async ({ path, kind, resolveDir, pluginData }) => {
        if (pluginData === "installed") return undefined;

        const installed = await build.resolve("jird", { kind, resolveDir, pluginData: "installed" });
        return installed.path ? undefined : { path: findInstalled(path, root) };
      });
    },
  };
}

function describeMessage({ text, location }: esbuild.Message, root: string): string {
  if (!location) return text;

  const { file, line, lineText } = location;
  const before = Buffer.from(lineText).subarray(0, location.column).toString();
  const heading = `${relative(".", resolve(root, file))}:${line}:${before.length + 1}: ${text}`;
  const isMinified = lineText.length > 200;

  return isMinified ? heading : `${heading}\n  ${lineText}\n  ${before.replace(/[^\t]/g, " ")}^`;
}
