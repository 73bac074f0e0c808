// `jird compile-args`: gives a script a parser in POSIX shell.

import { writeFileBytes } from "../../../std/ports/files/files.js";
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { statusAt } from "../../../std/ports/system/descriptor.js";
import { kebabCase } from "../../getopt/kebab-case.js";
import type { Level } from "../../getopt/level.js";
import { namesOf, type Slot } from "../../getopt/slot.js";
import { factsOf } from "../../getopt/values/value-type.js";
import { readScriptFile } from "../declaration/file.js";
import { mistake } from "../declaration/mistake.js";
import { readScript, type Script, writtenSettings } from "../declaration/script.js";
import { restoreArguments } from "../raw-arguments.js";
import { canCheck } from "./checks.js";
import { parserCode } from "./parser.js";
import { splice } from "./splice.js";

export function compileArgs(file: string, output: string): void {
  if (restoreArguments([output])[0] !== output) throw new Error("the name after -o must be in UTF-8");

  const compiled = compile(file, readScriptFile(file));
  if (output === "-") return currentOutputPort.get().write(compiled);

  const source = statusAt(file);
  const umask = process.umask(0);

  try {
    // A pipe has no mode worth keeping.
    writeFileBytes(output, compiled, { mode: source?.isFile() ? Number(source.mode) & 0o777 : 0o777 & ~umask });
  } finally {
    process.umask(umask);
  }
}

export function compile(file: string, source: Buffer): Buffer {
  const script = readScript(file, source.toString());

  checkCompilable(script);
  return splice(file, source, parserCode(script));
}

function checkCompilable({ levels, lines }: Script): void {
  for (const level of levels) {
    for (const slot of level.slots) {
      const line = lines.get(slot.specifier);
      const setting = uncompilableSetting(level, slot);

      if (line && setting)
        throw mistake(line, `${setting} cannot be compiled to shell; drop it, or keep to parse-args`);
    }
  }
}

function uncompilableSetting({ slotsById }: Level, slot: Slot): string | undefined {
  if (slot.kind === "config-file") return "config-file";
  if (!canCheck(slot)) return `value=${kebabCase(factsOf(slot.settings.value)?.type as string)}`;

  const name = (["words", "before-command", "after-dashes"] as const).find((each) => writtenSettings(slot)[each]);
  if (name) return name;

  const list = Object.keys(slot.settings.requiredIf ?? {}).find((id) => slotsById.get(id)?.isList);
  if (list) return `required-if on the list ${list}`;

  // dash takes a cluster apart by bytes.
  const letter = namesOf(slot).find((name) => /^-[^\0-\x7f]/.test(name));
  return letter && `the short name ${letter}, which is not ASCII,`;
}
