import { errorStatus } from "../../../std/error-text.js";
import { exitOnError } from "../../../std/errors.js";
import { printWarning } from "../../../std/notes.js";
import { withOutcome, withRecovery } from "../../../std/outcome.js";
import { currentOutputPort } from "../../../std/ports/standard/current.js";
import { findLevel, programAt } from "../../describe/display-help.js";
import { printHelp } from "../../describe/help.js";
import { bindValues, type Values } from "../../getopt/binding.js";
import { CommandLine } from "../../getopt/command-line.js";
import type { ValuesAndCommand } from "../../getopt/inference.js";
import type { Level } from "../../getopt/level.js";
import { makeLevel } from "../../getopt/make-level.js";
import { missingCommandError } from "../../getopt/messages.js";
import type { GetoptSettings } from "../../getopt/settings.js";
import { currentBinding } from "../../getopt/sources/value-source.js";
import type { Command, Spec } from "../../getopt/spec.js";
import { restArguments, toGetoptSpec } from "../../getopt/specifiers.js";
import { abandonPorts, commitPorts, gatherPorts, type OwnedPort } from "../../getopt/values/owned-ports.js";
import { reportError } from "../output/error-report.js";
import { helpFlag } from "./tool-spec.js";

/** The settings of `callWithGetopt`. */
export interface CallWithGetoptSettings<Specs = Spec> extends GetoptSettings {
  /** What help and errors call the program. */
  readonly program: string;
  readonly getopt: Specs;
  /** Whether an error is printed and ends the process, or else is thrown. The `exitOnError` parameter if omitted. */
  readonly exitOnError?: boolean;
  /** `false` calls the function also when the words stop short of a subcommand. */
  readonly requireCommand?: boolean;
}

/**
 * Parses `args` and calls `fn` with the values and the command. It adds `--help`, and `help` beside commands;
 * when either is used, it prints the help and gives `undefined`.
 */
export function callWithGetopt<const Specs extends Spec, Result>(
  fn: (...valuesAndCommand: ValuesAndCommand<Specs>) => Result,
  args: readonly string[],
  settings: CallWithGetoptSettings<Specs>,
): Result | undefined;
export function callWithGetopt<const Specs extends Spec, Result>(
  fn: (values: ValuesAndCommand<Specs>[0]) => Result,
  args: readonly string[],
  settings: CallWithGetoptSettings<Specs>,
): Result | undefined;
export function callWithGetopt<Result>(
  fn: unknown,
  args: readonly string[],
  settings: CallWithGetoptSettings,
): Result | undefined {
  const root = makeLevel([settings.getopt, helpCommandFor(settings.getopt), helpFlag()], settings);
  const ports: OwnedPort[] = [];
  const { exitCode } = process;
  let reached = root;

  function parseAndCall(): Result | undefined {
    const line = new CommandLine(root, args);
    reached = line.level;

    const topic = helpTopic(root, line);
    if (topic) return void printHelp(topic, programAt(settings.program, topic), currentOutputPort.get());

    const lacksCommand = !line.firstProblem && reached.commands.size > 0 && settings.requireCommand !== false;
    if (lacksCommand) throw missingCommandError(reached);

    const binding = gatherPorts(ports, () => bindValues(line, undefined));
    const { values, warnings = [] } = binding;

    currentBinding.set(binding);
    for (const warning of warnings) printWarning(programAt(settings.program, reached), warning);

    return (fn as (values: Values, command: string | undefined) => Result)(values, reached.path);
  }

  function finish<Value>(value: Value): Value {
    if (process.exitCode === exitCode || !Number(process.exitCode)) commitPorts(ports);
    else abandonPorts(ports);

    return value;
  }

  function fail(error: unknown): never {
    abandonPorts(ports);
    if (!(settings.exitOnError ?? exitOnError.get())) throw error;

    reportError(error, reached, (level) => programAt(settings.program, level));
    process.exit(errorStatus(error));
  }

  return withRecovery(
    () =>
      withOutcome(parseAndCall, finish, (error) => {
        throw error;
      }),
    fail,
  ) as Result | undefined;
}

function helpCommandFor(spec: Spec): Command[] {
  const names = toGetoptSpec(spec).flatMap((each) =>
    each.kind === "command" ? [each.id, ...(each.aliases ?? [])] : [],
  );
  if (names.length === 0 || names.includes("help")) return [];

  return [
    { kind: "command", id: "help", help: "show help for a command", getopt: [restArguments("command")], builtIn: true },
  ];
}

function helpTopic(root: Level, line: CommandLine): Level | undefined {
  const { level, given, firstProblem } = line;

  if (line.builtIn("help") && firstProblem?.code !== "unknown-command") return level;
  if (!level.command?.builtIn || !level.rest) return undefined;

  return findLevel(root, (given[level.rest.index] as string[] | undefined) ?? []);
}
