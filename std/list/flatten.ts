/** The values at the ends of a tree of arrays. The depth is bounded so that a recursive type can be given. */
type Leaf<Tree> = Exclude<FlatArray<Tree[], 20>, readonly unknown[]>;

/** The values in nested arrays, from left to right, at any depth. Throws if an array contains itself. */
export function flatten<Tree>(tree: Tree): Leaf<Tree>[] {
  const leaves: unknown[] = [];
  const path = [{ list: [tree] as unknown[], next: 0 }];
  const ancestors = new Set<unknown>();

  for (let level = path.at(-1); level; level = path.at(-1)) {
    if (level.next >= level.list.length) {
      ancestors.delete(level.list);
      path.pop();
      continue;
    }

    const item = level.list[level.next++];

    if (!Array.isArray(item)) {
      leaves.push(item);
    } else if (ancestors.has(item)) {
      throw new RangeError(`cannot flatten a cycle: an array holds itself, at depth ${path.length - 1}`);
    } else {
      ancestors.add(item);
      path.push({ list: item, next: 0 });
    }
  }

  return leaves as Leaf<Tree>[];
}

/** Removes one level of nesting: each item that is an array gives its items in its place. */
export function flatten1<T>(list: Iterable<T>): FlatArray<T[], 1>[] {
  return [...list].flat();
}
