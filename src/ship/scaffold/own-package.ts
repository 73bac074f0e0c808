import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildInfo } from "../../multicall/dispatch/build-info.js";
import { readManifest } from "../project.js";
import { type NamedContent, readTree } from "../read-tree.js";
import { tarball } from "./tarball.js";

/** The name under which a bundled jird carries its package. */
export const embeddedPackage = "jird.tgz";

/** The running jird, as an archive that npm can install. */
export function ownPackage(): Uint8Array {
  return buildInfo().embedded?.read(embeddedPackage) ?? packJird(dirname(import.meta.dirname));
}

/** Packs the built jird in a folder. Its scripts are left out, since they need the sources. */
export function packJird(folder: string): Buffer {
  const manifest = { ...readManifest(folder), scripts: undefined, devDependencies: undefined, workspaces: undefined };

  const notices = ["LICENSE", "README.md"]
    .filter((name) => existsSync(join(folder, name)))
    .map((name): NamedContent => [`package/${name}`, readFileSync(join(folder, name))]);

  return tarball([
    ["package/package.json", Buffer.from(JSON.stringify(manifest, null, 2))],
    ...notices,
    ...readTree(join(folder, "dist"), "package/dist"),
    ...(existsSync(join(folder, "docs")) ? readTree(join(folder, "docs"), "package/docs") : []),
  ]);
}
