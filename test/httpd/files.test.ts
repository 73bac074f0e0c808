import { randomBytes } from "node:crypto";
import {
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { fileResponse, serveFiles } from "jird/httpd";
import { describe, expect, test } from "vitest";
import { ignoreErrors } from "../../std/errors.js";
import { isInstalled, run, until } from "../support/processes.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { curl, get, openRaw, rawGet, serve, statusOf } from "./serving.js";

async function site(files, settings, mount = "/") {
  const root = scratch(files);

  return {
    root,
    ...(await serve({ [mount]: serveFiles(root, settings) }).then(({ url, errors }) => ({ url, errors }))),
  };
}

const headerOf = async (url, name, headers) => (await fetch(url, { method: "HEAD", headers })).headers.get(name);

test("every name that the disk allows can be fetched, decoded once", async () => {
  const names = ["a b.txt", "100%.txt", "%41", "é", "a+b", "q?x#y", "back\\slash", "new\nline", "a..b", "c:d"];
  const { url, root } = await site(Object.fromEntries(names.map((name) => [name, name])));

  for (const name of names) expect(await get(`${url}/${encodeURIComponent(name)}`)).toEqual([200, name]);

  writeFileSync(Buffer.from(`${root}/caf\xe9`, "latin1"), "Latin-1");
  expect(await get(`${url}/caf%E9`)).toEqual([200, "Latin-1"]);
});

test.each([
  ["a.HTML", "text/html; charset=utf-8"],
  ["a.mjs", "text/javascript; charset=utf-8"],
  ["a.ico", "image/x-icon"],
  ["a.tar", "application/x-tar"],
  ["a.ts", "text/plain; charset=utf-8"],
  ["a.constructor", "application/octet-stream"],
  ["html", "application/octet-stream"],
])("%s is %s", async (name, type) => {
  expect(fileResponse(join(scratch({ [name]: "x" }), name)).headers.get("content-type")).toBe(type);
});

test("a folder gives its index, after a redirect that keeps the query and the host", async () => {
  const { url } = await site({ "index.html": "top", "a b/index.html": "inner", "bare/x": "" }, {}, "/files/");

  expect(await get(`${url}/files/a%20b/`)).toEqual([200, "inner"]);
  expect(await get(`${url}/files`, { redirect: "follow" })).toEqual([200, "top"]);
  expect(await rawGet(url, "//files//a%20b?x=1")).toContain("location: /files/a%20b/?x=1\r\n");

  for (const path of ["bare/", "index.html/", "absent", "x".repeat(300)]) {
    expect(await get(`${url}/files/${path}`)).toEqual([404, "404 Not Found\n"]);
  }
});

test("HEAD has the headers of GET, and other methods are not allowed", async () => {
  const { url } = await site({ a: "12345" }, { headers: { "Cache-Control": "max-age=60" } });
  const [head, whole] = [await fetch(`${url}/a`, { method: "HEAD" }), await fetch(`${url}/a`)];

  for (const name of ["content-length", "content-type", "etag", "last-modified"]) {
    expect(head.headers.get(name) ?? "absent").toBe(whole.headers.get(name));
  }

  expect(whole.headers.get("cache-control")).toBe("max-age=60");
  expect((await fetch(`${url}/a`, { method: "PUT" })).headers.get("allow")).toBe("GET, HEAD");
});

describe.each([
  ["a small file", 10],
  ["a long file", 400_000],
])("%s", (_, size) => {
  const text = "0123456789".padEnd(size, "x");

  test("heeds conditions and ranges", async () => {
    const file = `${(await site({ a: text })).url}/a`;
    const [etag, time] = [await headerOf(file, "etag"), await headerOf(file, "last-modified")];
    const past = new Date(0).toUTCString();

    for (const [headers, status, body] of [
      [{ "if-none-match": `"x", W/${etag}` }, 304, ""],
      [{ "if-none-match": '"x"', "if-modified-since": time }, 200, text],
      [{ "if-modified-since": time }, 304, ""],
      [{ "if-modified-since": past }, 200, text],
      [{ "if-modified-since": "soon" }, 200, text],
      [{ "if-match": `W/${etag}` }, 412],
      [{ "if-match": "*", "if-unmodified-since": past }, 200, text],
      [{ "if-unmodified-since": past }, 412],
      [{ range: "bytes=2-4" }, 206, "234"],
      [{ range: "bytes=7-" }, 206, text.slice(7)],
      [{ range: "bytes=7-99999999999999999999" }, 206, text.slice(7)],
      [{ range: "bytes=-3" }, 206, text.slice(-3)],
      [{ range: "bytes=-999999" }, 206, text],
      [{ range: "bytes=-0" }, 416],
      [{ range: `bytes=${size}-` }, 416],
      [{ range: "bytes=4-2" }, 200, text],
      [{ range: "bytes=0-1,4-5" }, 200, text],
      [{ range: "bytes=0-0", "if-range": etag }, 206, "0"],
      [{ range: "bytes=0-0", "if-range": '"old"' }, 200, text],
    ]) {
      const [actual, received] = await get(file, { headers });

      expect([actual, body === undefined || received === body], JSON.stringify(headers)).toEqual([status, true]);
    }
  });

  test("is served changed, with another tag, though its size and time are the same", async () => {
    const { url, root } = await site({ a: text });

    utimesSync(join(root, "a"), 1, 1);
    const etag = await headerOf(`${url}/a`, "etag");

    await until(async () => {
      writeFiles(root, { a: text.replace("0", "!") });
      utimesSync(join(root, "a"), 1, 1);
      return (await get(`${url}/a`, { headers: { "if-none-match": etag } }))[1].startsWith("!");
    });

    rmSync(join(root, "a"));
    await until(async () => (await get(`${url}/a`))[0] === 404);
  });
});

test("a cache that is full keeps nothing", async () => {
  const { url, root } = await site({ a: "x".repeat(5000) }, { cacheSize: 4000 });

  await get(`${url}/a`);
  writeFiles(root, { a: "new" });
  expect(await get(`${url}/a`)).toEqual([200, "new"]);
});

test("a precompressed copy is chosen by the client's wishes, unless it is stale", async () => {
  const copies = { "a.js.br": brotliCompressSync("code"), "a.js.gz": gzipSync("code"), "b.js.gz": gzipSync("old") };
  const { url, root } = await site({ "a.js": "code", "b.js": "new", ...copies });
  const codingFor = (accepted) => headerOf(`${url}/a.js`, "content-encoding", { "accept-encoding": accepted });
  const wishes = ["gzip, br", "GZIP", "br;q=0, *", "br;q=0.1, gzip;q=0.5", "identity", "gzip;q=0"];

  utimesSync(join(root, "b.js.gz"), 1, 1);
  expect(await Promise.all(wishes.map(codingFor))).toEqual(["br", "gzip", "gzip", "gzip", null, null]);
  expect(await rawGet(url, "/a.js")).toMatch(/text\/javascript.*vary: Accept-Encoding.*code$/s);
  expect(await get(`${url}/b.js`)).toEqual([200, "new"]);
});

test.runIf(isInstalled("curl"))("curl resumes a download, takes a range, and decompresses", async () => {
  const big = randomBytes(1_000_000);
  const { url } = await site({ big, digits: "0123456789", page: "plain", "page.gz": gzipSync("from the copy") });
  const partial = join(scratch({ big: big.subarray(0, 300_001) }), "big");

  await curl("--continue-at", "-", "--output", partial, `${url}/big`);
  expect(readFileSync(partial).equals(big)).toBe(true);
  expect((await curl("--range", "3-5", `${url}/digits`)).stdout).toBe("345");
  expect((await curl("--compressed", `${url}/page`)).stdout).toBe("from the copy");
});

describe.runIf(process.platform === "linux")("a long download", () => {
  const isOpen = (path) =>
    readdirSync("/proc/self/fd").some((fd) => ignoreErrors(() => readlinkSync(`/proc/self/fd/${fd}`)) === path);

  async function stalledDownload() {
    const { url, root, errors } = await site({ big: "" });
    const path = join(root, "big");

    truncateSync(path, 2 ** 30);
    const download = openRaw(url, "GET /big HTTP/1.1\r\nHost: h\r\n\r\n");

    download.socket.pause();
    await until(() => isOpen(path));
    return { path, errors, download };
  }

  test("that is cut off closes its file", async () => {
    const { path, errors, download } = await stalledDownload();

    download.socket.destroy();
    await until(() => !isOpen(path));
    expect(errors).toEqual([]);
  });

  test("of a file that shrinks is cut off, not left waiting", async () => {
    const { path, errors, download } = await stalledDownload();

    truncateSync(path, 0);
    download.socket.resume();
    await download.ended;
    await until(() => !isOpen(path));
    expect(errors).toEqual([`${path} changed while it was being sent`]);
  });
});

test("a listing has only what may be served, and a name in it stays text", async () => {
  const files = { "<b>&\"'.txt": "", f10: "", f2: "", "javascript:x": "", "z/in": "", ".env": "", "a.servlet.ts": "" };
  const { url, root } = await site(files, { list: true });

  symlinkSync(scratch(), join(root, "out"));
  const [, page] = await get(url);

  expect(page.match(/(?<=<a href=").*(?=<\/a>)/g)).toEqual([
    'z/">z/',
    `%3Cb%3E%26%22%27.txt">&lt;b&gt;&amp;&quot;'.txt`,
    'f2">f2',
    'f10">f10',
    'javascript%3Ax">javascript:x',
  ]);
  expect((await get(`${url}/z/`))[1]).toContain('href="../"');
});

test("an app's pages get its index, but a missing script stays missing", async () => {
  const { url } = await site({ "index.html": "app", "real.js": "code" }, { spa: true });

  expect(await get(`${url}/users/7`)).toEqual([200, "app"]);
  expect(await get(`${url}/users/a.b`, { headers: { accept: "text/html" } })).toEqual([200, "app"]);
  expect(await get(`${url}/real.js`)).toEqual([200, "code"]);
  expect((await get(`${url}/gone.js`))[0]).toBe(404);
  expect((await get(`${url}/users/7`, { method: "POST" }))[0]).toBe(404);
});

test("a root that is a link follows it when it moves, and a named pipe is no file", async () => {
  const folder = scratch({ "one/a": "one", "two/a": "two" });

  symlinkSync("one", join(folder, "current"));
  run("mkfifo", [join(folder, "one/pipe")]);
  const { url } = await serve({ "/": serveFiles(join(folder, "current")) });

  expect([await get(`${url}/a`), statusOf(await rawGet(url, "/pipe"))]).toEqual([[200, "one"], 404]);
  expect(fileResponse(join(folder, "one/pipe")).status).toBe(404);

  run("ln", ["-sfn", "two", "current"], { cwd: folder });
  await until(async () => (await get(`${url}/a`))[1] === "two");
});

test("fileResponse serves one file, with ranges, and serveFiles works under any server", async () => {
  const root = scratch({ ".a": "12345", b: "b", empty: "" });
  const response = fileResponse(join(root, ".a"), new Request("http://h/", { headers: { range: "bytes=1-2" } }));

  expect([response.headers.get("content-range"), await response.text()]).toEqual(["bytes 1-2/5", "23"]);
  expect([fileResponse(join(root, "no")).status, fileResponse(root).status]).toEqual([404, 404]);
  expect(await fileResponse(join(root, "empty")).text()).toBe("");
  expect(await serveFiles(root)(new Request("http://h/b")).text()).toBe("b");
  expect(() => serveFiles(join(root, "b"))).toThrow("it is not a folder");
});
