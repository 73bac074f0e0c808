import fc from "fast-check";

const awkward = [
  ...["", " ", "\n", "a\n", "\t", "\r\n", "\x1b[2J", "\x01\x7f", "\x03\x04", "\u0085", "\u00a0", "é", "日本語", "🐹"],
  ...["!", "!!", "a!b", "it's!", "a\n!b", "a\n^b^c", "^a^b", "'\n!x", "\t'!x", "\\", "a\\", "\\\\'", "\\\n", "'", '"'],
  ...["=ls", "a=b", "a+=b", "a[0]=b", "a=b:=ls", "~", "~root", "a=~", "%self", "#x", "a#b", "label:", "2", "*", "?"],
  ...["$HOME", "${x}", "$(echo x)", "`echo x`", "$'a'", "{a,b}", "{}", "[a]", "(a)", "a;b", "a&b", "a|b", "<a", ">a"],
];

const fragments = [..."ab1 \t\n!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~é語🐹\x1b"];

/** The words that trouble shells, then seeded random ones. */
export function sampleWords(count, seed) {
  const word = fc.string({ unit: fc.constantFrom(...fragments), maxLength: 8 });

  return [...awkward, ...fc.sample(word, { numRuns: count, seed })];
}

/** The words that `printf '%s\0'` printed. */
export function printedWords(output) {
  return output.split("\0").slice(0, -1);
}
