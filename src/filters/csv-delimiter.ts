// Spreadsheets divide cells by a comma, a semicolon or a tab, according to the country and the kind of export.

const candidates = ["\t", ";", ","];
const sampleLines = 50;

/** Whether these first lines will do. On a live stream, fewer do if they leave no doubt. */
export function isSampleEnough(lines: readonly string[], hasMoreAtHand: boolean): boolean {
  return lines.length >= sampleLines || (!hasMoreAtHand && lines.length > 1 && likeliest(lines.join("")).length === 1);
}

/** The delimiter that Excel's `sep=` line names, or else the one that divides the most rows alike. */
export function guessDelimiter(sample: string, name: string): string {
  const [best = ",", rival] = /^sep=(.)[\r\n]/.exec(sample)?.slice(1) ?? likeliest(sample);

  // A tab is rare in a cell's text.
  if (rival === undefined || best === "\t") return best;
  throw new Error(`${name}: cannot tell whether "${best}" or "${rival}" divides the cells; pass --delimiter`);
}

function likeliest(sample: string): string[] {
  const rows = sample.replace(/(?<=^|[\t;,])"[^"]*(?:""[^"]*)*"?/gm, "").split(/[\r\n]+/, sampleLines);
  const scores = candidates.map((delimiter) => rowsAlike(rows, delimiter));
  const best = Math.max(...scores, 1);

  return candidates.filter((_, index) => scores[index] === best);
}

/** The most rows that hold the delimiter equally often. */
function rowsAlike(rows: readonly string[], delimiter: string): number {
  const counts = rows.map((row) => row.split(delimiter).length).filter((count) => count > 1);

  return Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length));
}
