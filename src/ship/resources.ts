// The import path "jird/resources": a tool's `assets` folder, read alike from disk and from a bundle.

import { decodeText } from "../../std/ports/input/decoding.js";
import { statusAt } from "../../std/ports/system/descriptor.js";
import { buildInfo } from "../multicall/dispatch/build-info.js";
import { assetsFolder } from "./folders.js";

/** The text of a file in the tool's `assets` folder, such as "templates/report.html". Throws if there is none. */
export function resourceRead(name: string, settings?: { encoding?: string }): string {
  return decodeText(resourceReadBytes(name), name, settings?.encoding);
}

/** The bytes of a file in the tool's `assets` folder. Throws if there is none. */
export function resourceReadBytes(name: string): Uint8Array {
  const bytes = findResource(name)?.();
  if (bytes) return bytes;

  const message = `there is no resource ${JSON.stringify(name)} in the assets folder`;
  throw Object.assign(new Error(message), { code: "ENOENT" });
}

/** Whether the tool's `assets` folder has this file. A folder is not a resource. */
export function resourceExists(name: string): boolean {
  return findResource(name) !== undefined;
}

/** A function that reads the resource, if it exists. */
function findResource(name: string): (() => Uint8Array) | undefined {
  const path = resourcePath(name);
  const embedded = buildInfo().embedded;

  if (embedded) return embedded.has(`assets/${path}`) ? () => embedded.read(`assets/${path}`) : undefined;

  const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
  const folder = unbundledAssets();
  const file = `${folder}/${path}`;

  return folder && existsSync(file) && statusAt(file)?.isFile() ? () => readFileSync(file) : undefined;
}

function resourcePath(name: string): string {
  if (typeof name !== "string") throw new TypeError(`a resource's name must be a string, got ${String(name)}`);

  const steps = name.split("/");
  if (/^\/|[\\\0]/.test(name) || steps.includes("..")) {
    throw new Error(
      `a resource's name must be a path inside the assets folder, with "/" and no "..", got ${JSON.stringify(name)}`,
    );
  }

  return steps.filter((step) => step !== "" && step !== ".").join("/");
}

/** The main script's assets. Under a test runner, which is then the main script, those of the calling module. */
function unbundledAssets(): string | undefined {
  const { existsSync, realpathSync } = process.getBuiltinModule("node:fs");
  const assetsOf = (file = "") => (existsSync(file) ? assetsFolder(realpathSync(file)) : undefined);

  return assetsOf(process.argv[1]) ?? assetsOf(callingFile());
}

function callingFile(): string | undefined {
  const { fileURLToPath } = process.getBuiltinModule("node:url");
  const { prepareStackTrace } = Error;

  Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName());
  const files = new Error().stack as unknown as (string | null)[];
  Error.prepareStackTrace = prepareStackTrace;

  const caller = files.find((file) => file && file !== files[0]) ?? undefined;
  return caller?.startsWith("file:") ? fileURLToPath(caller) : caller;
}
