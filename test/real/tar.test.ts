import { exactlyOne, flag, integer, option, restArguments } from "jird";
import { expect, test } from "vitest";
import { echo, realTool } from "./command-lines.js";

const { multicall, argumentsOf, errorOf, offersFor, outputOf } = realTool("tar");
const mode = { group: "Mode" };

multicall.defineEntryPoint(
  "tar",
  {
    dashless: true,
    getopt: [
      flag("create", "-c", "--create", mode),
      flag("extract", "-x", "--extract", "--get", mode),
      flag("list", "-t", "--list", mode),
      exactlyOne("create", "extract", "list"),
      option("file", "-f", "--file", { env: "TAPE", default: "-", complete: "file" }),
      option("directory", "-C", "--directory", { complete: "directory" }),
      option("blockingFactor", "-b", "--blocking-factor", { value: integer({ min: 1 }), default: 20 }),
      flag("gzip", "-z", "--gzip", { conflicts: ["bzip2", "xz"] }),
      flag("bzip2", "-j", "--bzip2", { conflicts: ["xz"] }),
      flag("xz", "-J", "--xz"),
      flag("verbose", "-v", "--verbose", { count: true }),
      flag("dereference", "-h", "--dereference"),
      flag("sameOwner", { negatable: true, default: true }),
      option("exclude", { multiple: true, placeholder: "pattern" }),
      option("stripComponents", { value: integer({ min: 0 }), requires: ["extract"] }),
      option("checkpoint", { value: integer(), implicit: 10 }),
      restArguments("members", { complete: "file" }),
    ],
  },
  echo,
);

test.each([
  ["tar xzvf a.tgz", [], { extract: true, gzip: true, verbose: 1, file: "a.tgz" }],
  ["tar -czf a.tgz --exclude=.git --exclude '*.o' src doc", ["src", "doc"], { exclude: [".git", "*.o"] }],
  ["tar cfb - 40 .", ["."], { create: true, file: "-", blockingFactor: 40 }],
  [
    "tar xf a.tar -C /opt --strip-components=1 --no-same-owner",
    [],
    { directory: "/opt", stripComponents: 1, sameOwner: false },
  ],
  ["tar --list -vvf a.tar --checkpoint bin", ["bin"], { list: true, verbose: 2, checkpoint: 10 }],
])("%s", async (line, members, options) => {
  expect(await argumentsOf(line)).toMatchObject([members, options]);
});

test("TAPE names the archive", async () => {
  expect(await argumentsOf("tar t", { TAPE: "/dev/st0" })).toMatchObject([[], { file: "/dev/st0" }]);
});

test.each([
  ["tar -f a.tar", "tar: missing one of --create, --extract or --list"],
  ["tar cxf a.tar", "tar: --create cannot be used with --extract"],
  ["tar czjf a.tar", "tar: --gzip cannot be used with --bzip2"],
  ["tar xf", "tar: -f needs a value"],
  ["tar c --strip-components 1", "tar: --strip-components needs --extract"],
])("%s is refused", async (line, message) => {
  expect(await errorOf(line)).toBe(message);
});

test("help groups the modes, and says that one is needed", async () => {
  expect(await outputOf("tar --help")).toMatch(/^Mode:\n {2}-c, --create +\(required, or one of --extract, --list\)/m);
});

test("Tab offers the archive after the letters, and no second mode", async () => {
  expect(await offersFor("tar xzf LICEN")).toEqual(["LICENSE"]);
  expect(await offersFor("tar -c --ex")).toEqual(["--exclude"]);
});
