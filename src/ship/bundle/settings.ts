export interface BundleSettings {
  output?: string;
  config: "dev" | "debug" | "release";
  exe: boolean;
  target?: string;
  node?: string;
  runtime?: "node" | "bun";
  /** The packages to leave out. */
  external?: readonly string[];
}
