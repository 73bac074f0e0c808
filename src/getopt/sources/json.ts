import type json5 from "json5";
import { onUse } from "../../../std/on-use.js";
import { quoteLiteral, withLiterals } from "./literals.js";

const parser = /* @__PURE__ */ onUse<typeof json5.parse>("json5/lib/parse.js", () => require("json5/lib/parse.js"));

type Refuse = (line: number, reason: string) => Error;

/** A comment, a string or a bare word. What is not closed ends with its line or the file, which keeps this linear. */
const tokens =
  /(?:\/\/|#)[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[\s\S][^'\\\n]*)*'?|[\w$.+-]+/g;

/** Reads JSON that may have comments and trailing commas. */
export function parseJson(source: string, refuse: Refuse): unknown {
  const text = source.replace(tokens, (token: string, offset: number) => {
    if (token.startsWith("#")) return "";
    if (!/^["']/.test(token)) return token;

    // JSON5 drops a backslash that escapes nothing, which would turn C:\Users into C:Users.
    if (token.replace(/\\["'\\/bfnrtu\n]/g, "").includes("\\")) {
      throw refuse(source.slice(0, offset).split("\n").length, "a backslash in a JSON string must be doubled");
    }

    // The library prints a warning about these two.
    return token.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
  });

  const isBlank = text.replace(tokens, (token) => (/^\/\/|^\/\*[\s\S]*\*\/$/.test(token) ? "" : token)).trim() === "";
  return isBlank ? {} : withLiterals(parse(text, refuse), parse(text.replace(tokens, quoteLiteral), refuse));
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
    throw refuse(lineNumber, `invalid JSON at column ${columnNumber}`);
  }
}
