import type * as toml from "smol-toml";
import { countNewlines, nestedTooDeeply } from "../../../std/json-syntax.js";
import { onUse } from "../../../std/on-use.js";
import { quoteLiteral, withLiterals } from "./literals.js";
import { lookalikeHint } from "./lookalikes.js";

const library = /* @__PURE__ */ onUse<typeof toml>("smol-toml", () => require("smol-toml"));

/** In valid TOML: a comment, a string of each kind, or a bare word, and what follows it if it is in a key. */
const tokens =
  /#[^\n]*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|([\w.:+-]+(?: \d\d:[\w.:+-]+)?)(?=([ \t]*[=."'])?)/g;

type Refuse = (line: number, reason: string) => Error;

/** The library's own limit on arrays and inline tables. */
const depthLimit = 1000;

const settings = { integersAsBigInt: "asNeeded" } as const;

export function parseToml(text: string, refuse: Refuse): unknown {
  const { parse } = library();

  checkDottedKeys(text, refuse);

  try {
    const data = parse(text, settings);
    const quoted = text.replace(tokens, (token, word, isKey) =>
      word && !isKey && !/^\.|\.$/.test(word) ? quoteLiteral(token) : token,
    );

    return withLiterals(data, parse(quoted, settings));
  } catch (error) {
    const { line, message } = error as toml.TomlError;
    if (message.includes("excessively nested")) throw refuse(line, nestedTooDeeply(depthLimit));

    // Below its first line the message quotes the file, which may hold secrets.
    const reason = (message.split("\n", 1)[0] as string).replace("Invalid TOML document", "invalid TOML");
    throw refuse(line, reason + lookalikeHint(text, line));
  }
}

/** Each dot of a key makes a table, and the library sets no limit to those. */
function checkDottedKeys(text: string, refuse: Refuse): void {
  const deepKey = new RegExp(`^[\\t []*(?:[\\w-]+[\\t ]*\\.[\\t ]*){${depthLimit}}`, "m").exec(text);

  if (deepKey) throw refuse(countNewlines(text.slice(0, deepKey.index)) + 1, nestedTooDeeply(depthLimit));
}
