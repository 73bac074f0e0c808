// The escape sequences that an author's text may hold.

/** A control sequence such as a colour, a command such as a hyperlink, or a short escape. */
const sequence = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|[ -/]*[0-~])?/g;

const link = /\x1b\]8;[^;\x07\x1b]*;([^\x07\x1b]*)(?:\x07|\x1b\\)/g;

export function withoutEscapes(text: string): string {
  return text.replace(sequence, "");
}

/** Keeps colours and hyperlinks, and drops what would move the cursor or change the terminal. */
export function withColoursOnly(text: string): string {
  return text.replace(sequence, (found) => (/^\x1b(\[[\d:;]*m|\]8;)/.test(found) ? found : ""));
}

/** Closes a hyperlink where a line ends and opens it again on the next, so that it covers no margin or other column. */
export function linkedByLine(lines: readonly string[]): string[] {
  let open = "";

  return lines.map((line, index) => {
    const start = open;

    if (line.includes("\x1b]")) for (const [opening, target] of line.matchAll(link)) open = target ? opening : "";
    return start + line + (open && index < lines.length - 1 ? "\x1b]8;;\x1b\\" : "");
  });
}
