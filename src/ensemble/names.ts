import { quoted } from "../../std/printable.js";

/** Ids and roles become parts of file names and of NATS subjects. */
export function isName(name: unknown): name is string {
  return typeof name === "string" && /^\w[\w.-]{0,63}$/.test(name);
}

export function checkName(what: string, name: string): string {
  if (isName(name)) return name;

  throw new TypeError(
    `${what} is up to 64 letters, digits, "_", "." and "-", and starts with neither of the last two; got ${quoted(String(name))}`,
  );
}
