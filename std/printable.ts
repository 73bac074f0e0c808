// Users' text, made safe to show on a terminal.

/** Shows a user's text in quotes, shortened, with nothing in it that a terminal would act on. */
export function quoted(text: string): string {
  return printable(JSON.stringify(shortened(text)));
}

export function shortened(text: string): string {
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

/** Escapes what a terminal would act on, line breaks included. Doing it twice changes nothing. */
export function printable(text: string): string {
  return text.replace(
    /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Like `printable`, for a message of several lines: its line breaks and tabs stay. */
export function printableLines(text: string): string {
  return text.replaceAll("\r\n", "\n").replace(/[^\n\t]+/g, printable);
}
