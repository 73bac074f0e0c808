// The tools and files that the tests in real shells work with.
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { environment, isInstalled, run } from "../../support/processes.js";
import { project, scratch } from "../../support/scratch.js";

const mytool = `#!/usr/bin/env node
import { execSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import * as jird from "jird";

const { argument, choice, defineEntryPoint, flag, listOf, option, outputFile, path, restArguments } = jird;
const handler = () => writeFileSync(process.env.HOME + "/ran", "");
const awkward = ["my note", "it's", 'say "hi"', "élan", "日本語", "$(touch ran)", "back\\\\slash", "wow!", "star*", "x(1)", "x 2"];

defineEntryPoint("greet", {
  help: "Greet someone",
  aliases: ["salute"],
  getopt: [
    argument("name", { complete: awkward }),
    option("mode", "-m", "--mode", { value: choice(["fast", "slow"]), help: "it's: $(touch ran) \`touch ran\` a\\\\b" }),
    option("task", { complete: ["db:migrate", "db:seed", "user@host", "key="] }),
    option("tags", { value: listOf(choice(["red", "green", "light blue"])) }),
    flag("colour", { negatable: true, help: "paint the words" }),
  ],
}, handler);

defineEntryPoint("db migrate", { getopt: [flag("dryRun")] }, handler);
defineEntryPoint("deploy", { getopt: [flag("force")] }, jird.lazy(async () => (handler(), { default: handler })));

defineEntryPoint("copy", {
  getopt: [
    restArguments("files", { value: path() }),
    option("into", { value: path({ kind: "directory" }) }),
    option("output", "-o", "--output", { value: outputFile() }),
  ],
}, handler);

defineEntryPoint("ask", {
  getopt: [
    option("echo", { complete: async ({ values }) => [values.word] }),
    option("word"),
    option("output", { value: outputFile() }),
    option("reads", { complete: ({ values }) => [typeof values.output] }),
    option("noisy", { complete: () => (process.stdout.write("noise"), console.error("noise"), ["quiet"]) }),
    option("lingers", { complete: () => (setInterval(() => {}, 1000), ["done"]) }),
    option("nested", { complete: () => [execSync("mytool version").toString().split(" ")[1].trim()] }),
    option("throws", { complete: () => { throw new Error("noise"); } }),
    option("waits", { complete: () => new Promise(() => {}) }),
    option("spins", { complete: async () => { await 0; for (;;); } }),
    option("inherits", { complete: () => execSync("exec sleep 1000", { stdio: "inherit" }) }),
    option("blocks", { complete: () => [execSync("sleep 20; echo late").toString().trim()] }),
  ],
}, handler);

jird.defineMulticallMain({ name: "mytool", version: "1.0.0", responseFiles: true });
`;

const single = `#!/usr/bin/env node
import { choice, defineMain, option } from "jird";

defineMain({ name: "single", getopt: [option("level", { value: choice(["high", "low"]) })] }, () => "ran");
`;

export const tools = project({ "mytool.js": mytool, "single.js": single });

/** The folder that the shells start in. It has the tool as ./local/mytool, and another program called deploy. */
export const workFolder = scratch({
  "my notes.txt": "",
  "quo'te.txt": "",
  "über.txt": "",
  "at:colon.txt": "",
  "folder/inner.txt": "",
  "form.txt": "",
  "other/deploy": '#!/bin/sh\n: >"$HOME/ran"\n',
});

mkdirSync(join(workFolder, "local"));
symlinkSync(join(tools, "mytool.js"), join(workFolder, "local/mytool"));

const commands = scratch();
const links = scratch();

symlinkSync(join(tools, "mytool.js"), join(commands, "mytool"));
symlinkSync(join(tools, "single.js"), join(commands, "single"));
run(join(commands, "mytool"), ["--install", links]);

export const searchPaths = {
  everything: [commands, links, environment.PATH].join(":"),
  onlyLinks: [links, environment.PATH].join(":"),
};

export const bashCompletion = "/usr/share/bash-completion/bash_completion";

/** For each shell, the settings that most often break a completion script. */
export const habits = {
  bash: `source ${bashCompletion}; shopt -s nocasematch failglob; set -C; IFS=:`,
  zsh: "setopt ksh_arrays sh_word_split no_unset extended_glob rc_quotes rc_expand_param warn_create_global",
  fish: "true",
};

/** The shells that can be set up so here. */
export const habitualShells = Object.keys(habits).filter(
  (shell) =>
    isInstalled("tmux") && isInstalled(shell) && (shell !== "bash" || existsSync(bashCompletion) || process.env.CI),
);
