// A file's name need not be UTF-8, so a decoded path is a byte string: each character stands for one byte.

const needsCare = /[%\\#]|\/[./]/;

export function toByteString(text: string): string {
  return Buffer.from(text).toString("latin1");
}

export function bytesOf(byteString: string): Buffer {
  return Buffer.from(byteString, "latin1");
}

/**
 * The path of a request's target, decoded once, with no doubled slash. It is `undefined` for a malformed one, and for
 * one that a URL parser would read as another path.
 */
export function decodePath(target: string): string | undefined {
  const queryStart = target.indexOf("?");
  const whole = queryStart < 0 ? target : target.slice(0, queryStart);
  const path = whole[0] === "/" ? whole : /^https?:\/\/[\w.:[\]-]+(\/.*)$/i.exec(whole)?.[1];

  if (path === undefined || !needsCare.test(path)) return path;
  if (/[\\#]|%00|%(?![\da-f]{2})/i.test(path)) return undefined;

  const decoded = path.replace(/%(..)/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return /\/\.\.?(\/|$)/.test(decoded) ? undefined : decoded.replace(/\/{2,}/g, "/");
}

/** A byte string as it is written in a URL. */
export function encodePath(path: string): string {
  return path.replace(/[^\w/.~-]/g, (byte) => `%${bytesOf(byte).toString("hex").toUpperCase()}`);
}
