import { findInexactNumber } from "../../../std/json-syntax.js";
import type { NoParser, Parsed } from "../inference.js";
import { factsOf, toConverter, type ValueParser, type ValueType, valueType } from "./value-type.js";

/** One of the given words. */
export function choice<const Choice extends string>(choices: readonly Choice[]): ValueType<Choice> {
  if (!Array.isArray(choices)) throw new TypeError('choice() takes an array, as in choice(["a", "b"])');

  const shown = choices.length > 40 ? [...choices.slice(0, 10), `and ${choices.length - 10} more`] : choices;
  const expected = `one of ${shown.join(", ")}`;

  return valueType({ type: "choice", expected, choices }, (text) => choices.find((word) => word === text));
}

/** An absolute URL. */
export function url(): ValueType<URL> {
  const facts = { type: "url", placeholder: "url", expected: "a URL that starts with its scheme, such as https://" };

  // `localhost:8080` would otherwise pass, with the scheme "localhost".
  return valueType(facts, (text) =>
    URL.canParse(text) && !/^(?!tel:|sms:)[\w.-]+:\d+(\/|$)/.test(text) ? new URL(text) : undefined,
  );
}

/** Any JSON value. A number that is too large to be exact is refused. */
export function json(): ValueType<unknown> {
  return valueType({ type: "json", placeholder: "json", expected: "JSON" }, (text) => {
    const value = parseOrNothing(text);
    if (value !== undefined && findInexactNumber(text)) {
      throw new RangeError("it has a number that is too large to be exact; put that in quotes");
    }

    return value;
  });
}

function parseOrNothing(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `key=value` as a pair, split at the first `=`. With `multiple`, the pairs suit `Object.fromEntries`. */
export function keyValue(): ValueType<[key: string, value: string]> {
  return valueType({ type: "keyValue", placeholder: "key=value", expected: "of the form key=value" }, (text) => {
    const equals = text.indexOf("=");

    return equals > 0 ? [text.slice(0, equals), text.slice(equals + 1)] : undefined;
  });
}

/** Items divided by commas, each read by `item`. Empty text is an empty list, and `\,` is a comma within an item. */
export function listOf<Parser extends ValueParser = NoParser>(item?: Parser): ValueType<Parsed<Parser>[]> {
  const convert = item ? toConverter(item) : (text: string) => text;
  const { placeholder = "item", hint, choices } = factsOf(item) ?? {};
  const facts = { type: "listOf", placeholder: `${placeholder},...`, expected: "a list", hint, choices, item };

  return valueType(facts, (text) => splitList(text).map((part) => convert(part) as Parsed<Parser>));
}

function splitList(text: string): string[] {
  const items = text === "" ? [] : [""];

  for (const [token] of text.matchAll(/\\[\\,]|[^\\,]+|./gs)) {
    if (token === ",") items.push("");
    else items[items.length - 1] += token.length === 2 && token[0] === "\\" ? token.slice(1) : token;
  }

  return items;
}

/** The text that `listOf` splits into these items. */
export function joinList(items: readonly string[]): string {
  return items.map((item) => item.replace(/[\\,]/g, "\\$&")).join(",");
}
