// The command line of Gerbil's package manager. It manages no packages: each command prints what it was given.
import {
  argument,
  currentProgramString,
  defineEntryPoint,
  defineMulticallMain,
  flag,
  path,
  restArguments,
  type Spec,
} from "jird";

function describe(name: string, help: string, ...getopt: Spec): void {
  defineEntryPoint(name, { help, getopt }, (...args) => `${currentProgramString()} ${JSON.stringify(args)}`);
}

const packages = (help: string) => restArguments("pkg", { help, required: true });
const force = flag("force", "-f", "--force", { help: "go ahead even if other packages need them" });

describe("install", "Fetch and build packages", packages("what to install"));
describe("uninstall", "Remove packages", force, packages("what to remove"));
describe("update", "Bring packages up to date", packages('what to update, or "all"'));
describe(
  "link",
  "Use a local folder as a package",
  argument("pkg", { help: "the name to give it" }),
  argument("src", { value: path({ kind: "directory" }), help: "the folder with its source" }),
);
describe("unlink", "Stop using local folders", force, packages("what to unlink"));
describe("build", "Compile packages again", packages('what to compile, or "all"'));
describe("clean", "Delete compiled files", packages("what to clean"));
describe("list", "Show what is installed");
describe("retag", "Make the tags file again");
describe("search", "Look for packages", restArguments("keywords", { help: "words to match" }));
describe(
  "dir",
  "Show or change where search looks",
  flag("add", "-a", "--add", { help: "add these directories" }),
  restArguments("directories", { help: "repositories or URLs" }),
);

defineMulticallMain({ name: "gxpkg", version: "1.0.0", help: "Manage Gerbil packages" });
