import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, test } from "vitest";
import { isInstalled } from "../../support/processes.js";
import { scratch } from "../../support/scratch.js";
import { openShell } from "../../support/terminal.js";
import { searchPaths, workFolder } from "./tools.js";

const left = "\x02";

const sourced = "source <(mytool completion SHELL); source <(single --completion SHELL)";

// bash 3 differs for us in having neither COMP_TYPE nor compopt.
const asBash3 = `enable -n compopt
eval "$({ mytool completion bash; single --completion bash; } | sed s/COMP_TYPE/NO_SUCH_VARIABLE/)"`;

const setups = [
  { title: "bash", shell: "bash", setup: sourced.replaceAll("SHELL", "bash") },
  { title: "bash3", shell: "bash", setup: asBash3 },
  { title: "zsh", shell: "zsh", setup: sourced.replaceAll("SHELL", "zsh") },
  { title: "fish", shell: "fish", setup: "mytool completion fish | source; single --completion fish | source" },
].filter(({ shell }) => isInstalled("tmux") && isInstalled(shell));

/** What is typed, the line that results, and that line in the shells where it differs. */
const cases = {
  "a command": ["mytool gr\t", "mytool greet "],
  "an alias": ["mytool sal\t", "mytool salute "],
  "a nested command": ["mytool db m\t--d\t", "mytool db migrate --dry-run "],
  "a negation": ["mytool greet --no\t", "mytool greet --no-colour "],
  "a value after a space": ["mytool greet --mode f\t", "mytool greet --mode fast "],
  "a value after =": ["mytool greet --mode=s\t", "mytool greet --mode=slow "],
  "a value right after =": ["mytool ask --lingers=\t", "mytool ask --lingers=done "],
  "a value joined to a letter": ["mytool greet -mf\t", "mytool greet -mfast "],
  "a value after a colon": ["mytool greet --task db:m\t", "mytool greet --task db:migrate "],
  "a value up to its colon": ["mytool greet --task=d\ts\t", "mytool greet --task=db:seed "],
  "a value after an at sign": ["mytool greet --task user@\t", "mytool greet --task user@host "],
  "a key, with no space": ["mytool greet --task k\t", "mytool greet --task key="],
  "an item of a list": ["mytool greet --tags=red,g\t", "mytool greet --tags=red,green "],
  "an item after one with a space": ["mytool greet --tags light\\ blue,r\t", "mytool greet --tags light\\ blue,red "],
  "a name with a space": ["mytool greet my\t", "mytool greet my\\ note "],
  "a name after an escaped space": ["mytool greet my\\ no\t", "mytool greet my\\ note "],
  "a name with an apostrophe": ["mytool greet it\t", "mytool greet it\\'s "],
  "a name with double quotes": ["mytool greet sa\t", 'mytool greet say\\ \\"hi\\" '],
  "a name with a backslash": ["mytool greet ba\t", "mytool greet back\\\\slash "],
  "a name with a star": ["mytool greet st\t", "mytool greet star\\* "],
  "a name that looks like code": ["mytool greet \\$\t", "mytool greet \\$\\(touch\\ ran\\) "],
  "a name with an accent": ["mytool greet é\t", "mytool greet élan "],
  "a name in CJK": ["mytool greet 日\t", "mytool greet 日本語 "],
  "a name in an open double quote": [
    'mytool greet "my n\t',
    'mytool greet "my note" ',
    { bash3: 'mytool greet "my note"' },
  ],
  "a name in an open single quote": [
    "mytool greet 'my n\t",
    "mytool greet 'my note' ",
    { bash3: "mytool greet 'my note'" },
  ],
  "an apostrophe in an open single quote": [
    "mytool greet 'it\t",
    "mytool greet 'it'\\''s' ",
    { bash3: "mytool greet 'it'\\''s'", fish: "mytool greet 'it\\'s' " },
  ],
  "code in an open double quote": [
    'mytool greet "\\$\t',
    'mytool greet "\\$(touch ran)" ',
    { bash3: 'mytool greet "\\$(touch ran)"' },
  ],
  "a value in a quote after =": [
    'mytool greet --mode="f\t',
    'mytool greet --mode="fast" ',
    { bash3: 'mytool greet --mode="fast"', zsh: "mytool greet --mode=fast " },
  ],
  "a word in mid-line": [
    `mytool greet élan --mo fast${left.repeat(5)}\t`,
    "mytool greet élan --mode fast",
    { bash3: "mytool greet élan --mode  fast", zsh: "mytool greet élan --mode  fast" },
  ],
  "a file": ["mytool copy for\t", "mytool copy form.txt "],
  "a file with a space": ["mytool copy my\\ n\t", "mytool copy my\\ notes.txt "],
  "a file with a quote": ["mytool copy quo\t", "mytool copy quo\\'te.txt "],
  "a file with an accent": ["mytool copy ü\t", "mytool copy über.txt "],
  "a file after its colon": ["mytool copy at:c\t", "mytool copy at:colon.txt "],
  "a file in an open quote": [
    'mytool copy "my n\t',
    'mytool copy "my notes.txt" ',
    { bash3: 'mytool copy "my notes.txt"' },
  ],
  "a folder, with no space": ["mytool copy fol\ti\t", "mytool copy folder/inner.txt "],
  "only a folder where one is wanted": ["mytool copy --into fo\tx", "mytool copy --into folder/x"],
  "a folder after =": ["mytool copy --into=fo\tx", "mytool copy --into=folder/x"],
  "a file after =": ["mytool copy --output=for\t", "mytool copy --output=form.txt "],
  "a file joined to a letter": ["mytool copy -ofol\ti\t", "mytool copy -ofolder/inner.txt "],
  "a response file": ["mytool greet @for\t", "mytool greet @form.txt "],
  "a file below ~/": ["mytool copy ~/doc\tl\t", "mytool copy ~/documents/letter.txt "],
  "a folder below ~/": ["mytool copy --into ~/doc\tx", "mytool copy --into ~/documents/x"],
  "a file below a variable": ["mytool copy $HOME/documents/l\t", "mytool copy $HOME/documents/letter.txt "],
  "no file where a choice is wanted": ["mytool greet --mode fo\t", "mytool greet --mode fo"],
  "no option after --": ["mytool greet -- --mo\t", "mytool greet -- --mo"],
  "from the values before it": ["mytool ask --word 'a b' --echo \t", "mytool ask --word 'a b' --echo a\\ b "],
  "after a word that Node would take": ["mytool greet --env-file x --mo\t", "mytool greet --env-file x --mode "],
  "after another command and a variable": ["true; A=1 mytool gr\t", "true; A=1 mytool greet "],
  "after a redirection": ["mytool 2> /dev/null gr\t", "mytool 2> /dev/null greet "],
  "the file of a redirection": ["mytool greet > for\t", "mytool greet > form.txt "],
  "after a substitution, which it does not run": [
    "mytool greet --task $(touch ran) my\t",
    "mytool greet --task $(touch ran) my\\ note ",
  ],
  "a tool called by a relative path": ["./local/mytool gr\t", "./local/mytool greet "],
  "a tool called by a path below ~/": ["~/bin/mytool gr\t", "~/bin/mytool greet "],
  "a linked command": ["greet --mo\t", "greet --mode "],
  "a linked group": ["db m\t", "db migrate "],
  "a lazy command": ["mytool deploy --f\t", "mytool deploy --force "],
  "another program with a link's name, without running it": ["./other/deploy --f\t", "./other/deploy --force "],
  "a defineMain tool": ["single --le\th\t", "single --level high "],
  "the topic of help": ["mytool help db m\t", "mytool help db migrate "],
  "a layer of version": ["mytool version -l no\t", "mytool version -l node "],
  "beside an output file": ["mytool ask --output ran --reads \t", "mytool ask --output ran --reads object "],
  "from a completer that prints": ["mytool ask --noisy \t", "mytool ask --noisy quiet "],
  "from a completer that runs the tool": ["mytool ask --nested \t", "mytool ask --nested 1.0.0 "],
  "nothing from a completer that throws": ["mytool ask --throws \t", "mytool ask --throws "],
  "nothing from a completer that blocks": ["mytool ask --blocks \t", "mytool ask --blocks "],
};

describe.concurrent.each(setups)("$title", ({ title, shell, setup }) => {
  const home = scratch({ "documents/letter.txt": "" });
  symlinkSync(join(workFolder, "local"), join(home, "bin"));

  let terminal: Awaited<ReturnType<typeof openShell>>;

  beforeAll(async () => {
    terminal = await openShell(shell, { setup, cwd: workFolder, env: { PATH: searchPaths.everything, HOME: home } });
  });

  test.sequential.for(Object.entries(cases))("completes $0", async ([, [keys, line, exceptions]], { expect }) => {
    expect(await terminal.lineAfter(keys)).toBe(exceptions?.[title] ?? line);
  });

  test.sequential("has run nothing, and shown no error", ({ expect }) => {
    expect([home, workFolder].filter((folder) => existsSync(join(folder, "ran")))).toEqual([]);
    expect(terminal.screen()).not.toMatch(/noise|error|killed|terminated|not found|_jird/i);
  });

  // zsh does so for any command, and can go on from there.
  if (shell !== "zsh") {
    test.sequential("inserts no half of an escape that two candidates share", async ({ expect }) => {
      await terminal.clear();

      expect(await terminal.lineAfter("mytool greet x\t")).toBe("mytool greet x");
    });
  }

  if (title === "bash3") return;

  test.sequential("shows descriptions as text", async ({ expect }) => {
    await terminal.clear();
    terminal.type(shell === "bash" ? "mytool greet --\t\t" : "mytool greet --\t");

    expect(await terminal.waitFor("paint the words")).toContain("it's: $(touch ran) `touch ran` a\\b");
    expect(existsSync(join(workFolder, "ran"))).toBe(false);
  });
});
