// A Tab from a static script, beside one that asks the tool and one that asks a compiled program. Each is timed within its shell.
import { ok } from "node:assert";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { command, median, printRows, workspace } from "./measure.mjs";
import { toolSource } from "./tools.mjs";

const rounds = Number(process.env.ROUNDS ?? 7);
const repeats = 5;
const sizes = [20, 1000];

const folder = workspace({
  "package.json": '{ "type": "module" }',
  "empty.mjs": "",
  ...Object.fromEntries(sizes.map((size) => [`${size}/tool`, `#!/usr/bin/env node\n${toolSource("jird", size)}`])),
});

const isInstalled = (program) => !spawnSync(program, ["--version"]).error;
const settings = (size) => ({
  cwd: folder,
  env: { PATH: `${join(folder, String(size))}:${process.env.PATH}`, GH_NO_UPDATE_NOTIFIER: "1" },
});

/** zsh lists candidates only within its line editor, so there a Tab is timed up to the reply. */
const shells = {
  bash: {
    start: "",
    now: "echo $EPOCHREALTIME",
    tab: (line) =>
      `COMP_LINE='${line}' COMP_POINT=${line.length} COMP_TYPE=9 _jird_tool tool '${line.replace(/.* /, "")}'; echo "\${COMPREPLY[@]}"`,
  },
  zsh: {
    start: "zmodload zsh/datetime; compdef() { :; }",
    now: "echo $EPOCHREALTIME",
    tab: (line, isStatic) => `echo $(${isStatic ? "_jird_tool_static tool" : "tool --jird-complete=1 -- zsh"} ${line})`,
  },
  fish: {
    start: "",
    now: "date +%s.%N",
    tab: (line) => `complete -C '${line}'`,
  },
};

/** The milliseconds that `work` takes in a shell that has run `setup`. Its output must hold `expected`. */
function timed(shell, size, setup, work, expected = "") {
  const { start, now } = shells[shell];
  const lines = [start, setup, now, now, ...Array(repeats).fill(work), now];
  const options = shell === "fish" ? ["--no-config"] : [];

  return () => {
    const output = command(shell, [...options, "-c", lines.join("\n")], settings(size))();
    const [first, second, last] = output.match(/^\d{10}[.,]\d+$/gm).map((text) => Number(text.replace(",", ".")));

    ok(output.includes(expected), `${shell}: ${work} gave no ${expected}`);
    return ((last - second - (second - first)) * 1000) / repeats;
  };
}

for (const shell of Object.keys(shells).filter(isInstalled)) {
  const { tab } = shells[shell];

  for (const size of sizes) {
    const script = (...flags) => command("tool", ["completion", shell, ...flags], settings(size))();

    writeFileSync(join(folder, `static${size}`), script("--static"));
    writeFileSync(join(folder, "asking"), script());
  }

  const option = "tool command7 --times 2 --l";
  const staticTab = (size, line, expected) => timed(shell, size, `source ./static${size}`, tab(line, true), expected);

  const contenders = {
    "empty Node module": timed(shell, 20, "", "node empty.mjs"),
    "asking the tool, 20 commands": timed(shell, 20, "source ./asking", tab(option, false), "--loud"),
    ...(isInstalled("gh") && { "asking gh": timed(shell, 20, "", "gh __complete pr list --l 2>&1", "--limit") }),
    "static option, 20 commands": staticTab(20, option, "--loud"),
    "static option, 1,000 commands": staticTab(1000, option, "--loud"),
    "static 11 of 20 commands": staticTab(20, "tool command1", "command19"),
    "static 11 of 1,000 commands": staticTab(1000, "tool command77", "command779"),
    "static all of 1,000 commands": staticTab(1000, "tool command", "command779"),
    "loading 20 commands": timed(shell, 20, "", "source ./static20"),
    "loading 1,000 commands": timed(shell, 1000, "", "source ./static1000"),
  };

  const times = Array.from({ length: rounds }, () => Object.values(contenders).map((measure) => measure()));

  printRows(
    `A Tab in ${shell}`,
    Object.keys(contenders).map((name, index) => [
      name,
      `${median(times.map((round) => round[index])).toFixed(1)} ms`,
      `${median(times.map((round) => round[index] / round[0])).toFixed(2)}×`,
    ]),
  );
}
