import { makeLazyParameter, type Parameter } from "../../../std/parameter.js";
import type { Values } from "../../getopt/binding.js";
import type { HandlerArguments, OptionsOf } from "../../getopt/inference.js";
import { kebabCase } from "../../getopt/kebab-case.js";
import { checkSettings } from "../../getopt/known-settings.js";
import type { Command, Spec } from "../../getopt/spec.js";
import { toGetoptSpec } from "../../getopt/specifiers.js";
import { isEasyShellCharacter } from "../../shell/escape.js";
import { builtInEntryPoints } from "../built-ins/declarations.js";
import { dispatch } from "../dispatch/dispatch.js";
import { runMain } from "../dispatch/main.js";
import { commandsOf } from "../dispatch/tool-spec.js";
import { addEntryPoint } from "./entry-point.js";
import { defaultValues } from "./global-defaults.js";
import { addGroup } from "./group.js";
import type { EntryPointDeclaration, Group, GroupDeclaration, Handler } from "./group-types.js";
import { toolSettings } from "./known-settings.js";
import type { EntryPoint, Tool, ToolSettings } from "./tool.js";

/** A registry of commands. The functions that `jird` exports under these names belong to a default one. */
export interface Multicall {
  /** Registers `fn` as a command, and returns it. A name with spaces nests. With no `getopt`, `fn` gets all its words. */
  defineEntryPoint<
    const Specs extends Spec | number | undefined = undefined,
    Fn extends Handler<HandlerArguments<Specs>> = Handler<HandlerArguments<Specs>>,
  >(name: string, settings: EntryPointDeclaration<Specs>, fn: Fn | Handler<HandlerArguments<Specs>>): Fn;

  /** Like `defineEntryPoint`. The name is `name`, or else the easy shell characters of `id` or of the function's name in kebab case. */
  registerEntryPoint<
    const Specs extends Spec | number | undefined = undefined,
    Fn extends Handler<HandlerArguments<Specs>> = Handler<HandlerArguments<Specs>>,
  >(
    fn: Fn | Handler<HandlerArguments<Specs>>,
    settings?: EntryPointDeclaration<Specs> & { readonly id?: string; readonly name?: string },
  ): Fn;

  /** Declares what the commands whose names start with `name` share: help, options, a context and a wrapper. */
  defineGroup<const Specs extends Spec = [], Context = undefined>(
    name: string,
    settings?: GroupDeclaration<Specs, unknown, Context>,
  ): Group<OptionsOf<Specs>, Awaited<Context>>;

  /** Declares options that every command accepts, and gives the parameter that holds their values. */
  defineGlobalOptions<const Specs extends Spec>(specifiers: Specs): Parameter<OptionsOf<Specs>>;

  /** The commands by name, built-ins included. */
  readonly entryPoints: ReadonlyMap<string, EntryPoint>;

  /** A `command` specifier for each entry point of `table`, sorted by name. */
  entryPointsGetoptSpec(table?: ReadonlyMap<string, EntryPoint>): Command[];

  /** The name of the command that runs when none is named. */
  readonly multicallDefault: string;

  /** Chooses the command that gets all the arguments when they name no other. */
  setDefaultEntryPoint(name: string): void;

  /** Runs a command line, and gives its status. It prints results and errors, and never exits. */
  callEntryPoint(...args: string[]): Promise<number>;

  /** Makes the registered commands this process's program. It starts once the calling module has been evaluated. */
  defineMulticallMain(settings?: ToolSettings): Promise<void>;

  /** Makes one function this process's program. */
  defineMain<const Specs extends Spec | number | undefined = undefined>(
    settings: ToolSettings & { readonly getopt?: Specs },
    fn: (...args: HandlerArguments<Specs>) => unknown,
  ): Promise<void>;

  /** @internal */
  readonly tool: Tool;
}

/** Makes a registry that shares nothing with any other. */
export function createMulticall(settings: Partial<ToolSettings> = {}): Multicall {
  const entryPoints = new Map(builtInEntryPoints().map((entryPoint) => [entryPoint.name, entryPoint]));
  const tool: Tool = {
    settings,
    entryPoints,
    groups: new Map(),
    aliases: new Map(),
    parents: new Set(),
    globals: [],
    defaultName: undefined,
    isUsed: false,
    main: undefined,
  };

  return {
    tool,
    entryPoints,

    defineEntryPoint: (name, settings, fn) => addEntryPoint(tool, name, settings, fn) as never,

    registerEntryPoint(fn, settings = {}) {
      const derived = Array.from(settings.id ?? kebabCase(fn.name))
        .filter(isEasyShellCharacter)
        .join("");

      return addEntryPoint(tool, settings.name ?? derived, settings, fn) as never;
    },

    defineGroup: (name, settings) => addGroup(tool, name, settings) as never,

    defineGlobalOptions: <Specs extends Spec>(specifiers: Specs) =>
      addGlobals(tool, specifiers) as Parameter<OptionsOf<Specs>>,

    entryPointsGetoptSpec(table = entryPoints) {
      tool.isUsed = true;
      return commandsOf(table, table === entryPoints ? tool.groups : new Map());
    },

    get multicallDefault() {
      return tool.defaultName ?? "help";
    },

    setDefaultEntryPoint(name) {
      tool.defaultName = name;
    },

    callEntryPoint: async (...args) => (await dispatch(tool, { args })).status,

    defineMulticallMain(settings) {
      tool.settings = { ...tool.settings, ...settings };
      return runMain(tool);
    },

    defineMain(settings, fn) {
      if (typeof fn !== "function") throw new TypeError("defineMain takes settings, then a function");
      if (settings.getopt === undefined) checkSettings("defineMain", settings, toolSettings);

      tool.settings = { ...tool.settings, ...settings };
      tool.main = { function: fn, getopt: settings.getopt };
      return runMain(tool);
    },
  };
}

function addGlobals(tool: Tool, spec: Spec): Parameter<unknown> {
  const ids = toGetoptSpec(spec).flatMap((specifier) =>
    "id" in specifier && specifier.kind !== "config-file" ? [specifier.id] : [],
  );
  const parameter = makeLazyParameter<Values>(() => defaultValues(spec));

  tool.globals.push({ spec, ids, parameter });
  return parameter;
}
