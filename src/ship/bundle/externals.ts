// The packages that `--external` leaves out, which a bundle loads from the node_modules beside it.
import { sep } from "node:path";

/** The package that a specifier leads into, if it is one of `names`. */
export function externalPackage(specifier: string, names: string[]): string | undefined {
  return names.find((name) => `${specifier}/`.startsWith(`${name}/`));
}

/**
 * A CommonJS module that gives what `import` would. Node cannot be asked how it would resolve an import from another
 * file than the caller's, so the package's file is the one that the build has `found`, while the package has that.
 */
export function importingModule(specifier: string, name: string, found: string, isDynamic: boolean): string {
  const path = found.replaceAll(sep, "/");
  const start = path.lastIndexOf(`node_modules/${name}/`);
  const file = start < 0 ? "" : path.slice(start + "node_modules/".length);

  return `
    const { existsSync } = require("node:fs");
    const specifier = ${JSON.stringify(specifier)}, file = ${JSON.stringify(file)};
    const folder = __jird.require.resolve.paths(specifier).find((each) => existsSync(each + ${JSON.stringify(`/${name}`)}));
    const path = file && existsSync(folder + "/" + file) ? folder + "/" + file : __jird.require.resolve(specifier);
    ${isDynamic ? asynchronously : synchronously}`;
}

const asynchronously = 'module.exports = __jird.import(require("node:url").pathToFileURL(path).href);';

const synchronously = `
  const loaded = __jird.require(path);
  const names = require("node:util").types.isModuleNamespaceObject(loaded) ? loaded : { ...loaded, default: loaded };
  Object.defineProperty(exports, "__esModule", { value: true });
  for (const name of Object.keys(names)) {
    if (name !== "__esModule") Object.defineProperty(exports, name, { get: () => names[name], enumerable: true });
  }`;
