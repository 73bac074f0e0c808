import { readdirSync } from "node:fs";
import fc from "fast-check";
import { sh } from "jird/shell";
import { expect, test } from "vitest";
import { run } from "../support/processes.js";
import { scratch } from "../support/scratch.js";
import { posixShells } from "../support/shells.js";
import { printedWords, sampleWords } from "./words.js";

/** Calls the tag on a template that is written with § for each slot. */
function fill(template, value) {
  const raw = template.split("§");

  return sh({ raw }, ...raw.slice(1).map(() => value));
}

test("a value is one word, and an array is a word for each item", () => {
  expect(sh`cp -- ${"my file"} ${["a", "it's", [3]]} ${""}`).toBe(String.raw`cp -- 'my file' a 'it'\''s' 3 ''`);
  expect(sh`ls ${[]}`).toBe("ls ");
});

test("a value cannot become an assignment or a reserved word", () => {
  expect(sh`${"a=b"} x; ${"if"}`).toBe("'a=b' x; 'if'");
});

test("a value cannot merge with the text that touches it", () => {
  expect(sh`echo $HOME${"x"} ${2}>out {${"a,b"}} ${"a"}${"b"}`).toBe("echo $HOME'x' '2'>out {'a,b'} 'a''b'");
});

test("backslashes reach the shell as typed", () => {
  expect(sh`grep '\.ts$' \${file} \; \\ \`date\``).toBe("grep '\\.ts$' ${file} \\; \\\\ `date`");
});

test.each([
  ["echo '§'", "inside quotes"],
  ['echo "a §"', "inside quotes"],
  ['echo "a\\" §"', "inside quotes"],
  ["echo $'§'", "inside quotes"],
  ['echo "$(echo "§")"', "inside quotes"],
  ['echo "$( (a); echo "§")"', "inside quotes"],
  ["echo a#'\n§'", "inside quotes"],
  ["echo `echo §`", "inside backquotes"],
  ["echo a # §", "inside a comment"],
  ["# a\\\n# §", "inside a comment"],
  ["echo a;# §", "inside a comment"],
  ["echo ${a:-§}", "inside ${…}"],
  ["echo $(( (1) + § ))", "inside arithmetic"],
  ["(( § ))", "inside arithmetic"],
  ["echo $(( $(echo §) ))", "inside arithmetic"],
  ["a[§]=1", "inside arithmetic or a subscript"],
  ["echo \\§", "after a backslash"],
  ["echo $$§", "after a $"],
  ["echo $$'\\' §", "after $$'…'"],
  ["echo $§", "after a $"],
  ["echo $\\\n§", "after a line continued inside an operator"],
  ["echo a \\\n# §", "inside a comment"],
  ["echo $(a)#'\n§'", 'after ")#"'],
  ["cat <<END\n§\nEND", "after the start of a here-document"],
  ['echo "$(case a in a) echo "§";; esac)"', "after a case"],
  ["echo $'\\'' §", "after \\' in $'…'"],
  [`echo "\${a:-'}" '§'`, `after ' in "\${…}"`],
])("the slot of %j is refused", (template, reason) => {
  expect(() => fill(template, "x")).toThrow(`sh: slot 1 is ${reason}`);
});

test.each([
  `echo 'a"' "b'" \\' §`,
  "echo a#b $# ${#a} §",
  "# it's a comment\necho §",
  "echo $((1 << 2)) ${a} `b` a[0] §",
  'echo "$(basename §)"',
  "[ -f § ] && cat <<< §",
  "case § in a) echo §;; esac",
])("the slots of %j are accepted", (template) => {
  expect(fill(template, "a b")).toBe(template.replaceAll("§", "'a b'"));
});

test("an array that touches other text is refused, since an empty one would leave that text alone", () => {
  expect(() => sh`ls ${[]}/`).toThrow("sh: slot 1 is an array, so it needs a space on each side");
});

test.each([undefined, null, true, {}, [undefined]])("the value %j is refused", (value) => {
  expect(() => sh`ls ${"a"} ${value}`).toThrow("sh: slot 2 must be a string, a number or an array of them");
});

test("a NUL is refused", () => {
  expect(() => sh`ls ${"\0"}`).toThrow("NUL");
});

test("a call with a finished string is refused", () => {
  expect(() => sh("ls")).toThrow("sh is a template tag");
});

test.each(posixShells)("$name reads values back unchanged, alone, joined and assigned", ({ program, args }) => {
  const words = sampleWords(40, 8);
  const script = words.map((word) => sh`v=${word}; printf '%s\0' ${word} x${word}y "$v"`).join("\n");

  expect(printedWords(run(program, [...args, "-c", script]).stdout)).toEqual(
    words.flatMap((word) => [word, `x${word}y`, word]),
  );
});

test.each(posixShells)("$name never runs a value in a random template that was accepted", ({ program, args }) => {
  const value = "$(:>ran)`:>ran`\";:>ran;\"';:>ran;'\n:>ran\n";
  const { text } = fc.letrec((tie) => ({
    text: fc.array(tie("part"), { minLength: 1, maxLength: 3 }).map((parts) => parts.join("")),
    part: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("§", "§", " ", "a", "#", "$", "\\", "\\\n", "\n: ", "'", '"'),
      fc
        .tuple(fc.constantFrom("'…'", '"…"', "$'…'", "$(: …)", "`: …`", "${a:-…}", " #…\n: "), tie("text"))
        .map(([outer, inner]) => outer.replace("…", () => inner)),
    ),
  }));

  const commands = fc.sample(text, { numRuns: 1000, seed: 9 }).flatMap((template) => {
    try {
      return [fill(`: ${template} §`, value)];
    } catch {
      return [];
    }
  });
  const folder = scratch();
  const { stdout } = run(program, [...args, "-c", 'for line do (eval "$line"); done; echo end', "sh", ...commands], {
    cwd: folder,
  });

  expect(commands.length).toBeGreaterThan(300);
  expect(stdout).toBe("end\n");
  expect(readdirSync(folder)).toEqual([]);
});
