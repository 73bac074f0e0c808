/** The words that this process was started with, as the system has them. Empty where it does not tell: all but Linux. */
export function systemArguments(): Buffer[] {
  try {
    const text = process.getBuiltinModule("node:fs").readFileSync("/proc/self/cmdline", "latin1");

    return text
      .split("\0")
      .slice(0, -1)
      .map((word) => Buffer.from(word, "latin1"));
  } catch {
    return [];
  }
}
