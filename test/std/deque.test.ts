import { inspect } from "node:util";
import fc from "fast-check";
import { Deque, isDeque, makeDeque } from "jird/std/deque";
import { expect, test } from "vitest";
import { run } from "../support/processes.js";
import { project } from "../support/scratch.js";

function pushedToFront(items) {
  const deque = makeDeque();

  for (const item of items) deque.pushFront(item);
  return deque;
}

test("a new deque is empty, and takes items at both ends", () => {
  const deque = makeDeque();
  expect([deque.isEmpty(), deque.length]).toEqual([true, 0]);

  deque.pushFront(10);
  deque.pushFront(20);
  deque.pushBack(30);
  expect([deque.isEmpty(), deque.length, deque.toArray()]).toEqual([false, 3, [20, 10, 30]]);
});

test("a deque can hold a deque, and an array is not one", () => {
  const deque = makeDeque([makeDeque()]);

  expect([deque, deque.peekFront(), makeDeque(), [1, 2, 3]].map(isDeque)).toEqual([true, true, true, false]);
  expect([deque.peekFront().isEmpty(), deque.isEmpty()]).toEqual([true, false]);
});

test("items pushed to the back keep their order, and those pushed to the front are reversed", () => {
  const hundred = pushedToFront(Array(100).keys());

  expect(new Deque("ABCDEF").length).toBe(6);
  expect(new Deque(["first", "second", "third"]).length).toBe(3);
  expect(new Deque("abc").toArray().join("")).toBe("abc");
  expect(new Deque(["a", 100, "other"]).toArray()).toEqual(["a", 100, "other"]);
  expect(pushedToFront([30, 20, 10]).toArray()).toEqual([10, 20, 30]);
  expect(hundred.toArray().slice(90)).toEqual([9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
});

test("popFront gives the items in order, and then the fallback", () => {
  const deque = new Deque([1, 2, 3]);

  expect([1, 2, 3, 4].map(() => deque.popFront(0))).toEqual([1, 2, 3, 0]);
});

test("popBack gives what was pushed to the front in the order of pushing", () => {
  const pairs = Array.from("ABCDEF", (letter, index) => [letter, index + 1]);
  const deque = pushedToFront(pairs);

  expect(pairs.map(() => deque.popBack())).toEqual(pairs);
  expect(deque.isEmpty()).toBe(true);
});

test("peeking removes nothing", () => {
  const digits = new Deque([3, 5, 5, 1, 0, 4, 5, 8, 6, 1]);
  while (digits.peekFront(0) % 2 === 1) digits.popFront();

  const letters = new Deque("ABC");
  const seen = [letters.peekBack(), letters.popFront(), letters.peekBack(), letters.popBack(), letters.peekBack()];

  expect(new Deque([10, 20, 30]).peekFront()).toBe(10);
  expect(digits.toArray()).toEqual([0, 4, 5, 8, 6, 1]);
  expect(seen).toEqual(["C", "A", "C", "C", "B"]);
});

test("peekBack gives the fallback only once the deque is empty", () => {
  const deque = new Deque(["xyz"]);

  expect([deque.peekBack("EMPTY"), deque.popFront(), deque.peekBack("EMPTY")]).toEqual(["xyz", "xyz", "EMPTY"]);
});

test.each(["popFront", "popBack", "peekFront", "peekBack"])("%s on an empty deque needs a fallback", (method) => {
  expect(() => new Deque()[method]()).toThrow(`${method}: the deque is empty`);
  expect(new Deque()[method](undefined)).toBeUndefined();
  expect(new Deque([undefined])[method]("fallback")).toBeUndefined();
});

test("at reads an index as an array does", () => {
  const items = ["a", "b", "c"];
  const indexes = [0, 2, 3, -1, -3, -4, 1.9, -0.5, Number.NaN, Infinity, -Infinity];

  expect(indexes.map((index) => new Deque(items).at(index))).toEqual(indexes.map((index) => items.at(index)));
});

test("a deque is shown and serialised by its items", () => {
  expect(inspect(new Deque([1, 2]))).toBe("Deque(2) [ 1, 2 ]");
  expect(JSON.stringify({ queue: new Deque([1, 2]) })).toBe('{"queue":[1,2]}');
});

test("any runs of pushes and pops leave what they would leave in an array", () => {
  const onArray = { pushFront: "unshift", pushBack: "push", popFront: "shift", popBack: "pop" };
  const times = fc.oneof(fc.nat(3), fc.constantFrom(511, 512, 513, 1024), fc.nat(3000));
  const runs = fc.array(fc.tuple(fc.constantFrom(...Object.keys(onArray)), times), { maxLength: 20, size: "max" });

  const property = fc.property(runs, (steps) => {
    const deque = new Deque();
    const array = [];

    for (const [method, count] of steps) {
      const items = Array.from({ length: count }, (_, index) => (method.startsWith("push") ? index : undefined));
      const results = items.map((item) => deque[method](item));
      const expected = items.map((item) => array[onArray[method]](item));

      if (method.startsWith("pop")) expect(results.join()).toBe(expected.join());
      expect([deque.length, deque.isEmpty()]).toEqual([array.length, array.length === 0]);
      expect([deque.peekFront(undefined), deque.peekBack(undefined)]).toEqual([array[0], array.at(-1)]);
      expect([deque.toArray().join(), [...deque].join(), deque.at(-600)]).toEqual([
        `${array}`,
        `${array}`,
        array.at(-600),
      ]);
    }
  });

  fc.assert(property, { seed: 1 });
});

test("a popped item can be collected, and a long-running queue does not grow", () => {
  const cwd = project({
    "queue.js": `
      import { Deque } from "jird/std/deque";

      const deque = new Deque([{}, 1]);
      const popped = new WeakRef(deque.popFront());
      await new Promise(setImmediate);
      gc();
      console.log(popped.deref());

      for (let item = 0; item < 20_000_000; item++) deque.pushBack(deque.popFront());
      console.log(deque.length);`,
  });

  const result = run("node", ["--expose-gc", "--max-old-space-size=32", "queue.js"], { cwd });
  expect(result).toMatchObject({ status: 0, stdout: "undefined\n1\n" });
});
