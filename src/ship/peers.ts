import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const installers = { "pnpm-lock.yaml": "pnpm add --save-dev", "yarn.lock": "yarn add --dev" };

/** Finds a file of an installed package: in the user's project first, and then beside jird. */
export function findInstalled(specifier: string, root: string): string | undefined {
  for (const base of [join(root, "package.json"), import.meta.url]) {
    try {
      return createRequire(base).resolve(specifier);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }

  return undefined;
}

/** The main file of an optional peer, or an error that says how to install it. */
export function findPeer(name: "esbuild" | "postject", root: string): string {
  const path = findInstalled(name, root);
  if (path) return path;

  const installer = Object.entries(installers).find(([file]) => existsSync(join(root, file)))?.[1];
  const command = `${installer ?? "npm install --save-dev"} ${name}`;

  throw new Error(`this needs the package ${name}, which is not installed; in ${root}, run: ${command}`);
}
