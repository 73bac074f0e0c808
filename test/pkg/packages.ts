// Real repositories and homes for the tests of jird pkg.

import { existsSync, readdirSync, readlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { applet } from "../bin/in-process.js";
import { environment, run } from "../support/processes.js";
import { scratch, writeFiles } from "../support/scratch.js";

export function git(cwd, ...words) {
  const { status, stdout, stderr } = run(
    "git",
    ["-c", "user.name=jird", "-c", "user.email=jird@example.com", ...words],
    { cwd },
  );

  expect(status, stderr).toBe(0);
  return stdout.trim();
}

/** A package whose commands each print their name and `text`. */
export function saying(text, names, manifest = {}) {
  return {
    "jird.json": JSON.stringify({ commands: names.map((name) => `${name}.sh`), ...manifest }),
    ...Object.fromEntries(names.map((name) => [`${name}.sh`, `#!/bin/sh\necho ${name} ${text}\n`])),
  };
}

/** A repository in a folder called `name`, with one commit. */
export function repositoryOf(name, files, tag) {
  const path = join(scratch({ [`${name}/.keep`]: "" }), name);

  function commit(changed, tagName) {
    writeFiles(path, changed);
    git(path, "add", "--all");
    git(path, "commit", "--quiet", "--allow-empty", "--message", "change");
    if (tagName) git(path, "tag", tagName);

    return git(path, "rev-parse", "HEAD");
  }

  git(path, "init", "--quiet", "--initial-branch", "main");
  return { path, commit, first: commit(files, tag) };
}

/** Commands run in this process, unless `runner` is `jird`. */
export function newHome(extraEnv = {}, runner = applet) {
  const root = join(scratch(), "jird's home");
  const env = { JIRD_HOME: root, PATH: `${root}/bin:${environment.PATH}`, ...extraEnv };
  const pkg = (...words) => runner(["pkg", ...words], { env });
  const namesIn = (folder) => (existsSync(join(root, folder)) ? readdirSync(join(root, folder)).sort() : []);
  const snapshot = () => [
    namesIn("bin"),
    existsSync(join(root, "pkg/current")) && readlinkSync(join(root, "pkg/current")),
  ];

  return {
    root,
    env,
    pkg,
    namesIn,
    /** What an installed command prints. */
    says: (name, ...words) => run(join(root, "bin", name), words, { env }).stdout.trim(),
    rows: async () => JSON.parse((await pkg("list", "--json")).stdout),

    async succeeds(...words) {
      const outcome = await pkg(...words);

      expect(outcome.status, outcome.stderr).toBe(0);
      return outcome;
    },

    /** Gives the error, having checked that nothing changed and nothing was left. */
    async refuses(...words) {
      const before = [snapshot(), namesIn("pkg/store")];
      const { status, stdout, stderr } = await pkg(...words);

      expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: "" });
      expect([snapshot(), namesIn("pkg/store")]).toEqual(before);
      return stderr;
    },
  };
}
