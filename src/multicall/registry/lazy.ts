/** A function whose module loads only when it is called. The module's default export must suit the spec. */
export function lazy<Args extends unknown[], Result>(
  load: () => Promise<{ readonly default: (...args: Args) => Result }>,
): NoInfer<(...args: Args) => Promise<Awaited<Result>>> {
  return async (...args): Promise<Awaited<Result>> => {
    const { default: fn } = await load();
    if (typeof fn !== "function")
      throw new TypeError("a lazy entry point's module must export its function as the default");

    return await fn(...args);
  };
}
