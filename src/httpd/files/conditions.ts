// What a request's headers ask of a file: RFC 9110, sections 12.5.3, 13 and 14.
import type { IncomingHttpHeaders } from "node:http";
import type { StoredFile } from "./stored-file.js";

/** 412 or 304, if a condition says that the file is not to be sent. */
export function conditionalStatus(headers: IncomingHttpHeaders, { etag, modified }: StoredFile): number | undefined {
  const { "if-match": match, "if-none-match": noneMatch } = headers;
  const second = modified.getTime() - modified.getMilliseconds();
  const timeOf = (text: string | undefined) => (text === undefined ? Number.NaN : Date.parse(text));

  if (match ? !listsTag(match, etag) : timeOf(headers["if-unmodified-since"]) < second) return 412;
  if (noneMatch ? listsTag(noneMatch.replaceAll("W/", ""), etag) : timeOf(headers["if-modified-since"]) >= second) {
    return 304;
  }

  return undefined;
}

function listsTag(list: string, etag: string): boolean {
  return list === "*" || list.split(",").some((tag) => tag.trim() === etag);
}

/** The one range that is asked for; its end is not included. Several, or a malformed one, get the whole file. */
export function requestedRange(
  headers: IncomingHttpHeaders,
  { size, etag, modified }: StoredFile,
): { start: number; end: number } | undefined {
  const { range, "if-range": validator } = headers;
  if (!range || (validator && validator !== etag && validator !== modified.toUTCString())) return undefined;

  const [, first, last] = /^bytes=\s*(\d*)-(\d*)$/i.exec(range) ?? [];

  if (!first) return last ? { start: Math.max(size - Number(last), 0), end: size } : undefined;
  if (last && Number(last) < Number(first)) return undefined;

  return { start: Number(first), end: last ? Math.min(Number(last) + 1, size) : size };
}

/** How much a client wants a content coding, from 0 to 1. */
export function qualityOf(coding: string, acceptEncoding: string): number {
  const entries = acceptEncoding
    .toLowerCase()
    .split(",")
    .map((entry) => entry.split(";").map((part) => part.trim()));

  const entry = entries.find(([name]) => name === coding) ?? entries.find(([name]) => name === "*");
  return entry ? Number(entry[1]?.replace("q=", "") ?? 1) || 0 : 0;
}
