import { expect, test, vi } from "vitest";
import { within } from "../../src/ensemble/waiting.js";

test("a time that is over already sets no negative timer, of which newer Nodes warn", async () => {
  const timers = vi.spyOn(globalThis, "setTimeout");

  expect(await within(-0.005, new Promise(() => {}))).toBeUndefined();
  expect(timers).toHaveBeenCalledWith(expect.any(Function), 0);
  timers.mockRestore();
});
