// jird's own code in a bundle, as against the author's and that of other packages.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ignoreErrors } from "../../../std/errors.js";
import { readManifest } from "../project.js";
import type { Graph } from "./graph.js";

/** Whether a module is one of the built files that `import "jird"` leads to. */
export function isJirds(module: string, root: string): boolean {
  return (
    /(^|\/)dist\/(part-[^/]+|index\.js)$/.test(module) && readManifest(join(root, module, "../.."))?.name === "jird"
  );
}

/** False only if no code but jird's core, and what that loads, can name `process.stdout` or `process.stderr`. */
export function mayUseStreams({ entry, modules, computing, tangled }: Graph, root: string): boolean {
  const others = new Set([entry, ...tangled]);

  for (const name of others) {
    for (const { target } of modules.get(name)?.edges ?? []) if (!isJirds(target, root)) others.add(target);
  }

  const codeOf = (name: string) => ignoreErrors(() => readFileSync(join(root, name), "utf8")) ?? "stdout";
  return [...others].some((name) => computing.includes(name) || /\bstd(out|err)\b/.test(codeOf(name)));
}
