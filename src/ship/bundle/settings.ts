export interface BundleSettings {
  output?: string;
  config: "dev" | "debug" | "release";
  exe: boolean;
  target?: string;
  node?: string;
  runtime?: "node" | "bun";
  /** The packages to leave out. */
  external?: readonly string[];
  /** None of the project's code may run, so the compiler is taken only from beside jird. */
  isUntrusted?: boolean;
  /** Is told the real path of each module that went in. */
  onSources?: (files: string[]) => void;
}
