import json5 from "json5";

/** Reads JSON that may have comments and trailing commas. */
export function parseJson(text: string, refuse: (line: number, reason: string) => Error): unknown {
  if (text.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "").trim() === "") return {};

  try {
    return json5.parse(text);
  } catch (error) {
    const { lineNumber, columnNumber, message } = error as Error & { lineNumber: number; columnNumber: number };

    // The library's message quotes the file, which may hold secrets.
    throw refuse(
      lineNumber,
      message.includes("end of input") ? "the JSON ends too early" : `invalid JSON at column ${columnNumber}`,
    );
  }
}
