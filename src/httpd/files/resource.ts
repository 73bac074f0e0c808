// A file as HTTP sees it: its forms, and the answer to a request for it.
import type { IncomingHttpHeaders } from "node:http";
import { statusResponse } from "../server/status.js";
import { conditionalStatus, qualityOf, requestedRange } from "./conditions.js";
import { mediaTypeOf } from "./media-type.js";
import { contentOf, type StoredFile } from "./stored-file.js";

/** The file itself, or a compressed copy that lies beside it. */
export interface Form {
  readonly file: StoredFile;
  readonly coding: string | undefined;
  /** Those of a response with all of it. */
  readonly headers: Record<string, string>;
}

export interface Resource {
  readonly plain: Form;
  readonly compressed: readonly Form[];
}

/** The codings of precompressed files and their extensions, the best first. */
const codings = { br: ".br", gzip: ".gz" };

/** `findBeside` gives the file whose name is this one's and an extension. */
export function makeResource(
  name: string,
  file: StoredFile,
  extraHeaders: Record<string, string>,
  findBeside: (extension: string) => StoredFile | undefined,
): Resource {
  const copies = Object.entries(codings).flatMap(([coding, extension]) => {
    const copy = findBeside(extension);

    // A copy from before the last edit is stale. Compressors may keep the time to the second only.
    return copy && copy.modified.getTime() > file.modified.getTime() - 1000 ? { coding, copy } : [];
  });

  function formOf(stored: StoredFile, coding?: string): Form {
    const headers = {
      "content-type": mediaTypeOf(name, file.start),
      etag: stored.etag,
      "last-modified": stored.modified.toUTCString(),
      "accept-ranges": "bytes",
      // Without this a browser guesses how long to keep the file, and misses a change.
      "cache-control": "no-cache",
      ...(coding && { "content-encoding": coding }),
      ...(copies.length > 0 && { vary: "Accept-Encoding" }),
      ...extraHeaders,
      "content-length": String(stored.size),
    };

    return { file: stored, coding, headers };
  }

  return { plain: formOf(file), compressed: copies.map(({ copy, coding }) => formOf(copy, coding)) };
}

export function chooseForm({ plain, compressed }: Resource, headers: IncomingHttpHeaders): Form {
  const accepted = headers["accept-encoding"];
  if (compressed.length === 0 || typeof accepted !== "string") return plain;

  const qualities = compressed.map(({ coding = "" }) => qualityOf(coding, accepted));
  const best = Math.max(...qualities);

  return (best > 0 && compressed[qualities.indexOf(best)]) || plain;
}

export function resourceResponse(resource: Resource, request: Request | undefined): Response {
  const method = request?.method ?? "GET";
  // Conditions and ranges are about the file only where the request is for it.
  const asked = request && (method === "GET" || method === "HEAD") ? Object.fromEntries(request.headers) : {};

  const { file, headers } = chooseForm(resource, asked);
  const status = conditionalStatus(asked, file);

  if (status === 412) return statusResponse(412);
  if (status === 304) return new Response(null, { status, headers: withoutContentHeaders(headers) });
  if (method === "HEAD") return new Response(null, { headers });

  const range = requestedRange(asked, file);
  if (!range) return new Response(contentOf(file, 0, file.size), { headers });

  const { start, end } = range;
  if (start >= end) return statusResponse(416, { "content-range": `bytes */${file.size}` });

  const partial = { "content-range": `bytes ${start}-${end - 1}/${file.size}`, "content-length": String(end - start) };
  return new Response(contentOf(file, start, end), { status: 206, headers: { ...headers, ...partial } });
}

function withoutContentHeaders(headers: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !/^content-(type|length|encoding)$/.test(name)));
}

/** Checks the headers that an author gives, and puts their names in lower case. */
export function checkedHeaders(headers: Record<string, string> | undefined): Record<string, string> {
  return headers ? Object.fromEntries(new Headers(headers)) : {};
}
