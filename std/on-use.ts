/**
 * Loads a CommonJS package synchronously, when it is first needed. Bundlers follow only a literal `require`, which
 * Node's ES modules lack, so the name is given both ways: `onUse("json5", () => require("json5"))`.
 */
export function onUse<Exports>(name: string, literalRequire: () => Exports): () => Exports {
  let loaded: Exports | undefined;

  function load(): Exports {
    // The global `require` of `node -e` resolves from the wrong folder.
    if (typeof require === "function" && require !== globalThis.require) return literalRequire();

    return process.getBuiltinModule("node:module").createRequire(import.meta.url)(name);
  }

  return () => (loaded ??= load());
}
