import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { findAddon } from "./addons.js";

const createRequire = String.raw`(?:\w+\.|process\.getBuiltinModule\("node:module"\)\.)?createRequire\(import\.meta\.url\)`;

const ownRequire = new RegExp(`^(?:const|let|var) require = ${createRequire};?(?=\\s*$)`, "gm");
const passingRequire = new RegExp(String.raw`(?<![.\w])${createRequire}(?=\(["'])`, "g");
const mainTest = /(?<=\bif \()(?:require\.main === module|import\.meta\.main)(?=\))/g;
const addonSearch = /\brequire\(["'](?:bindings|node-gyp-build)["']\)\((?:["']([\w.-]+)["']|(?:[^()]|\([^()]*\))*)\)/g;

/** Rewrites the idioms that hide from esbuild what a module loads, or whether it is the main one. */
export function nodeIdiomsPlugin(entry: string, target: string): Plugin {
  return {
    name: "node-idioms",
    setup(build) {
      build.onLoad({ namespace: "file", filter: /\.[cm]?[jt]sx?$/ }, ({ path }) => {
        const source = readFileSync(path, "utf8");
        const warnings: { text: string }[] = [];

        function requireAddon(search: string, name: string | undefined): string {
          const addon = findAddon(path, name, target);
          if (!addon) warnings.push({ text: `found no addon built for ${target} to embed for ${path}` });

          return addon ? `require(${JSON.stringify(addon)})` : search;
        }

        // The padding keeps columns where they were.
        const contents = source
          .replace(ownRequire, "")
          .replace(passingRequire, (text) => "require".padEnd(text.length))
          .replace(mainTest, (text) => String(path === entry).padEnd(text.length))
          .replace(addonSearch, requireAddon);

        return contents === source && warnings.length === 0 ? undefined : { contents, warnings, loader: "default" };
      });
    },
  };
}
