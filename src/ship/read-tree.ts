import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { statusAt } from "../../std/ports/system/descriptor.js";

export type NamedContent = [name: string, content: Buffer];

/** The files below a folder, in a fixed order, each named `prefix/path`. Symbolic links are followed. */
export function readTree(folder: string, prefix: string, ancestors: string[] = []): NamedContent[] {
  const real = realpathSync(folder);
  if (ancestors.includes(real)) throw new Error(`${folder} is a link to a folder that contains it`);

  return readdirSync(folder)
    .sort()
    .flatMap((name): NamedContent[] => {
      const path = join(folder, name);
      const stats = statusAt(path);

      if (stats?.isDirectory()) return readTree(path, `${prefix}/${name}`, [...ancestors, real]);
      return stats?.isFile() ? [[`${prefix}/${name}`, readFileSync(path)]] : [];
    });
}
