import type * as toml from "smol-toml";
import { onUse } from "../../../std/on-use.js";
import { quoteLiteral, withLiterals } from "./literals.js";

const library = /* @__PURE__ */ onUse<typeof toml>("smol-toml", () => require("smol-toml"));

/** In valid TOML: a comment, a string of each kind, or a bare word, and what follows it if it is in a key. */
const tokens =
  /#[^\n]*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|([\w.:+-]+(?: \d\d:[\w.:+-]+)?)(?=([ \t]*[=."'])?)/g;

const settings = { integersAsBigInt: "asNeeded" } as const;

export function parseToml(text: string, refuse: (line: number, reason: string) => Error): unknown {
  const { parse } = library();

  try {
    const data = parse(text, settings);
    const quoted = text.replace(tokens, (token, word, isKey) =>
      word && !isKey && !/^\.|\.$/.test(word) ? quoteLiteral(token) : token,
    );

    return withLiterals(data, parse(quoted, settings));
  } catch (error) {
    const { line, message } = error as toml.TomlError;

    // Below its first line the message quotes the file, which may hold secrets.
    throw refuse(line, (message.split("\n", 1)[0] as string).replace("Invalid TOML document", "invalid TOML"));
  }
}
