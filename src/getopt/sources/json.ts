import type json5 from "json5";
import { countNewlines, jsonDepthLimit, nestedTooDeeply } from "../../../std/json-syntax.js";
import { onUse } from "../../../std/on-use.js";
import { quoteLiteral, withLiterals } from "./literals.js";
import { lookalikeHint } from "./lookalikes.js";

const parser = /* @__PURE__ */ onUse<typeof json5.parse>("json5/lib/parse.js", () => require("json5/lib/parse.js"));

type Refuse = (line: number, reason: string) => Error;

/** A comment, a string, a bare word or a bracket. What is not closed ends with its line or the file, which keeps this linear. */
const tokens =
  /(?:\/\/|#)[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'?|[^\s"'#/,:[\]{}]+|[[\]{}]/g;

/** Reads JSON that may have comments and trailing commas. */
export function parseJson(source: string, refuse: Refuse): unknown {
  checkTokens(source, refuse);

  const text = source.replace(tokens, (token: string) => {
    if (token.startsWith("#")) return "";

    // The library prints a warning about these two.
    return /^["']/.test(token) ? token.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029") : token;
  });

  const isBlank = text.replace(tokens, (token) => (/^\/\/|^\/\*[\s\S]*\*\/$/.test(token) ? "" : token)).trim() === "";
  return isBlank ? {} : withLiterals(parse(text, refuse), parse(text.replace(tokens, quoteLiteral), refuse));
}

function checkTokens(source: string, refuse: Refuse): void {
  const refuseAt = (offset: number, reason: string) => refuse(countNewlines(source.slice(0, offset)) + 1, reason);
  let depth = 0;

  for (const { 0: token, index } of source.matchAll(tokens)) {
    if (token === "]" || token === "}") depth--;
    if ((token === "[" || token === "{") && ++depth > jsonDepthLimit) throw refuseAt(index, nestedTooDeeply());

    // JSON5 drops a backslash that escapes nothing, which would turn C:\Users into C:Users.
    if (/^["']/.test(token) && token.replace(/\\["'\\/bfnrtu\n]/g, "").includes("\\")) {
      throw refuseAt(index, "a backslash in a JSON string must be doubled");
    }
  }
}

function parse(text: string, refuse: Refuse): unknown {
  try {
    return parser()(text);
  } catch (error) {
    const { lineNumber, columnNumber, message } = error as Error & { lineNumber: number; columnNumber: number };

    // The library's message quotes the file, which may hold secrets.
    if (message.includes("end of input")) throw refuse(lineNumber, "the JSON ends too early");

    // It counts a line break as column 0 of the next line.
    if (columnNumber === 0) throw refuse(lineNumber - 1, "invalid JSON at the end of the line");
    throw refuse(lineNumber, `invalid JSON at column ${columnNumber}${lookalikeHint(text, lineNumber)}`);
  }
}
