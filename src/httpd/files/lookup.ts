// From a path to what answers it.
import { bytesOf } from "../server/request-path.js";
import { BriefCache } from "./brief-cache.js";
import { statusOfFailure } from "./failures.js";
import { makeResource, type Resource } from "./resource.js";
import type { Entry, Root } from "./root.js";
import { readStoredFile, type StoredFile } from "./stored-file.js";

export type Found =
  | { readonly kind: "file"; readonly resource: Resource }
  /** A folder named without its final slash is `unslashed`; one with no index is a `folder`. */
  | { readonly kind: "unslashed" | "folder" | "servlet"; readonly realPath: string }
  | { readonly kind: "refused"; readonly status: 403 | 404 };

const missing: Found = { kind: "refused", status: 404 };

/** About what an entry of the cache takes beside its path and its content, in bytes. */
const entrySize = 1024;

export function makeLookup(root: Root, headers: Record<string, string>, cacheSize: number): (path: string) => Found {
  const cache = new BriefCache<Found>(cacheSize);

  function look(path: string, entry: Entry | undefined): Found {
    if (!entry) return missing;

    const { kind, realPath } = entry;
    if (kind === "servlet") return { kind, realPath };
    if (kind === "file") return lookAtFile(path, entry);
    if (!path.endsWith("/")) return { kind: "unslashed", realPath };

    const index = root.findIfThere(`${path}index.html`);
    return index?.kind === "file" ? lookAtFile(`${path}index.html`, index) : { kind, realPath };
  }

  function lookAtFile(path: string, entry: Entry): Found {
    const file = read(entry);
    if (!file) return missing;

    const resource = makeResource(path, file, headers, (extension) => read(root.findIfThere(path + extension)));
    return { kind: "file", resource };
  }

  function lookAndKeep(path: string): Found {
    let found: Found;

    try {
      found = look(path, root.find(path));
    } catch (error) {
      found = { kind: "refused", status: statusOfFailure(error) };
    }

    const forms = found.kind === "file" ? [found.resource.plain, ...found.resource.compressed] : [];
    const contentSize = forms.reduce((sum, { file }) => sum + file.start.length, 0);

    // A long file is opened again to be sent, and must then be the one that its headers describe.
    if (forms.every(({ file }) => file.start.length === file.size)) {
      cache.offer(path, found, entrySize + path.length + contentSize);
    }

    return found;
  }

  return (path) => cache.get(path) ?? lookAndKeep(path);
}

function read(entry: Entry | undefined): StoredFile | undefined {
  return entry?.kind === "file" ? readStoredFile(bytesOf(entry.realPath)) : undefined;
}
