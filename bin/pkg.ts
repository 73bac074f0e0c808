import {
  argument,
  type CompletionContext,
  choice,
  defineGroup,
  flag,
  formatOptions,
  logOptions,
  option,
  optionalArgument,
  promptOptions,
  restArguments,
} from "../src/index.js";
import { defineGroupHelp } from "./group-help.js";

const newHome = async () => new (await import("../src/pkg/state/home.js")).Home();
const installing = () => import("../src/pkg/commands/install.js");
const removing = () => import("../src/pkg/commands/remove.js");
const listing = () => import("../src/pkg/commands/list.js");
const searching = () => import("../src/pkg/commands/directories.js");

const pkg = defineGroup("pkg", {
  help: "Install a team's tools from git",
  description:
    "A package is a git repository with a jird.json, or with a package.json that has bin. Its commands land in " +
    "$JIRD_HOME/bin with their links, completion and man pages. A change is all or nothing.",
  group: "Sharing commands",
  examples: ["jird pkg install github.com/team/tools@v2", 'eval "$(jird pkg env)"'],
  link: false,
  getopt: [formatOptions(), logOptions(), promptOptions()],
  context: newHome,
});

const home = pkg.context;
const complete = async ({ prefix }: CompletionContext) => (await listing()).packageCandidates(await newHome(), prefix);

const one = argument("package", { help: "its name, or the last part of that", complete });
const several = restArguments("packages", { help: "their names, or all", required: true, complete });
const force = flag("force", "-f", "--force", { help: "even if another package needs it" });
const links = flag("links", {
  help: "link each tool's own commands too",
  negatable: true,
  default: null,
  defaultHelp: "as before, or yes",
});

pkg.defineEntryPoint(
  "install",
  {
    help: "Install packages, and those that they depend on",
    getopt: [
      restArguments("packages", {
        help: "github.com/owner/name, a git URL or a path; @TAG pins it",
        complete: "directory",
      }),
      option("from", { help: "install the commits that freeze wrote", placeholder: "file", complete: "file" }),
      links,
    ],
  },
  async (words, options) => (await installing()).install(home.get(), words, options),
);

pkg.defineEntryPoint("update", { help: "Update packages that are not pinned", getopt: [several] }, async (words) =>
  (await installing()).update(home.get(), words),
);

pkg.defineEntryPoint("rollback", { help: "Go back to the version before", getopt: [one] }, async (word) =>
  (await removing()).rollback(home.get(), word),
);

pkg.defineEntryPoint("uninstall", { help: "Remove packages", getopt: [several, force] }, async (words, options) =>
  (await removing()).uninstall(home.get(), words, options),
);

pkg.defineEntryPoint("build", { help: "Build packages and their dependents again", getopt: [several] }, async (words) =>
  (await installing()).rebuild(home.get(), words),
);

pkg.defineEntryPoint("clean", { help: "Remove the earlier versions of packages", getopt: [several] }, async (words) =>
  (await removing()).clean(home.get(), words),
);

pkg.defineEntryPoint("retag", { help: "Make the links, completions and man pages again", getopt: [] }, async () =>
  (await installing()).retag(home.get()),
);

pkg.defineEntryPoint(
  "link",
  {
    help: "Let a working folder stand in for a package",
    getopt: [one, argument("dir", { help: "the working folder", complete: "directory" }), links],
  },
  async (word, folder, options) => (await installing()).link(home.get(), word, folder, options),
);

pkg.defineEntryPoint(
  "unlink",
  { help: "Stop using a working folder", getopt: [several, force] },
  async (words, options) => (await removing()).unlink(home.get(), words, options),
);

pkg.defineEntryPoint("list", { help: "List the packages", getopt: [] }, async () => (await listing()).list(home.get()));

pkg.defineEntryPoint("info", { help: "Describe a package", getopt: [one] }, async (word) =>
  (await listing()).info(home.get(), word),
);

pkg.defineEntryPoint("freeze", { help: "Print the installed commits, for install --from", getopt: [] }, async () =>
  (await import("../src/pkg/commands/freeze.js")).freeze(home.get()),
);

pkg.defineEntryPoint(
  "env",
  {
    help: "Print the lines that put the commands in a shell",
    getopt: [
      optionalArgument("shell", {
        help: "the shell, if not the one that asks",
        value: choice(["sh", "bash", "zsh", "fish"]),
      }),
    ],
  },
  async (shell) => (await import("../src/pkg/commands/env.js")).env(home.get(), shell),
);

pkg.defineEntryPoint(
  "search",
  {
    help: "Find packages in the directories",
    getopt: [restArguments("words", { help: "what a name or a description must hold", complete: [] })],
  },
  async (words) => (await searching()).search(home.get(), words),
);

pkg.defineEntryPoint(
  "dir",
  {
    help: "List, add or remove directories of packages",
    getopt: [
      restArguments("directories", { help: "a repository with a package-list.json, or that file's URL or path" }),
      flag("add", "-a", "--add", { help: "add them" }),
      flag("remove", "-r", "--remove", { help: "remove them", conflicts: ["add"] }),
    ],
  },
  async (words, options) => (await searching()).dir(home.get(), words, options),
);

defineGroupHelp("pkg");
