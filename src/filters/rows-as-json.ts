/** Each row as a JSON object, with its keys in the order of the columns, or as an array if there are no titles. */
export function* rowsAsJson(titles: readonly string[], rows: readonly (readonly string[])[]): Iterable<string> {
  if (titles.length === 0) {
    for (const cells of rows) yield JSON.stringify(cells);
    return;
  }

  const keys = keysOf(titles, rows);

  for (const cells of rows) {
    yield `{${keys.map(([index, key]) => `${key}:${JSON.stringify(cells[index] ?? "")}`).join(",")}}`;
  }
}

/** The index and the quoted key of each column that holds anything. A missing or repeated title gets its number. */
function keysOf(titles: readonly string[], rows: readonly (readonly string[])[]): [number, string][] {
  const count = rows.reduce((most, cells) => Math.max(most, cells.length), titles.length);
  const indexes = new Map<string, number>();

  for (let index = 0; index < count; index++) {
    const title = titles[index]?.trim();
    if (!title && !rows.some((cells) => cells[index])) continue;

    let key = title || String(index + 1);
    while (indexes.has(key)) key += ` ${index + 1}`;
    indexes.set(key, index);
  }

  return Array.from(indexes, ([key, index]) => [index, JSON.stringify(key)]);
}
