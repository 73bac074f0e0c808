/** Ends the message about a wrong line that has what a word processor, a web page or a chat leaves. */
export function lookalikeHint(text: string, line: number): string {
  const wrong = text.split("\n", line).at(-1) ?? "";

  if (wrong.startsWith("```")) return "; the line is a Markdown code fence";
  if (/[\u2018\u2019\u201c\u201d]/.test(wrong)) return "; the line has a typographic quote";
  return /[\xa0\u200b\u202f\u3000\ufeff]/.test(wrong) ? "; the line has an unusual space, such as a no-break one" : "";
}
