// Times contenders in turns, so that a busy moment on the machine hits all of them alike, and prints ratios.
import { deepStrictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const repository = resolve(import.meta.dirname, "../..");
export const jirdPath = join(repository, "dist/jird.cjs");

/** Node reads the certificates that NODE_EXTRA_CA_CERTS names at every start, which would drown the differences. */
export const environment = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A link takes Node time to follow, so the libraries whose starts are close are copied, as npm would. */
const copied = ["@stricli", "cac", "citty", "commander"];

/** A temporary folder that holds `files`, and whose modules can import jird and the peers. */
export function workspace(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "jird-bench-")));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

  mkdirSync(join(folder, "node_modules"));
  for (const name of ["package.json", "dist"]) {
    cpSync(join(repository, name), join(folder, "node_modules/jird", name), { recursive: true });
  }

  for (const name of readdirSync(join(repository, "node_modules"))) {
    const paths = [repository, folder].map((parent) => join(parent, "node_modules", name));

    if (copied.includes(name)) cpSync(...paths, { recursive: true });
    else symlinkSync(...paths);
  }

  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: 0o755 });
  }

  return folder;
}

/** A contender that runs a program and answers with its standard output. */
export function command(program, args = [], { env, ...settings } = {}) {
  return () => {
    const result = spawnSync(program, args, {
      encoding: "utf8",
      maxBuffer: 1 << 30,
      env: { ...environment, ...env },
      ...settings,
    });
    if (result.status !== 0)
      throw new Error(`${program} ${args.slice(0, 9).join(" ")} failed: ${result.error ?? result.stderr}`);

    return result.stdout;
  };
}

export function median(numbers) {
  return numbers.toSorted((left, right) => left - right)[numbers.length >> 1];
}

/**
 * Runs each of `contenders` (name → function, which may be async) once a round, and prints its median time and the
 * median of its ratios to the first. All must give the same answer, apart from those named in `exempt`.
 * `per` divides the times, for a function that repeats its work. Gives the times in ms by name.
 */
export async function compare(title, contenders, { rounds = 9, exempt = [], per = 1 } = {}) {
  const names = Object.keys(contenders);
  const times = names.map(() => []);
  let expected;

  for (const name of names) {
    const answer = await contenders[name]();
    if (exempt.includes(name)) continue;

    expected ??= { answer };
    deepStrictEqual(answer, expected.answer, `${title}: ${name} gave another answer`);
  }

  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const index = (round + turn) % names.length;
      const start = performance.now();

      await contenders[names[index]]();
      times[index].push((performance.now() - start) / per);
    }
  }

  const rows = names.map((name, index) => {
    const time = median(times[index]);
    const ratio = median(times[index].map((each, round) => each / times[0][round]));

    return [name, time < 0.1 ? `${(time * 1000).toFixed(2)} µs` : `${time.toFixed(1)} ms`, `${ratio.toFixed(2)}×`];
  });

  printRows(title, rows);
  return Object.fromEntries(names.map((name, index) => [name, median(times[index])]));
}

/** Prints rows of a name and its figures. */
export function printRows(title, rows) {
  console.log(`\n${title}`);

  for (const [name, ...figures] of rows) {
    console.log(`  ${name.padEnd(34)}${figures.map((figure) => String(figure).padStart(12)).join("")}`);
  }
}
