/** Orders two decimal numbers, such as `-0.5` and `1e6`, without rounding them. */
export function compareDecimals(leftText: string, rightText: string): number {
  const left = readDecimal(leftText);
  const right = readDecimal(rightText);

  if (left.sign !== right.sign || left.sign === 0) return left.sign - right.sign;
  if (left.power !== right.power) return left.sign * (left.power - right.power);

  return left.digits === right.digits ? 0 : left.sign * (left.digits < right.digits ? -1 : 1);
}

/** The number is sign × 0.digits × 10^power. */
function readDecimal(text: string): { sign: number; digits: string; power: number } {
  const [mantissa = "", exponent = "0"] = text.replace(/^[-+]/, "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const significant = (whole + fraction).replace(/^0+/, "");

  return {
    sign: significant === "" ? 0 : text.startsWith("-") ? -1 : 1,
    digits: significant.replace(/(?<!0)0+$/, ""),
    power: Number(exponent) + significant.length - fraction.length,
  };
}
