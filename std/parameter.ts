import type { AsyncLocalStorage } from "node:async_hooks";

/** A value that can be rebound for the extent of a call, like a Scheme parameter. */
export interface Parameter<T> {
  /** The value of the innermost `run`, or else the global one. */
  get(): T;
  /** Changes the value of the innermost `run`, or else the global one. */
  set(value: T): void;
  /** Calls `fn` with the value bound. The binding holds across `await` and is hidden from concurrent calls. */
  run<Result>(value: T, fn: () => Result): Result;
}

/** Makes a parameter whose global value is `initial`. */
export function makeParameter<T>(initial: T): Parameter<T> {
  return makeLazyParameter(() => initial);
}

/** Makes a parameter whose global value is computed when it is first needed. */
export function makeLazyParameter<T>(makeInitial: () => T): Parameter<T> {
  let global: { value: T } | undefined;
  // Made by the first `run`: on Node 20 its hooks slow every promise down.
  let storage: AsyncLocalStorage<{ value: T }> | undefined;

  return {
    get() {
      const bound = storage?.getStore();
      if (bound) return bound.value;

      global ??= { value: makeInitial() };
      return global.value;
    },

    set(value) {
      const bound = storage?.getStore();

      if (bound) bound.value = value;
      else global = { value };
    },

    run(value, fn) {
      storage ??= new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)();
      return storage.run({ value }, fn);
    },
  };
}
