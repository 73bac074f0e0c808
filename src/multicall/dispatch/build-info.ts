/** What `jird bundle` and `jird run` tell the tool that they start. */
export interface BuildInfo {
  readonly name?: string;
  readonly version?: string;
  readonly commit?: string;
  /** The tool is a standalone executable. */
  readonly executable?: true;
  /** The command that runs the tool's file, where that is not `node --`. */
  readonly launch?: readonly string[];
  /** The words that start the jird whose `run` has started the tool. */
  readonly runner?: readonly string[];
  /** The files inside a bundle or an executable. */
  readonly embedded?: { has(name: string): boolean; read(name: string): Buffer };
}

export function buildInfo(): BuildInfo {
  return (globalThis as Record<symbol, BuildInfo | undefined>)[Symbol.for("jird.build")] ?? {};
}
