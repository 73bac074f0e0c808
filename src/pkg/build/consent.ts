// No code of a package runs before the user has seen it and agreed.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { currentErrorPort } from "../../../std/ports/standard/current.js";
import { printable } from "../../../std/printable.js";
import { ExitError, isGetoptError } from "../../index.js";
import { confirm } from "../../ui/index.js";
import type { State } from "../state/state.js";
import type { Job } from "./job.js";
import { kindOf } from "./kinds.js";
import { npmStep, type Step } from "./npm.js";

/** The programs that prepare a package's folder. A working folder's npm packages are its owner's business. */
export function stepsOf({ name, folder, manifest, isLinked, purpose }: Job): Step[] {
  if (purpose === "retag") return [];

  const npm = isLinked ? undefined : npmStep(folder, name, manifest.npm);
  const { build } = manifest;

  return [...(npm ? [npm] : []), ...(build ? [{ words: ["sh", "-c", build], code: [`its build: ${build}`] }] : [])];
}

/** Asks once for a whole change. Gives false if the user could not be asked, and the change can do without. */
export async function askConsent(jobs: readonly Job[], state: State): Promise<boolean> {
  const needs = jobs.map((job) => ({
    name: job.name,
    code: stepsOf(job).flatMap(({ code }) => code),
    tools: state.packages.get(job.name)?.mayBeAsked ? [] : toolsOf(job),
  }));

  const lines = needs.flatMap(({ name, code, tools }) => {
    const all = [
      ...code,
      ...(tools.length > 0 ? [`${tools.join(", ")}, to ask for links, completion and man pages`] : []),
    ];

    return all.length > 0 ? [`${name} would run:`, ...all.map((each) => `  ${each}`)] : [];
  });
  if (lines.length === 0) return false;

  currentErrorPort.get().write(lines.map((line) => `${printable(line)}\n`).join(""));

  try {
    if (await confirm("Run this code?")) return true;
  } catch (error) {
    if (isGetoptError(error) && needs.every(({ code }) => code.length === 0)) return false;
    throw error;
  }

  throw new ExitError("nothing was changed", 1);
}

function toolsOf({ folder, manifest }: Job): string[] {
  const isTool = (path: string) => existsSync(join(folder, path)) && kindOf(join(folder, path)) === "module";

  return [...manifest.commands.values()].filter(isTool);
}
