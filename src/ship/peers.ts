import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import type { peerDependencies } from "../../package.json";

type Peer = keyof typeof peerDependencies;

const installers = {
  "pnpm-lock.yaml": "pnpm add --save-dev",
  "yarn.lock": "yarn add --dev",
  "bun.lock": "bun add --dev",
};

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

/** Throws an error that says how to install those of the optional peers that are missing. */
export function checkPeers(names: Peer[], root: string): void {
  // Bun's package has no module to import.
  const missing = names.filter((name) => !findInstalled(name === "bun" ? "bun/package.json" : name, root));
  if (missing.length === 0) return;

  const packages = missing.join(" and ");
  const lack = missing.length > 1 ? `the packages ${packages}, which are` : `the package ${packages}, which is`;

  throw new Error(`this needs ${lack} not installed; ${installAdvice(root)} ${missing.join(" ")}`);
}

/** The main file of an optional peer. */
export function findPeer(name: Peer, root: string): string {
  checkPeers([name], root);

  return findInstalled(name, root) as string;
}

function installAdvice(root: string): string {
  const isJirdGlobal = /[\\/](lib|npm)[\\/]node_modules[\\/]jird[\\/]/.test(import.meta.filename);
  if (isJirdGlobal && !existsSync(join(root, "package.json"))) return "run: npm install --global";

  const installer = Object.entries(installers).find(([file]) => existsSync(join(root, file)))?.[1];
  return `in ${root}, run: ${installer ?? "npm install --save-dev"}`;
}
