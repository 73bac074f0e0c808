import { join } from "node:path";
import ts from "typescript";
import { exports } from "../../package.json";
import { repository } from "../support/scratch.js";

const options = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts", "lib.esnext.disposable.d.ts"],
  module: ts.ModuleKind.Preserve,
  types: ["node"],
  typeRoots: [join(repository, "node_modules/@types")],
  baseUrl: repository,
  paths: Object.fromEntries(
    Object.entries(exports).map(([path, files]) => [join("jird", path), [files.types ?? files]]),
  ),
};

const host = ts.createCompilerHost(options);

/** What the compiler finds wrong in these files, under `strict`, with jird's built declarations. */
export function typeErrors(paths, program = programOf(paths)) {
  return paths
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}

/** Making a program takes longer than checking a page, so many may share one. */
export function programOf(paths) {
  return ts.createProgram(paths, options, host);
}
