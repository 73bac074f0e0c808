// V8 must parse all of a script before it runs any. So a bundle is cut into parts, each parsed on first use.
// esbuild's own splitting would not do: it changes the order in which modules are evaluated.
import type { Edge, Graph } from "./graph.js";

export const firstPart = 0;

const sloppy = "sloppy";

export interface Split {
  /** The part that holds each module. */
  homes: Map<string, number>;
  /** The imports that lead from one part to another. */
  crossings: (Edge & { importer: string })[];
  parts: {
    /** Every run needs the part. */
    isEager: boolean;
    /** ES modules are strict. CommonJS has parts of its own, where each module chooses. */
    isStrict: boolean;
    /** The part's modules that other parts import. */
    exposed: Set<string>;
  }[];
  /** The modules that use top-level `await`, or import one that does. All are in the first part. */
  asynchronous: Set<string>;
}

/** The first part is what every run needs. Other modules share a part if the same lazy imports lead to them. */
export function splitModules(graph: Graph): Split {
  const edges = [...graph.modules].flatMap(([importer, { edges }]) => edges.map((edge) => ({ importer, ...edge })));
  const eagerEdges = edges.filter((edge) => !edge.isLazy);
  const importsOf = neighbours(eagerEdges.map(({ importer, target }) => [importer, target]));
  const importersOf = neighbours(eagerEdges.map(({ importer, target }) => [target, importer]));

  const asynchronous = reachable(graph.awaiting, importersOf);
  const atStart = reachable([graph.entry, ...graph.tangled], importsOf);

  const reasons = new Map([...atStart, ...asynchronous].map((name) => [name, ""]));
  for (const root of new Set(edges.filter((edge) => edge.isLazy).map((edge) => edge.target))) {
    for (const name of reachable([root], importsOf)) {
      if (reasons.get(name) !== "") reasons.set(name, `${reasons.get(name) ?? ""}\0${root}`);
    }
  }

  const mayBeSloppy = (name: string) =>
    /\.c?js$/.test(name) && !graph.modules.get(name)?.isEsm && !graph.tangled.has(name) && !asynchronous.has(name);
  for (const [name, reason] of reasons) if (mayBeSloppy(name)) reasons.set(name, sloppy + reason);

  const kinds = [...new Set(["", ...reasons.values()])];
  const homes = new Map([...reasons].map(([name, reason]) => [name, kinds.indexOf(reason)]));

  const crossings = edges.filter((edge) => homes.get(edge.importer) !== homes.get(edge.target));
  const shared = [...crossings.map((edge) => edge.target), ...(mayBeSloppy(graph.entry) ? [graph.entry] : [])];

  const parts = kinds.map((kind, part) => ({
    isEager: kind === "" || kind === sloppy,
    isStrict: !kind.startsWith(sloppy),
    exposed: new Set(shared.filter((name) => homes.get(name) === part)),
  }));

  return { homes, crossings, parts, asynchronous };
}

function neighbours(pairs: [from: string, to: string][]): Map<string, string[]> {
  const lists = new Map<string, string[]>(pairs.map(([from]) => [from, []]));

  for (const [from, to] of pairs) lists.get(from)?.push(to);
  return lists;
}

function reachable(starts: Iterable<string>, next: Map<string, string[]>): Set<string> {
  const found = new Set(starts);

  for (const name of found) for (const neighbour of next.get(name) ?? []) found.add(neighbour);
  return found;
}
