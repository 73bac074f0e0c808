// `eval` and `load`: an operator's code, in the server's own process.
import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { constants, Script } from "node:vm";
import { withoutStarting } from "../../multicall/dispatch/main.js";
import { messageOf } from "../errors.js";
import type { RequestOf, ResultOf } from "../session/messages.js";
import { unfitForJson } from "../session/plain-data.js";
import { newInstance } from "../transport/listing.js";
import { statePath, writePrivateFile } from "../trust/state.js";
import { registerActor, thisProcess } from "./this-process.js";

export class Workbench {
  /** The modules whose exports `eval` can name. A later one hides an earlier one's. */
  readonly #modules: object[] = [];
  readonly #lentNames = new Set<string>();
  readonly #require = createRequire(resolve("package.json"));
  readonly #onRejection: (error: unknown) => void;
  #lastDigest = "";

  constructor(report: (problem: string) => void) {
    this.#onRejection = (error) => report(`a promise that nobody awaited failed: ${messageOf(error)}`);
  }

  close(): void {
    process.off("unhandledRejection", this.#onRejection);
  }

  show(module: object): void {
    this.#modules.push(module);
  }

  async evaluate(code: string): Promise<ResultOf<"eval">> {
    this.#lendNames();

    // An operator's typo must not end the server, and nothing tells their promises from its own.
    process.off("unhandledRejection", this.#onRejection).on("unhandledRejection", this.#onRejection);

    const value: unknown = await compile(code).runInThisContext({ displayErrors: false });
    return { text: inspect(value, { depth: 4 }), ...(!unfitForJson(value) && { value }) };
  }

  async load(request: RequestOf<"load">): Promise<void> {
    if ("library" in request) return this.show(await import(this.#urlOf(request.library)));

    const digest = createHash("sha256").update(request.code).digest("hex");
    if (digest === this.#lastDigest && !request.force) return;

    const path = statePath("loading", `${newInstance()}.mjs`);
    writePrivateFile(path, request.code, { replace: true });

    try {
      this.#lastDigest = "";
      this.show(await withoutStarting(() => import(pathToFileURL(path).href)));
      this.#lastDigest = digest;
    } finally {
      rmSync(path, { force: true });
    }
  }

  #urlOf(library: string): string {
    const found = this.#require.resolve(library);

    return found === library && !found.startsWith("/") ? found : pathToFileURL(found).href;
  }

  /** Only a script in the global scope keeps its declarations for the next. No global of the program's is replaced. */
  #lendNames(): void {
    const actors = Object.fromEntries(thisProcess().behaviours);

    for (const module of [{ actors, registerActor, require: this.#require }, ...this.#modules]) {
      for (const name of Object.keys(module)) {
        if (name in globalThis && !this.#lentNames.has(name)) continue;

        this.#lentNames.add(name);
        Reflect.defineProperty(globalThis, name, { configurable: true, get: () => Reflect.get(module, name) });
      }
    }
  }
}

/** As in Node's REPL, `{ a: 1 }` is an object, and `await` works at the top. What such code declares is not kept. */
function compile(code: string): Script {
  const settings = { filename: "eval", importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
  const forms = [
    ...(/^\s*\{/.test(code) ? [`(${code}\n)`] : []),
    ...(/\bawait\b/.test(code) ? [`(async () => (${code.replace(/;\s*$/, "")}\n))()`] : []),
    code,
    `(async () => {${code}\n})()`,
  ];

  for (const form of forms) {
    try {
      return new Script(form, settings);
    } catch {
      // The next form may fit.
    }
  }

  return new Script(code, settings);
}
