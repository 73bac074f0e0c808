import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { jirdPath, start } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { git, newHome, repositoryOf, saying } from "./packages.js";

const list = { "a.test/team/backup": { description: "Saves FOLDERS" }, "a.test/team/deploy": { description: "Ships" } };
const root = scratch({ "package-list.json": JSON.stringify(list), "broken.json": '{ "x": {} }' });
const tools = repositoryOf("tools", {
  ...saying(1, ["hi"]),
  "package-list.json": '{ "a.test/more": { "description": "folders" } }',
});

git(root, "clone", "--quiet", "--bare", tools.path, "tools.git");
git(join(root, "tools.git"), "update-server-info");

let isDown = false;

// git's plain HTTP transport needs nothing but files.
const server = createServer((request, response) => {
  const { pathname } = new URL(request.url, "http://localhost");
  const path = join(root, pathname);

  if (isDown && pathname.includes("/objects/")) request.destroy();
  else if (pathname.startsWith("/private")) response.writeHead(401, { "www-authenticate": 'Basic realm="git"' }).end();
  else if (existsSync(path) && statSync(path).isFile()) response.end(readFileSync(path));
  else response.writeHead(404).end();
}).listen(0, "127.0.0.1");

await once(server, "listening");
afterAll(() => server.close());

const host = `127.0.0.1:${server.address().port}`;
test("a clone that the network cuts off leaves nothing, and the next one works", async () => {
  const home = newHome();
  const { pkg } = home;

  isDown = true;
  expect(await pkg("install", `http://${host}/tools.git`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cannot fetch"),
  });
  expect(home.namesIn("pkg/store")).toEqual([]);

  isDown = false;
  expect((await pkg("install", `http://me:hunter2@${host}/tools.git`)).status).toBe(0);
  expect(await home.rows()).toMatchObject([{ name: `${host}/tools`, commit: tools.first }]);
  expect((await home.pkg("freeze")).stdout + (await home.pkg("info", "tools")).stdout).not.toContain("hunter2");
});

test("the user's insteadOf applies", async () => {
  const home = newHome({
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.http://${host}/.insteadOf`,
    GIT_CONFIG_VALUE_0: "https://localhost.test/team/",
  });

  expect((await home.pkg("install", "localhost.test/team/tools.git")).status).toBe(0);
  expect(home.says("hi")).toBe("hi 1");
});

test("a password is not waited for", async () => {
  expect(
    (await start(jirdPath, ["pkg", "install", `http://${host}/private.git`], { env: newHome().env }).ended).stderr,
  ).toMatch(/^[^\n]*git needs a password[^\n]*\n$/);
});

test("directories are added, searched and removed", async () => {
  const { pkg } = newHome();
  const found = async (...words) =>
    JSON.parse((await pkg("search", "--json", ...words)).stdout).map(({ name }) => name);

  expect((await pkg("search", "x")).stderr).toContain("jird pkg dir -a");
  expect((await pkg("dir", "-a", `http://${host}/broken.json`)).stderr).toContain(
    '"x" must be an object with a "description"',
  );
  expect((await pkg("dir", "-a", `http://${host}/absent.json`)).stderr).toContain("answers 404");

  await pkg("dir", "-a", `http://${host}/package-list.json`, `http://${host}/tools.git`);
  expect(await found("folders")).toEqual(["a.test/more", "a.test/team/backup"]);
  expect(await found("team", "ships")).toEqual(["a.test/team/deploy"]);

  await pkg("dir", "-r", `http://${host}/tools.git`);
  expect((await pkg("dir")).stdout).toBe(`http://${host}/package-list.json\n`);
});
