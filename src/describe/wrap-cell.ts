import { displayClusters } from "./unicode-width.js";
import { displayWidth } from "./width.js";

/** Cuts a cell into lines of at most `width` columns, between words where it can. Colours carry over. */
export function wrapCell(cell: string, width: number): string[] {
  const lines: string[] = [];
  let line = "";
  let used = 0;
  let colours = "";

  function makeRoom(needed: number): void {
    if (used + needed <= width) return;

    lines.push(line.trimEnd());
    line = colours;
    used = 0;
  }

  for (const word of cell.split(/(?<= )(?! )/)) {
    const wordWidth = displayWidth(word.trimEnd());
    if (wordWidth <= width) makeRoom(wordWidth);

    for (const cluster of displayClusters(word)) {
      const clusterWidth = displayWidth(cluster);

      if (cluster === " " && used === width) continue;
      if (cluster.startsWith("\x1b[")) colours = /^\x1b\[0*m/.test(cluster) ? "" : colours + cluster;

      makeRoom(clusterWidth);
      line += cluster;
      used += clusterWidth;
    }
  }

  return [...lines, line];
}
