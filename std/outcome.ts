/** `Value`, or a promise of it when `Result` is a promise. `never` and untyped results count as synchronous. */
export type Eventually<Result, Value> = [Result] extends [never]
  ? Value
  : unknown extends Result
    ? Value
    : Result extends PromiseLike<unknown>
      ? Promise<Value>
      : Value;

/** Calls `fn`, then one of the two handlers: at once, or when the promise that `fn` returned has settled. */
export function withOutcome<Result, Value>(
  fn: () => Result,
  onValue: (value: Awaited<Result>) => Value,
  onError: (error: unknown) => Value,
): Eventually<Result, Value> {
  let result: Result;

  try {
    result = fn();
  } catch (error) {
    return onError(error) as Eventually<Result, Value>;
  }

  const isPromise = typeof (result as PromiseLike<unknown> | undefined)?.then === "function";
  const outcome = isPromise ? Promise.resolve(result).then(onValue, onError) : onValue(result as Awaited<Result>);

  return outcome as Eventually<Result, Value>;
}

/** Calls `fn`. If it throws or rejects, the result is that of `onError`. */
export function withRecovery<Result>(fn: () => Result, onError: (error: unknown) => Awaited<Result>): Result {
  return withOutcome(fn, (value) => value, onError) as Result;
}
