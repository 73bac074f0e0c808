import { readFileSync } from "node:fs";
import type { OnLoadResult, Plugin } from "esbuild";
import { moduleName } from "../compiler.js";
import { findChildren } from "../source/children.js";
import { mentionsPlace, placeEdits } from "../source/places.js";
import { findAddonSearches, mentionsHiddenRequire, requireEdits } from "../source/requires.js";
import { applyEdits, type Edit, parseSource, replacing, type Syntax, sourceFiles } from "../source/syntax.js";
import { findAddon } from "./addons.js";
import { readsBesideItself } from "./left-behind.js";
import { isJirds } from "./own-code.js";

/** What the sources have shown of themselves, each by its module's name. */
export interface Findings {
  /** The modules that are started as a thread or a child process. */
  children: Set<string>;
  /** The modules that look for files beside their own. */
  readers: Set<string>;
}

const quote = JSON.stringify;

/** Adapts the idioms that rest on a module's being a file of its own. */
export function idiomsPlugin(root: string, entry: string, target: string, findings: Findings): Plugin {
  const loaded = new Map<string, OnLoadResult | undefined>();

  function childEdits(syntax: Syntax, path: string): Edit[] {
    // The tool's own file is there to be forked.
    const children = findChildren(syntax, path).filter(({ source, isThread }) => isThread || source !== entry);

    return children.map(({ argument, source }) => {
      findings.children.add(moduleName(root, source));
      return replacing(argument, `__jird.childScript(${quote(moduleName(root, source))})`);
    });
  }

  function load(path: string): OnLoadResult | undefined {
    // jird's core is written for any bundler, and is slow to parse.
    if (path.endsWith("part-core.js") && isJirds(moduleName(root, path), root)) return undefined;

    const code = readFileSync(path, "utf8");
    const syntax = (mentionsPlace.test(code) || mentionsHiddenRequire.test(code)) && parseSource(code, path);
    if (!syntax) return undefined;

    const edits = [...requireEdits(syntax), ...childEdits(syntax, path)];
    const warnings = [];

    for (const { call, name } of findAddonSearches(syntax)) {
      const addon = findAddon(path, name, target);

      if (addon) edits.push(replacing(call, `require(${quote(addon)})`));
      else warnings.push({ text: `found no addon built for ${target} to embed for ${path}` });
    }

    if (readsBesideItself(syntax, edits)) findings.readers.add(moduleName(root, path));

    const contents = applyEdits(code, [...edits, ...placeEdits(syntax, moduleName(root, path))]);
    return { contents, warnings, loader: "default" };
  }

  return {
    name: "idioms",
    setup(build) {
      build.onLoad({ namespace: "file", filter: sourceFiles }, ({ path }) => {
        if (!loaded.has(path)) loaded.set(path, load(path));
        return loaded.get(path);
      });
    },
  };
}
