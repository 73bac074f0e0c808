import { readdir } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { printable } from "../../../std/printable.js";
import { bytesOf, encodePath } from "../server/request-path.js";
import type { Root } from "./root.js";

const mostEntries = 100_000;

const style =
  ":root{color-scheme:light dark}body{font:1rem/1.6 system-ui,sans-serif;max-width:60rem;margin:2rem auto;" +
  "padding:0 1rem}h1{font-size:1.3rem}ul{list-style:none;padding:0}a{white-space:pre-wrap;overflow-wrap:anywhere}";

/** A page of links to what may be served in a folder. `path` leads to it from the root, and `title` from the site's. */
export async function listingResponse(root: Root, path: string, realPath: string, title: string): Promise<Response> {
  const entries = await readdir(bytesOf(realPath), "latin1");
  const names: string[] = [];

  for (const [index, name] of entries.slice(0, mostEntries).entries()) {
    const kind = root.findIfThere(path + name)?.kind;

    if (kind === "file") names.push(name);
    if (kind === "folder") names.push(`${name}/`);
    // Other requests get their turn.
    if (index % 100 === 99) await setImmediate();
  }

  const { compare } = new Intl.Collator("en", { numeric: true });
  const links = names
    .map((name) => ({ href: encodePath(name), text: asHtml(name), isFolder: name.endsWith("/") }))
    .sort((left, right) => Number(right.isFolder) - Number(left.isFolder) || compare(left.text, right.text));

  const page = [
    '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">',
    `<title>${asHtml(title)}</title><style>${style}</style>`,
    `<h1>${asHtml(title)}</h1><ul>`,
    ...(path === "/" ? [] : ['<li><a href="../">../</a></li>']),
    ...links.map(({ href, text }) => `<li><a href="${href}">${text}</a></li>`),
    ...(entries.length > mostEntries ? [`<li>and ${entries.length - mostEntries} more</li>`] : []),
    "</ul>\n",
  ];

  return new Response(page.join("\n"), {
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'",
      "cache-control": "no-cache",
    },
  });
}

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function asHtml(name: string): string {
  return printable(bytesOf(name).toString()).replace(/[&<>"]/g, (character) => entities[character] ?? "");
}
