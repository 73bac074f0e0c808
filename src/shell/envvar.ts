import { asString, type StringPart } from "../../std/as-string.js";

/** Makes the name of an environment variable: `toEnvvar("my-tool", "log level")` is `MY_TOOL_LOG_LEVEL`. */
export function toEnvvar(...parts: StringPart[]): string {
  return parts
    .map((part) => asString(part))
    .filter((text) => text !== "")
    .join("_")
    .toUpperCase()
    .replace(/[^A-Z0-9]+/g, "_");
}
