/** Edits between two words, where swapping two neighbours counts as one. */
function editDistance(left: string, right: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: right.length + 1 }, (_, column) => column);

  for (let row = 1; row <= left.length; row++) {
    const current = [row];

    for (let column = 1; column <= right.length; column++) {
      const isSwap = row > 1 && left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];

      current[column] = Math.min(
        (above[column] as number) + 1,
        (current[column - 1] as number) + 1,
        (above[column - 1] as number) + (left[row - 1] === right[column - 1] ? 0 : 1),
        isSwap ? (twoAbove[column - 2] as number) + 1 : Number.POSITIVE_INFINITY,
      );
    }

    twoAbove = above;
    above = current;
  }

  return above[right.length] as number;
}

function bare(word: string): string {
  return word.replace(/^--?/, "").toLowerCase();
}

/** The candidate that `word` is most likely a typo of, or else the start of. Case and leading dashes do not count. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = bare(word);
  let best: string | undefined;
  let started: string | undefined;
  let limit = typed.length < 2 ? 0 : Math.min(3, Math.ceil(typed.length / 3));

  for (const candidate of candidates) {
    const name = bare(candidate);
    if (typed.length > 1 && name.startsWith(typed)) started ??= candidate;
    if (Math.abs(name.length - typed.length) > limit) continue;

    const distance = editDistance(typed, name);
    if (distance <= limit && distance < name.length) {
      best = candidate;
      limit = distance - 1;
    }
  }

  return best ?? started;
}
