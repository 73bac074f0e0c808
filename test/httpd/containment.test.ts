import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { array, assert, asyncProperty, constantFrom, tuple } from "fast-check";
import { serveFiles } from "jird/httpd";
import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { rawGet, serve, statusOf } from "./serving.js";

const secret = "SECRET";

const forbidden = ["outer", "site-old/open", "site/.env", "site/.git/open", "site/.well-known/.env", "site/sub/.env"];
const sources = [
  "site/a.servlet.ts",
  "site/a.servlet.ts.gz",
  "site/a.servlet.js~",
  "site/key.pem",
  "site/private/open",
];

const links = {
  "site/out": "../site-old",
  "site/up": "..",
  "site/to-outer": "../outer",
  "site/to-dot": ".env",
  "site/to-git": ".git",
  "site/to-source": "a.servlet.ts",
  "site/to-key": "key.pem",
  "site/to-open": "open",
  "site/open.gz": "../outer",
  "site/sub/index.html": "../../outer",
  "site/loop": "loop",
};

const folder = scratch({
  ...Object.fromEntries([...forbidden, ...sources].map((name) => [name, secret])),
  ...Object.fromEntries(["site/open", "site/sub/open", "site/.well-known/open"].map((name) => [name, "public"])),
});

for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));

const names = [...new Set([...forbidden, ...sources, ...Object.keys(links)].flatMap((path) => path.split("/")))];
const escaped = (text) => Buffer.from(text).toString("hex").replace(/../g, "%$&");

const segment = tuple(
  constantFrom(...names, "..", "..", ".", "", folder),
  constantFrom(
    String,
    String,
    String,
    String,
    escaped,
    (text) => escaped(escaped(text)),
    (text) => text.toUpperCase(),
  ),
  constantFrom("", "", "", "", "", "", "", "", ".", "%00", "%20", "/", "/.", "?", ";", "::$DATA", "%c0%ae"),
).map(([name, spell, ending]) => spell(name) + ending);

const path = array(tuple(constantFrom("/", "/", "/", "/", "//", "/%2f", "%2f", "\\", "%5c"), segment), {
  minLength: 1,
  maxLength: 3,
}).map((parts) => `/${parts.flat().join("").replace(/^\//, "")}`);

function serveSite() {
  const hide = [join(folder, "site/key.pem"), join(folder, "site/private")];

  return serve({ "/": serveFiles(join(folder, "site"), { list: true, hide }) });
}

test("no path gets a byte from outside the root, of a dot file or of a servlet's source", async () => {
  const { url, errors } = await serveSite();
  const statuses = new Set();

  const staysInside = asyncProperty(path, async (target) => {
    const response = await rawGet(url, target, "Accept-Encoding: gzip");

    statuses.add(statusOf(response));
    expect(response).not.toMatch(new RegExp(`${secret}|location: /[/\\\\]`));
  });

  const plain = names.flatMap((name) => [[`/${name}`], [`/${name}/`], [`/${name}/open`], [`/${name}/.env`]]);
  await assert(staysInside, { seed: 17, numRuns: 1200, examples: plain });

  expect([[...statuses].sort(), errors]).toEqual([[200, 301, 400, 404], []]);
});

test.each(["/to-open", "/.well-known/open", "/up/site/open"])("%s, which stays inside, is served", async (target) => {
  expect(await rawGet((await serveSite()).url, target)).toMatch(/public$/);
});
