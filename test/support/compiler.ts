import { transformSync } from "esbuild";

/** TypeScript as a module that Node runs. */
export function toJavaScript(source) {
  return transformSync(source, { loader: "ts", format: "esm", target: "node20" }).code;
}

/** TypeScript as the content of an executable file. */
export function toProgram(source) {
  const code = toJavaScript(source);

  return code.startsWith("#!") ? code : `#!/usr/bin/env node\n${code}`;
}
