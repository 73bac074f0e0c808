/** Ends the message about a wrong line that has what a word processor or a web page leaves, which is hard to see. */
export function lookalikeHint(text: string, line: number): string {
  const wrong = text.split("\n", line).at(-1) ?? "";

  if (/[\u2018\u2019\u201c\u201d]/.test(wrong)) return "; the line has a typographic quote";
  return /[\xa0\u200b\u202f\u3000\ufeff]/.test(wrong) ? "; the line has an unusual space, such as a no-break one" : "";
}
