export { toEnvvar } from "./envvar.js";
export { escapeShellToken, escapeShellTokens, isEasyShellCharacter, needsShellEscape } from "./escape.js";
export { quoteShellWords, type Shell } from "./quote.js";
export { ShellSyntaxError, splitShellWords } from "./split.js";
export { type ShellValue, sh } from "./template.js";
