// The type checker on a tool of 200 commands. Both handlers are checked against their specs.
import { join } from "node:path";
import { command, compare, repository, workspace } from "./measure.mjs";
import { toolSource } from "./tools.mjs";

// stricli derives the spec's type from the handler's, so its authors annotate that.
const annotated = (source) =>
  source.replaceAll("({ times, loud }, name)", "({ times, loud }: { times: number; loud: boolean }, name: string)");

const cwd = workspace({
  "empty.mts": "export {};",
  "jird.mts": toolSource("jird", 200),
  "stricli.mts": annotated(toolSource("stricli", 200)),
});

const tsc = join(repository, "node_modules/typescript/bin/tsc");
const options = "--noEmit --strict --skipLibCheck --module nodenext --target es2022 --lib es2022 --types node";
const check = (name) => [name, command(process.execPath, [tsc, ...options.split(" "), `${name}.mts`], { cwd })];

await compare("Type-check 200 commands", Object.fromEntries(["stricli", "jird", "empty"].map(check)));
