const easyCharacters = /^[\w%+,./:=@-]+$/;

/** Whether the character is an ASCII letter, a digit or one of `%+,-./:=@_`, which a shell word can hold unquoted. */
export function isEasyShellCharacter(character: string): boolean {
  return character.length === 1 && easyCharacters.test(character);
}

/** Whether a shell might read the text as anything but itself when it is given, unquoted, as an argument. */
export function needsShellEscape(text: string): boolean {
  // zsh expands a leading "=" to a command's path.
  return !easyCharacters.test(text) || text.startsWith("=");
}

/** Makes the text one argument in a POSIX shell script, in double quotes if it needs any. */
export function escapeShellToken(text: string): string {
  checkShellWord(text);

  return needsShellEscape(text) ? `"${text.replace(/["$\\`]/g, "\\$&")}"` : text;
}

/** Applies `escapeShellToken` to each word, and joins them with spaces. */
export function escapeShellTokens(words: readonly string[]): string {
  return words.map(escapeShellToken).join(" ");
}

/** Refuses what no program can be given as an argument. */
export function checkShellWord(word: unknown): asserts word is string {
  if (typeof word !== "string") {
    throw new TypeError(`a shell word must be a string, got ${word === null ? word : typeof word}`);
  }

  // The word may be a secret, so the message gives only the place.
  if (word.includes("\0")) {
    throw new RangeError(`a shell word cannot hold a NUL character, found one at offset ${word.indexOf("\0")}`);
  }
}
