// The type declarations of dist/.
export const importPaths = {
  index: "src/index.ts",
  shell: "src/shell/index.ts",
  testing: "src/multicall/testing.ts",
  resources: "src/ship/resources.ts",
  std: "std/index.ts",
  "std-deque": "std/deque.ts",
  "std-errors": "std/errors.ts",
  "std-list": "std/list/index.ts",
  "std-ports": "std/ports/index.ts",
  "std-string": "std/string.ts",
};

export default {
  entry: importPaths,
  format: "esm",
  silent: true,
  dts: { only: true, banner: '/// <reference lib="esnext.disposable" />' },
};
