/** A part of a script that has quoting rules of its own. */
interface Construct {
  /** Finds the next escape, closing text or opening text of a nested construct. */
  tokens: RegExp;
  closer?: string;
  /** Why no slot may stand in it. */
  hazard?: string;
}

const commandTokens = /\\.|\$\$|<<<|<<|\$?\(\(|\$[{['(]|(?<=\w)\[|["#'()`]|(?<![\w-])case(?=\s)/gs;
const insideQuotes = "inside quotes: close them before it, since sh quotes each value itself";
const insideArithmetic = "inside arithmetic or a subscript, where the shell evaluates even quoted text";

const script: Construct = { tokens: commandTokens };
const subshell: Construct = { tokens: commandTokens, closer: ")" };
const parentheses: Construct = { tokens: /\\.|\$[$'({]|["'()`]/gs, closer: ")", hazard: insideArithmetic };
const brackets: Construct = { tokens: /\\.|\$[$'({]|["'[\]`]/gs, closer: "]", hazard: insideArithmetic };

const constructs: Record<string, Construct> = {
  "'": { tokens: /'/g, closer: "'", hazard: insideQuotes },
  "$'": { tokens: /\\.|'/gs, closer: "'", hazard: insideQuotes },
  '"': { tokens: /\\.|\$\$|\$\(\(|\$[{[(]|["`]/gs, closer: '"', hazard: insideQuotes },
  "`": { tokens: /\\.|`/gs, closer: "`", hazard: "inside backquotes, which a value could end: use $(…)" },
  "#": { tokens: /\n/g, closer: "\n", hazard: "inside a comment, which a value could end" },
  "${": { tokens: /\\.|\$[$'({]|["'}`]/gs, closer: "}", hazard: "inside ${…}, where shells disagree about quotes" },
  "$(": subshell,
  "(": subshell,
  "$[": brackets,
  "[": brackets,
};

/**
 * Gives a function to call with each piece of a script in turn, which says why a quoted word would not stay data at
 * the end of that piece, or nothing if it would. Each piece but the first must start with such a word.
 */
export function makeHazardFinder(): (piece: string) => string | undefined {
  const open: Construct[] = [];

  return (piece) => hazardAtEnd(piece, open);
}

/** `open` has the constructs that the code starts in, and is left with those that it ends in. */
function hazardAtEnd(code: string, open: Construct[]): string | undefined {
  let offset = 0;
  // A backslash at the end of a comment continues nothing, so looking back stops there.
  let commentEnd = 0;

  for (;;) {
    const { tokens, closer, hazard } = open.at(-1) ?? script;

    tokens.lastIndex = offset;
    const match = tokens.exec(code);
    if (!match) return hazard ?? hazardOfPrefix(code, code.slice(offset), open);

    const token = match[0];
    const before = code.slice(commentEnd, match.index);
    const construct = constructs[token];
    offset = tokens.lastIndex;
    if (token === "\n") commentEnd = offset;

    const doubt = doubtAbout(token, before, open);
    if (doubt) return doubt;

    if (token === closer) open.pop();
    else if (token.endsWith("((")) open.push(parentheses, parentheses);
    else if (token === "(" && open.at(-1) === parentheses) open.push(parentheses);
    else if (construct && (token !== "#" || startsWord(before))) open.push(construct);
  }
}

/** Whether a word starts after this text, once escapes are masked and continued lines are joined. */
function startsWord(before: string): boolean {
  return /(^|[\t\n &(;<>|])$/.test(before.replace(/\\./gs, (pair) => (pair === "\\\n" ? "" : "_")));
}

/** After these tokens, it would take a whole shell parser to tell what is quoted. */
function doubtAbout(token: string, before: string, open: readonly Construct[]): string | undefined {
  const inner = open.at(-1);
  const isInQuotes = open.some(({ hazard }) => hazard === insideQuotes);

  if (token === "<<") return "after the start of a here-document, where quotes do not protect it: pipe from printf";
  if (token === "\\\n" && /[$()<]$/.test(before)) return "after a line continued inside an operator: add a space";
  if (token === "#" && before.endsWith(")")) return 'after ")#", which may start a comment: add a space or quotes';
  if (token === "'" && before.endsWith("$$")) return "after $$'…', which shells read differently";
  if (token === "case" && isInQuotes) return 'after a case inside "$(…)", which shells read differently';
  if (token === "\\'" && inner === constructs["$'"]) return "after \\' in $'…', which shells read differently";
  if (token === "'" && inner === constructs["${"] && isInQuotes)
    return `after ' in "\${…}", which shells read differently`;

  return undefined;
}

function hazardOfPrefix(code: string, tail: string, open: readonly Construct[]): string | undefined {
  if (tail.endsWith("\\")) return "after a backslash, which would undo its quoting";
  if (tail.endsWith("$") || code.endsWith("$$")) return "after a $, which would change the meaning of its quotes";

  // "$(…)" starts afresh, but what it prints inside arithmetic is evaluated.
  return open.some(({ hazard }) => hazard === insideArithmetic) ? insideArithmetic : undefined;
}
