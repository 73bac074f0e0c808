import { gzipSync } from "node:zlib";
import type { NamedContent } from "../read-tree.js";

const blockSize = 512;

/** A gzipped ustar archive. It has no dates or owners, so the same files give the same bytes. */
export function tarball(files: NamedContent[]): Buffer {
  const blocks = files.flatMap(([name, content]) => {
    const padding = Buffer.alloc((blockSize - (content.length % blockSize)) % blockSize);

    return [header(name, content), content, padding];
  });

  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * blockSize)]));
}

function header(name: string, content: Buffer): Buffer {
  if (Buffer.byteLength(name) > 100) throw new Error(`the name ${name} is too long for an archive`);

  const block = Buffer.alloc(blockSize);
  const writeOctal = (value: number, offset: number, width: number) =>
    block.write(`${value.toString(8).padStart(width - 1, "0")}\0`, offset);

  block.write(name, 0);
  writeOctal(content.toString("latin1", 0, 2) === "#!" ? 0o755 : 0o644, 100, 8);
  writeOctal(content.length, 124, 12);
  writeOctal(0, 136, 12);
  block.write("0", 156);
  block.write("ustar\x0000", 257);

  // The checksum counts its own field as spaces.
  block.fill(" ", 148, 156);
  const checksum = block.reduce((sum, byte) => sum + byte);
  writeOctal(checksum, 148, 7);

  return block;
}
