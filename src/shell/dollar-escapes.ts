import { fromRawBytes } from "../../std/raw-bytes.js";

const namedEscapes: Record<string, string> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  "'": "'",
  '"': '"',
  "?": "?",
};

/** A run of byte escapes is one match, because together they may spell one UTF-8 character. */
const anyEscape =
  /((?:\\[0-7]{1,3}|\\x[\da-fA-F]{1,2})+)|\\(u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8})|\\c(\\\\|[?-_a-z])|\\(.)/gu;

/** The text that the inside of `$'…'` stands for. An unknown escape is kept as it is, as in bash. */
export function decodeDollarEscapes(body: string): string {
  return body.replace(anyEscape, (text, bytes?: string, unicode?: string, control?: string, name = "") => {
    if (bytes) return fromRawBytes(Buffer.from(bytes.split("\\").slice(1).map(byteValue)));
    if (control) return control === "?" ? "\x7f" : String.fromCharCode(control.charCodeAt(0) & 0x1f);
    if (!unicode) return namedEscapes[name] ?? text;

    const codePoint = Number.parseInt(unicode.slice(1), 16);
    return codePoint > 0x10ffff ? text : String.fromCodePoint(codePoint);
  });
}

function byteValue(digits: string): number {
  return digits.startsWith("x") ? Number.parseInt(digits.slice(1), 16) : Number.parseInt(digits, 8);
}
