import { join } from "node:path";
import { command, configFile, exactlyOne, flag, option, optionalArgument } from "jird";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { refusal, values } from "./parsing.js";

const fileWith = (data) => join(scratch({ "tool.json": JSON.stringify(data) }), "tool.json");

describe("conflicts", () => {
  const spec = [
    flag("json", { conflicts: ["format", "tag"], env: "JSON", negatable: true }),
    option("format", { default: "text", env: "FORMAT" }),
    option("tag", { multiple: true }),
    configFile(),
  ];

  test.each(["--json --format x", "--format x --json"])("refuses %s", (line) => {
    expect(refusal(spec, line)).toBe("conflict: --json cannot be used with --format");
  });

  test("a default, a flag that is off and an empty list conflict with nothing", () => {
    expect(values(spec, "--json")).toMatchObject({ json: true, format: "text" });
    expect(values(spec, "--no-json --format x")).toMatchObject({ json: false, format: "x" });
    expect(values(spec, ["--config", fileWith({ json: true, tag: [] })])).toMatchObject({ json: true });
  });

  test("across sources, the weaker one is dropped", () => {
    const line = ["--config", fileWith({ json: true })];

    expect(values(spec, "--json", { env: { FORMAT: "x" } })).toMatchObject({ json: true, format: "text" });
    expect(values(spec, line, { env: { FORMAT: "x" } })).toMatchObject({ json: false, format: "x" });
  });

  test("within one source, the error names that source", () => {
    const file = fileWith({ json: true, format: "x" });

    expect(refusal(spec, "", { env: { JSON: "1", FORMAT: "x" } })).toBe("conflict: JSON cannot be used with FORMAT");
    expect(refusal(spec, ["--config", file])).toBe(
      `conflict: "json" in ${file} cannot be used with "format" in ${file}`,
    );
  });

  test("may name a parent's option or a positional", () => {
    const inner = [flag("all", { conflicts: ["quiet", "name"] }), optionalArgument("name")];
    const nested = [flag("quiet"), command("rm", { getopt: inner })];

    expect(refusal(nested, "--quiet rm --all")).toBe("conflict: --quiet cannot be used with --all");
    expect(refusal(nested, "rm --all x")).toBe("conflict: --all cannot be used with <name>");
  });
});

describe("requires", () => {
  const spec = [option("cert", { requires: ["key"] }), option("key", { env: "KEY", default: "none" })];

  test("is met by any source but a default, and holds one way", () => {
    expect(refusal(spec, "--cert a")).toBe("missing-requirement: --cert needs --key");
    expect(values(spec, "--cert a", { env: { KEY: "b" } })).toEqual({ cert: "a", key: "b" });
    expect(values(spec, "--key b")).toEqual({ key: "b" });
  });
});

describe("exactlyOne", () => {
  const spec = [
    exactlyOne("url", "stdin", "file"),
    option("url", { env: "URL" }),
    flag("stdin"),
    optionalArgument("file"),
  ];

  test("refuses none and two", () => {
    expect(refusal(spec, "")).toBe("missing-option: missing one of --url, --stdin or <file>");
    expect(refusal(spec, "--stdin a")).toBe("conflict: --stdin cannot be used with <file>");
  });

  test("takes the one from the strongest source", () => {
    expect(values(spec, "", { env: { URL: "u" } })).toStrictEqual({ url: "u", stdin: false });
    expect(values(spec, "a", { env: { URL: "u" } })).toStrictEqual({ file: "a", stdin: false });
  });

  test("holds in subcommands, and not in a command's siblings", () => {
    const pair = [flag("a"), flag("b"), exactlyOne("a", "b")];

    expect(refusal([pair, command("x")], "x")).toMatch(/^missing-option/);
    expect(values([command("x", { getopt: pair }), command("y")], "y")).toEqual({});
  });
});
