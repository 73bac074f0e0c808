/** More at once than this, and an SSH server starts to refuse. */
const width = 8;

/** Like `Promise.all` over `items.map(fn)`, with only a few under way at a time. */
export async function mapSideBySide<Item, Result>(
  items: readonly Item[],
  fn: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = items.entries();

  async function work(): Promise<void> {
    for (const [index, item] of waiting) results[index] = await fn(item);
  }

  await Promise.all(Array.from({ length: width }, work));
  return results;
}
