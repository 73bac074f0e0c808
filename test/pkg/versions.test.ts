import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, writeFiles } from "../support/scratch.js";
import { git, newHome, repositoryOf, saying } from "./packages.js";

test("a package is installed, updated, rolled back as far as is kept, cleaned and removed", async () => {
  const home = newHome();
  const tools = repositoryOf("tools", saying(1, ["hi"]), "v1");

  expect((await home.succeeds("install", tools.path)).stderr).toContain("at v1: hi");
  expect(await home.rows()).toEqual([{ name: tools.path, version: "v1", commit: tools.first, commands: ["hi"] }]);
  expect((await home.succeeds("install", `file://${tools.path}`)).stderr).toContain("already installed");

  for (const number of [2, 3, 4]) {
    tools.commit(saying(number, number === 4 ? ["hi", "new"] : ["hi"]));
    await home.succeeds("update", "tools");
  }

  const store = home.namesIn("pkg/store");
  expect([home.says("hi"), home.namesIn("bin"), store.length]).toEqual(["hi 4", ["hi", "new"], 6]);
  expect((await home.succeeds("update", "all")).stderr).toContain("up to date");
  expect(home.namesIn("pkg/store")).toEqual(store);

  await home.succeeds("rollback", "tools");
  expect([home.says("hi"), home.namesIn("bin")]).toEqual(["hi 3", ["hi"]]);

  await home.succeeds("clean", "all");
  expect([home.says("hi"), home.namesIn("pkg/store").length]).toEqual(["hi 3", 2]);
  expect(await home.refuses("rollback", "tools")).toContain("no earlier version");

  await home.succeeds("uninstall", "tools");
  expect([await home.rows(), home.namesIn("bin")]).toEqual([[], []]);
});

test("a tag or a commit pins, a branch is followed, and @HEAD lets go", async () => {
  const home = newHome();
  const tools = repositoryOf("tools", saying(1, ["hi"]), "v1");
  const second = tools.commit(saying(2, ["hi"]));

  await home.succeeds("install", `${tools.path}@v1`);
  expect((await home.succeeds("update", "all")).stderr).toContain("stays at v1");
  expect(await home.refuses("install", "tools@v9")).toContain("no tag, branch or commit v9; its latest tags are v1");

  await home.succeeds("update", `tools@${second.slice(0, 8)}`);
  git(tools.path, "checkout", "--quiet", "-b", "next/one");
  tools.commit(saying(3, ["hi"]));
  await home.succeeds("update", "all");
  expect(home.says("hi")).toBe("hi 2");

  await home.succeeds("install", "tools@next/one");
  tools.commit(saying(4, ["hi"]));
  await home.succeeds("update", "all");
  expect(home.says("hi")).toBe("hi 4");

  git(tools.path, "checkout", "--quiet", "main");
  await home.succeeds("install", "tools@HEAD");
  expect(JSON.parse((await home.pkg("info", "tools", "--json")).stdout)).toMatchObject({
    commit: second,
    pinned: false,
    ref: null,
  });
});

test("dependencies are built first, serve the build, and are rebuilt with their dependents", async () => {
  const home = newHome({ PATH: process.env.PATH, LOG: join(scratch(), "log") });
  const base = repositoryOf("base", saying(1, ["low"], { build: 'echo base >>"$LOG"' }), "v1");
  const top = repositoryOf("top", saying(1, ["high"], { depend: [`${base.path}@v1`], build: 'low >>"$LOG"' }));

  base.commit(saying(2, ["low"]));
  await home.succeeds("install", "--yes", top.path);
  await home.succeeds("build", "--yes", "base");
  expect(readFileSync(home.env.LOG, "utf8")).toBe("base\nlow 1\n".repeat(2));

  expect(await home.refuses("uninstall", "base")).toContain(`${top.path} needs ${base.path}; --force`);
  await home.succeeds("uninstall", "--force", "base");
  expect(home.namesIn("bin")).toEqual(["high"]);
});

test("pins that disagree and circles are refused by name", async () => {
  const home = newHome();
  const base = repositoryOf("base", saying(1, ["low"]), "v1");
  base.commit(saying(2, ["low"]), "v2");

  const [one, two] = [1, 2].map((n) =>
    repositoryOf(`user${n}`, saying(n, [`c${n}`], { depend: [`${base.path}@v${n}`] })),
  );
  const conflict = (first, second) => `${first.path} needs ${base.path}@v\\d, but ${second.path} needs`;

  expect(await home.refuses("install", one.path, two.path)).toMatch(new RegExp(conflict(two, one)));
  await home.succeeds("install", one.path);
  expect(await home.refuses("install", two.path)).toMatch(new RegExp(conflict(one, two)));
  expect(await home.refuses("install", "base@v2")).toContain("but you asked for");

  // The only package that needs it may move it.
  one.commit(saying(1, ["c1"], { depend: [`${base.path}@v2`] }));
  await home.succeeds("update", "all");
  expect(home.says("low")).toBe("low 2");

  base.commit(saying(3, ["low"], { depend: [two.path] }), "v3");
  expect(await newHome().refuses("install", `${base.path}@v3`)).toContain(
    `circle: ${base.path} -> ${two.path} -> ${base.path}`,
  );
});

test("freeze and install --from give the same commits and pins in an empty home", async () => {
  const [home, other] = [newHome(), newHome()];
  const base = repositoryOf("base", saying(1, ["low"]), "v1");
  const top = repositoryOf("top", saying(1, ["high"], { depend: [`${base.path}@v1`] }));
  const file = join(scratch(), "frozen.json");

  await home.succeeds("install", top.path);
  writeFileSync(file, (await home.succeeds("freeze")).stdout);
  for (const each of [base, top]) each.commit(saying(2, [each === top ? "high" : "low"]));

  await other.succeeds("install", "--from", file);
  expect(await other.rows()).toEqual(await home.rows());

  await other.succeeds("update", "all");
  expect([other.says("low"), other.says("high")]).toEqual(["low 1", "high 2"]);

  writeFileSync(file, '{ "format": 2, "packages": [] }');
  expect(await other.refuses("install", "--from", file)).toContain("newer jird");
});

test("a working folder stands in for a package until it is unlinked", async () => {
  const home = newHome();
  const tools = repositoryOf("tools", saying(1, ["hi"]));
  const folder = scratch(saying("draft", ["hi"]));

  await home.succeeds("install", tools.path);
  await home.succeeds("link", "tools", folder);
  writeFiles(folder, saying("edited", ["hi"]));
  expect(home.says("hi")).toBe("hi edited");
  expect((await home.succeeds("update", "all")).stderr).toContain("stays linked");

  await home.succeeds("unlink", "tools");
  expect(home.says("hi")).toBe("hi 1");
  expect(await home.refuses("unlink", "tools")).toContain("is not linked");
  expect(readFileSync(join(folder, "hi.sh"), "utf8")).toContain("edited");
});

test("a state of version 1 opens, and a newer one is refused", async () => {
  const home = newHome();
  const version = {
    source: "a",
    exports: "b",
    url: "https://x.test/t",
    commit: "c",
    label: "v1",
    description: "",
    depend: [],
    commands: ["hi"],
  };
  const packages = [{ name: "x.test/t", versions: [version], mayBeAsked: false, withoutLinks: false }];
  const store = (format) =>
    writeFiles(home.root, { "pkg/current/state.json": JSON.stringify({ format, packages, directories: [] }) });

  store(1);
  expect(await home.rows()).toEqual([{ name: "x.test/t", version: "v1", commit: "c", commands: ["hi"] }]);

  store(2);
  for (const words of [["list"], ["uninstall", "t"]])
    expect((await home.pkg(...words)).stderr).toContain("format 2, and this jird knows only 1");
});

test("a dependency whose pin an update has moved goes back with it", async () => {
  const home = newHome();
  const base = repositoryOf("base", saying(1, ["low"]), "v1");
  const top = repositoryOf("top", saying(1, ["high"], { depend: [`${base.path}@v1`] }));

  await home.succeeds("install", top.path);
  base.commit(saying(2, ["low"]), "v2");
  top.commit(saying(2, ["high"], { depend: [`${base.path}@v2`] }));

  expect((await home.succeeds("update", "all")).stderr).not.toContain("stays");
  expect(await home.refuses("rollback", "base")).toContain("@v2, but that would be at v1");

  await home.succeeds("rollback", "top");
  expect([home.says("high"), home.says("low")]).toEqual(["high 1", "low 1"]);
});
