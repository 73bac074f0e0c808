import { existsSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { isInstalled, run } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";
import { openShell } from "../../support/terminal.js";
import { searchPaths, workFolder } from "./tools.js";

const env = { PATH: searchPaths.everything };

describe.runIf(isInstalled("pwsh"))("PowerShell", () => {
  // `|` marks the cursor, if it is not at the end.
  const cases = [
    ["mytool gr", ["mytool greet"]],
    ["greet --mode=f", ["greet --mode=fast"]],
    ["greet --mode f| --colour", ["greet --mode fast --colour"]],
    ["greet --tags red,g", ["greet --tags red,green"]],
    ["greet 'my n", ["greet 'my note'"]],
    ["greet it", ["greet 'it''s'"]],
    ["greet '$", ["greet '$(touch ran)'"]],
    ["greet --task $(touch ran) 日", ["greet --task $(touch ran) 日本語"]],
    ["mytool 2> log copy --into=fo", ["mytool 2> log copy --into=folder/"]],
    ["mytool copy for", ["mytool copy ./form.txt"]],
    ["mytool ask --word * --echo ", ["mytool ask --word * --echo '*'"]],
    ["greet --mode fo", ["greet --mode fo"]],
    ["greet --m", ["greet --mode"]],
  ];

  let results: { line: string; help: string }[][];

  beforeAll(() => {
    const script = `mytool completion powershell | Out-String | Invoke-Expression
foreach ($marked in $env:LINES_TO_COMPLETE | ConvertFrom-Json) {
  $line = $marked.Replace('|', '')
  $found = TabExpansion2 $line "$marked|".IndexOf('|')
  $rest = $line.Remove($found.ReplacementIndex, $found.ReplacementLength)
  ConvertTo-Json -Compress @($found.CompletionMatches | Where-Object { $_.CompletionText } |
    ForEach-Object { @{ line = $rest.Insert($found.ReplacementIndex, $_.CompletionText); help = $_.ToolTip } })
}`;
    const LINES_TO_COMPLETE = JSON.stringify(cases.map(([line]) => line));
    const file = join(scratch({ "tab.ps1": script }), "tab.ps1");
    const { stdout, stderr } = run("pwsh", ["-NoProfile", "-File", file], {
      cwd: workFolder,
      env: { ...env, LINES_TO_COMPLETE },
    });

    expect(stderr).toBe("");
    results = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }, 170_000);

  test.each(cases.map((each, index) => [...each, index]))("completes %j", (_, lines, index) => {
    expect(results[index].map(({ line }) => line)).toEqual(lines);
  });

  test("shows a description as text, and runs nothing", () => {
    expect(results.at(-1)[0].help).toBe("it's: $(touch ran) `touch ran` a\\b");
    expect(existsSync(join(workFolder, "ran"))).toBe(false);
  });
});

describe.runIf(isInstalled("tmux") && isInstalled("nu"))("nushell, with what --install wrote", () => {
  let terminal: Awaited<ReturnType<typeof openShell>>;

  beforeAll(async () => {
    const installed = { ...env, HOME: scratch() };

    run("mytool", ["completion", "nushell", "--install"], { env: installed });
    run("single", ["--completion", "nushell", "--install"], { env: installed });
    terminal = await openShell("nu", { cwd: workFolder, env: installed });
  });

  /** nushell reads ahead, and looks for candidates only once it has drawn the line. */
  async function complete(text, expected) {
    terminal.type(`\x15${text}`);
    await terminal.waitFor(`$ ${text}`);
    terminal.type("\t");

    return terminal.waitFor(expected);
  }

  test.each([
    ["mytool gr", "mytool greet"],
    ["single --level=h", "single --level=high"],
    ["greet 'my n", 'greet "my note"'],
    ["greet it", 'greet "it\'s"'],
    ["greet sa", 'greet "say \\"hi\\""'],
    ['greet "$', 'greet "$(touch ran)"'],
    ["mytool copy --into=fo", "mytool copy --into=folder/"],
    ["mytool copy for", "mytool copy form.txt"],
  ])("completes %j", async (text, line) => {
    await complete(text, line);

    expect((await terminal.lineAfter("")).trimEnd()).toBe(line);
  });

  test("shows descriptions as text", async () => {
    expect(await complete("greet --", "paint the words")).toContain("it's: $(touch ran) `touch ran` a\\b");
    expect(existsSync(join(workFolder, "ran"))).toBe(false);
  });
});
