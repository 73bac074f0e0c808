import { statusAt } from "../../std/ports/system/descriptor.js";
import { quoteShellWords } from "../shell/quote.js";
import { placesInPath } from "../shell/search-path.js";

interface SearchPath {
  readonly PATH: string;
  remove(): void;
}

/** A script calls `jird` by that name, but an agent's client starts its servers by their paths, with a bare PATH. */
export function withJirdInPath(jird: readonly string[], PATH = ""): SearchPath | undefined {
  const { mkdtempSync, rmSync, writeFileSync } = process.getBuiltinModule("node:fs");
  const { delimiter, join } = process.getBuiltinModule("node:path");

  if (jird[0] === "jird" || placesInPath("jird", PATH).some((place) => statusAt(place)?.isFile())) return undefined;

  const folder = mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), "jird-"));
  writeFileSync(join(folder, "jird"), `#!/bin/sh\nexec ${quoteShellWords(jird)} "$@"\n`, { mode: 0o700 });

  return { PATH: PATH + delimiter + folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
