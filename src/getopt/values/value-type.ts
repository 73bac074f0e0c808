import type { Completer } from "../completer.js";

/** The part of the Standard Schema interface that jird uses. zod, valibot and arktype all have it. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** What the `value` setting accepts. A function rejects text by throwing. */
export type ValueParser = ((text: string) => unknown) | StandardSchema;

export type Converter = (text: string) => unknown;

/** What help, completion, config files and compiled scripts know about a built-in type. */
export interface ValueFacts {
  /** The name of the function that made it. */
  readonly type: string;
  /** Ends the sentence "it must be". */
  readonly expected: string;
  /** A few words for help, where the placeholder does not say it all. */
  readonly hint?: string;
  readonly placeholder?: string;
  readonly choices?: readonly string[];
  readonly complete?: Completer;
  readonly min?: number;
  readonly max?: number;
  readonly kind?: "file" | "directory";
  readonly mustExist?: boolean;
  /** For a list, the type of its items. */
  readonly item?: ValueParser;
}

/** A built-in type: a function of the text, which also tells help and completion what it accepts. */
export interface ValueType<Value> {
  (text: string): Value;
  /** @internal */
  readonly facts: ValueFacts;
}

/** A built-in type's refusal. The message is put together where the text's source is known. */
export class BadValue extends Error {
  readonly expected: string;
  readonly text: string;
  readonly choices: readonly string[];

  constructor(expected: string, text: string, choices: readonly string[] = []) {
    super(`must be ${expected}, got ${JSON.stringify(text)}`);
    this.expected = expected;
    this.text = text;
    this.choices = choices;
  }
}

/** `read` gives `undefined` for text that is not what `facts` says is expected. */
export function valueType<Value>(facts: ValueFacts, read: (text: string) => Value | undefined): ValueType<Value> {
  function convert(text: string): Value {
    const value = read(text);
    if (value === undefined) throw new BadValue(facts.expected, text, facts.choices);

    return value;
  }

  convert.facts = facts;
  return convert;
}

/** Whether a value of this built-in type is the name of a file. */
export function isPathType(type: string): boolean {
  return /^(path|inputFile|outputFile)$/.test(type);
}

export function factsOf(parser: ValueParser | undefined): ValueFacts | undefined {
  return (parser as Partial<ValueType<unknown>> | undefined)?.facts;
}

/** The words that a value must be one of: those of `choice`, or of an enum in zod or valibot. */
export function choicesOf(parser: ValueParser | undefined): readonly string[] | undefined {
  const { options } = (parser ?? {}) as { options?: unknown };
  const isEnum = Array.isArray(options) && options.every((option) => typeof option === "string");

  return isEnum ? options : factsOf(parser)?.choices;
}

export function isSchema(parser: unknown): parser is StandardSchema {
  return "~standard" in Object(parser);
}

export function toConverter(parser: ValueParser): Converter {
  // First, because arktype's schemas are functions too.
  if (isSchema(parser)) return (text) => validate(parser, text);
  if (factsOf(parser)) return parser;

  return (text) => {
    const value = parser(text);

    if (typeof value === "function" && "facts" in value) throw new TypeError("its value type lacks its parentheses");
    refusePromise(value, "value function");

    // `value: Number` and `new Date(text)` refuse text without throwing.
    if (Number.isNaN(value)) throw new BadValue("a number", text);
    if (value instanceof Date && Number.isNaN(value.getTime())) throw new BadValue("a date", text);
    return value;
  };
}

function validate(schema: StandardSchema, text: string): unknown {
  const result = schema["~standard"].validate(text) as { value?: unknown; issues?: readonly { message: string }[] };

  refusePromise(result, "schema");
  if (result.issues) throw new Error(Array.from(result.issues, ({ message }) => message).join("; "));
  return result.value;
}

function refusePromise(result: unknown, source: string): void {
  if (!(result instanceof Promise)) return;

  result.catch(() => {});
  throw new TypeError(`its ${source} is asynchronous, and only a synchronous one can check a command line`);
}
