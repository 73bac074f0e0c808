// As on a system where no true pipe can be had.
import { run } from "jird/process";
import { expect, test, vi } from "vitest";

vi.mock("../../src/process/true-pipe.js", () => ({ makeTruePipe: async () => undefined }));

const quiet = run.with({ input: "" });

test("a pipeline carries all of a large output", async () => {
  expect(await quiet`seq 300000`.pipe(run`sort -rn`).pipe(run`wc -l`).text()).toMatch(/^ *300000$/);
});

test("a writer ends when its reader has", async () => {
  expect(await quiet`sh -c ${"while echo y; do sleep 0.1; done"}`.pipe(run`head -1`).text()).toBe("y");
});

test("a program that cannot start fails the pipeline", async () => {
  await expect(quiet`absent`.pipe(run`cat`).text()).rejects.toMatchObject({ status: 127 });
});
