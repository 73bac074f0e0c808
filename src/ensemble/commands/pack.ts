import { makeCompiler } from "../../ship/compiler.js";
import { findProject } from "../../ship/project.js";

/** A source file and all that it imports, as one module that needs nothing of the server but Node. */
export async function pack(file: string): Promise<string> {
  const { entry, root } = findProject(file);

  const { code } = await makeCompiler(root)({
    entryPoints: [entry],
    target: "node20.19",
    // For the CommonJS packages within, which ask for Node's own modules.
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(`${process.cwd()}/`);' },
  });

  return code;
}
