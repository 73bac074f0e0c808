import { createMulticall, type Multicall } from "./registry.js";
import type { EntryPoint } from "./tool.js";

export const defaultRegistry: Multicall = createMulticall();

/** Registers `fn` as a command, and returns it. A name with spaces nests. With no `getopt`, `fn` gets all its words. */
export const defineEntryPoint: Multicall["defineEntryPoint"] = defaultRegistry.defineEntryPoint;

/** Like `defineEntryPoint`. The name is `name`, or else is made from `id` or from the function's name. */
export const registerEntryPoint: Multicall["registerEntryPoint"] = defaultRegistry.registerEntryPoint;

/** Declares what the commands whose names start with `name` share: help, options, a context and a wrapper. */
export const defineGroup: Multicall["defineGroup"] = defaultRegistry.defineGroup;

/** Declares options that every command accepts, and gives the parameter that holds their values. */
export const defineGlobalOptions: Multicall["defineGlobalOptions"] = defaultRegistry.defineGlobalOptions;

/** The commands by name, built-ins included. */
export const entryPoints: ReadonlyMap<string, EntryPoint> = defaultRegistry.entryPoints;

/** A `command` specifier for each entry point of `table`, sorted by name. */
export const entryPointsGetoptSpec: Multicall["entryPointsGetoptSpec"] = defaultRegistry.entryPointsGetoptSpec;

/** Runs a command line, and gives its status. It prints results and errors, and never exits. */
export const callEntryPoint: Multicall["callEntryPoint"] = defaultRegistry.callEntryPoint;

/** Makes the registered commands this process's program. It starts once the calling module has been evaluated. */
export const defineMulticallMain: Multicall["defineMulticallMain"] = defaultRegistry.defineMulticallMain;

/** Makes one function this process's program. */
export const defineMain: Multicall["defineMain"] = defaultRegistry.defineMain;

/** The name of the command that runs when none is named. */
export let multicallDefault: string = defaultRegistry.multicallDefault;

/** Chooses the command that gets all the arguments when they name no other. */
export function setDefaultEntryPoint(name: string): void {
  defaultRegistry.setDefaultEntryPoint(name);
  multicallDefault = name;
}
