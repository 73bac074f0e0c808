// No format of esbuild's takes every program: "cjs" refuses top-level `await`, and "esm" the syntax of sloppy mode.
import type { BuildOptions, Metafile, Plugin } from "esbuild";
import { type Compile, type Compiled, CompileError, moduleName } from "../compiler.js";

export interface Survey {
  metafile: Metafile;
  /** The modules that use top-level `await`. */
  awaiting: string[];
  /** The modules that load others by a computed name. */
  computing: string[];
  warnings: string[];
}

const computed = ["unsupported-require-call", "unsupported-dynamic-import"];

const logOverride = {
  ...Object.fromEntries(computed.map((id) => [id, "warning" as const])),
  "require-resolve-not-external": "silent",
} as const;

export async function survey(compile: Compile, given: BuildOptions): Promise<Survey> {
  const options = { ...given, logOverride };
  let awaiting: string[] = [];

  const { metafile, warnings } = await compile({ ...options, format: "cjs" }).catch((error) => {
    awaiting = filesAtFault(error, /^Top-level await/);
    return compileAsModule(compile, options);
  });

  return {
    metafile,
    awaiting,
    computing: warnings.filter(({ id }) => computed.includes(id)).map(({ file }) => file),
    warnings: warnings.filter(({ id }) => !computed.includes(id)).map(({ text }) => text),
  };
}

/** Each sloppy module is stood in for by one that only imports the same. */
async function compileAsModule(compile: Compile, options: BuildOptions): Promise<Compiled> {
  try {
    return await compile(options);
  } catch (error) {
    const standIns = new Map<string, string>();

    for (const file of filesAtFault(error, /due to strict mode$/)) {
      const { metafile } = await compile({ ...options, entryPoints: [`./${file}`], format: "cjs", external: ["*"] });
      const imports = (metafile.inputs[file]?.imports ?? []).filter(({ path }) => path !== "<runtime>");

      const calls = imports.map(({ path, original, kind }) => {
        return `try { await ${kind === "dynamic-import" ? "import" : "require"}(${JSON.stringify(original ?? path)}); } catch {}`;
      });
      standIns.set(file, `module.exports = async () => { ${calls.join("\n")} };`);
    }

    return compile({ ...options, plugins: [standInPlugin(standIns), ...(options.plugins ?? [])] });
  }
}

function standInPlugin(standIns: Map<string, string>): Plugin {
  return {
    name: "stand-ins",
    setup(build) {
      build.onLoad({ namespace: "file", filter: /./ }, ({ path }) => {
        const contents = standIns.get(moduleName(build.initialOptions.absWorkingDir ?? "", path));

        return contents === undefined ? undefined : { contents };
      });
    },
  };
}

/** The files that have a certain fault. If none has, the error is thrown on. */
function filesAtFault(error: unknown, fault: RegExp): string[] {
  const files = error instanceof CompileError ? error.filesWith(fault) : [];
  if (files.length === 0) throw error;

  return files;
}
