import { UsageError } from "../../getopt/error.js";
import { kebabCase } from "../../getopt/kebab-case.js";
import { valueSource } from "../../getopt/sources/value-source.js";
import { parseAddress } from "../server/address.js";
import { defaultLimits, type HttpLimits } from "../server/limits.js";

/** The options of `jird httpd`, as `handlerInit` gets them. Sizes are in bytes, and times in ms. */
export interface HttpdConfig extends HttpLimits {
  root?: string;
  listen: string[];
  tlsCert?: string;
  tlsKey?: string;
  workers?: number;
  /** The number of this worker, from 1, which its replacement has too. */
  worker?: number;
  requestLog?: string;
  list: boolean;
  spa: boolean;
  hide: string[];
  header: Record<string, string>;
  handler: Record<string, string>;
  servlets: boolean;
  set: Record<string, string>;
  cacheSize: number;
  tool: Record<string, string>;
  tokenFile?: string;
  maxCalls: number;
  maxQueue: number;
  callTimeout: number;
  maxOutput: number;
  spares: number;
}

type Table = "header" | "handler" | "set" | "tool";

export type Options = Omit<HttpdConfig, Table | "root"> & Record<Table, [string, string][]>;

export function configOf(root: string | undefined, options: Options): HttpdConfig {
  const { header, handler, set, tool, listen, list, spa, servlets } = options;
  const wantsFiles = handler.length + tool.length === 0 || list || spa || servlets;

  for (const address of listen) parseAddress(address);
  checkMounts(handler, tool);

  for (const [name, value] of Object.entries(options)) {
    if (name in defaultLimits && value === 0) throw new UsageError(`--${kebabCase(name)} must be more than 0`);
  }

  return {
    root: root ?? (wantsFiles ? "." : undefined),
    ...options,
    header: Object.fromEntries(header),
    handler: Object.fromEntries(handler),
    set: Object.fromEntries(set),
    tool: Object.fromEntries(tool),
  };
}

/** A tool takes its path both with and without a last slash. */
function checkMounts(handlers: [string, string][], tools: [string, string][]): void {
  const places = tools.flatMap(([path, file]) => ["", "/"].map((end) => [path.replace(/\/?$/, end), file] as const));
  const mounted = new Map<string, string>();

  for (const [path, file] of [...handlers, ...places]) {
    if (mounted.has(path)) throw new UsageError(`${mounted.get(path)} and ${file} cannot both be at ${path || "/"}`);

    mounted.set(path, file);
  }
}

/** A config file that gives the same options. */
export function configText(config: HttpdConfig): string {
  const entries = Object.entries(config).map(([name, value]) => [kebabCase(name), withUnit(name, value)]);

  return JSON.stringify(Object.fromEntries(entries), null, 2);
}

function withUnit(name: string, value: unknown): unknown {
  const times = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
  const sizes = { GiB: 2 ** 30, MiB: 2 ** 20, KiB: 2 ** 10, "": 1 };
  const units = name.endsWith("Timeout") ? times : /(Size|Output)$/.test(name) ? sizes : undefined;
  if (!units || typeof value !== "number") return value;

  const whole = Math.ceil(value);
  const [unit, amount = 1] = Object.entries(units).find(([, each]) => whole % each === 0) ?? [];
  return `${whole / amount}${unit}`;
}

/** The config files that gave any of the options. They may hold secrets, and lie in the folder that is served. */
export function configFilesOf(config: HttpdConfig): string[] {
  const sources = Object.keys(config).map(valueSource);

  return [...new Set(sources.flatMap((source) => (source.kind === "config" ? source.path : [])))];
}
