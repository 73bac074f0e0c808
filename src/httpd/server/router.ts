import { quoted } from "../../../std/printable.js";
import { type DirectAnswer, directAnswer, type FolderHandler } from "./handler.js";
import { toByteString } from "./request-path.js";

export interface Route {
  /** The path that the handler was registered at, as a byte string. */
  readonly mount: string;
  readonly handler: FolderHandler;
  readonly direct: DirectAnswer | undefined;
}

export class Router {
  readonly #routes = new Map<string, Route>();
  readonly #fallback: Route;
  /** The routes that end in a slash, longest first. */
  #trees: Route[] = [];

  constructor(defaultHandler: FolderHandler) {
    this.#fallback = routeOf("/", defaultHandler);
  }

  add(path: string, handler: FolderHandler): void {
    const route = routeOf(path, handler);

    this.#routes.set(route.mount, route);
    this.#sortTrees();
  }

  remove(path: string): boolean {
    const wasThere = this.#routes.delete(toByteString(path));

    this.#sortTrees();
    return wasThere;
  }

  find(path: string): Route {
    const exact = this.#routes.get(path);
    if (exact) return exact;

    for (const route of this.#trees) {
      // A folder also gets its name without the slash, to redirect it.
      if (path.startsWith(route.mount) || (route.direct && `${path}/` === route.mount)) return route;
    }

    return this.#fallback;
  }

  #sortTrees(): void {
    this.#trees = [...this.#routes.values()]
      .filter(({ mount }) => mount.endsWith("/"))
      .sort((left, right) => right.mount.length - left.mount.length);
  }
}

function routeOf(path: string, handler: FolderHandler): Route {
  if (typeof path !== "string" || !path.startsWith("/")) {
    throw new TypeError(`a handler's path must start with "/", got ${quoted(String(path))}`);
  }

  if (typeof handler !== "function") {
    throw new TypeError(`the handler of ${quoted(path)} must be a function, such as app.fetch, got ${typeof handler}`);
  }

  return { mount: toByteString(path), handler, direct: path.endsWith("/") ? handler[directAnswer] : undefined };
}
