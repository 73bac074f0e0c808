import { checkSettings } from "../known-settings.js";
import { type ValueType, valueType } from "./value-type.js";

/** Inclusive bounds. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
}

function rangeWords({ min, max }: Range): string | undefined {
  if (min === undefined) return max === undefined ? undefined : `at most ${max}`;

  return max === undefined ? `at least ${min}` : `from ${min} to ${max}`;
}

function bounded(type: string, noun: string, range: Range, read: (text: string) => number): ValueType<number> {
  checkSettings(`${type}()`, range, ["min", "max"]);

  const { min = -Number.MAX_VALUE, max = Number.MAX_VALUE } = range;
  const hint = rangeWords(range);
  const expected = hint ? `${noun} ${hint.startsWith("at") ? "of " : ""}${hint}` : noun;

  return valueType({ type, expected, hint, placeholder: type, min: range.min, max: range.max }, (text) => {
    // Adding zero turns -0 into 0.
    const value = read(text) + 0;

    return value >= min && value <= max ? value : undefined;
  });
}

function readInteger(text: string): number {
  const value = Number(text);

  return Number.isSafeInteger(value) && /^[-+]?\d+$/.test(text) ? value : Number.NaN;
}

function readNumber(text: string): number {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
}

const anyInteger = /* @__PURE__ */ bounded("integer", "an integer", {}, readInteger);

/** A whole number in decimal, with an optional sign, that a JavaScript number holds exactly. */
export function integer(range?: Range): ValueType<number> {
  return range ? bounded("integer", "an integer", range, readInteger) : anyInteger;
}

/** A finite number in decimal, such as `-0.5` or `1e6`. */
export function number(range: Range = {}): ValueType<number> {
  return bounded("number", "a number", range, readNumber);
}

/** A span such as `250ms`, `1.5s` or `1h30m`, in milliseconds. The units are ms, s, m, h, d and w; only `0` needs none. */
export function duration(): ValueType<number> {
  const units: Record<string, number> = { ms: 1, s: 1e3, m: 6e4, h: 36e5, d: 864e5, w: 6048e5 };
  const facts = {
    type: "duration",
    placeholder: "duration",
    expected: "a duration with a unit, such as 250ms, 30s or 1h30m",
  };

  return valueType(facts, (text) => {
    if (text === "0") return 0;

    let total = 0;
    const unread = text.replace(/(\d+(?:\.\d+)?|\.\d+) ?(ms|[smhdw]) ?/gy, (_, amount: string, unit: string) => {
      total += scale(amount, units[unit] as number);
      return "";
    });

    return text !== "" && unread === "" && total <= Number.MAX_SAFE_INTEGER ? total : undefined;
  });
}

/** A size such as `512`, `10kB` or `1.5GiB`, in bytes. As in GNU tools, `K` and `KiB` are 1024 and `kB` is 1000. */
export function byteSize(): ValueType<number> {
  const facts = { type: "byteSize", placeholder: "size", expected: "a size such as 512, 64K, 10MB or 1.5GiB" };

  return valueType(facts, (text) => {
    const match = /^(\d+(?:\.\d+)?|\.\d+) ?(?:([kmgtp])(i?b?)|b)?$/.exec(text.toLowerCase());
    if (!match) return undefined;

    const [, amount = "", prefix, suffix] = match;
    const power = prefix ? "kmgtp".indexOf(prefix) + 1 : 0;
    const bytes = scale(amount, (suffix === "b" ? 1000 : 1024) ** power);
    const whole = prefix ? Math.round(bytes) : bytes;

    return Number.isSafeInteger(whole) ? whole : undefined;
  });
}

/** Multiplies before it divides, since 1.1 × 1000 is not 1100 in binary. */
function scale(amount: string, unit: number): number {
  const [whole = "", fraction = ""] = amount.split(".");

  return (Number(whole + fraction) * unit) / 10 ** fraction.length;
}
