import { setImmediate as turn } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inWholeLines } from "../../src/ensemble/commands/whole-lines.js";
import { frameReader, makeFrame } from "../../src/ensemble/session/frames.js";
import { PacketStream } from "../../src/ensemble/transport/nats/stream.js";

const runs = { seed: 1, numRuns: 200 };

function cut(bytes, sizes) {
  const pieces = [];

  for (let start = 0; start < bytes.length; start += pieces.at(-1).length) {
    pieces.push(bytes.subarray(start, start + sizes[pieces.length % sizes.length]));
  }

  return pieces;
}

const sizes = fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 1 });

test("frames are the same however their bytes are cut", () => {
  const frames = fc.array(fc.tuple(fc.nat(3), fc.string({ unit: "grapheme" })));

  fc.assert(
    fc.property(frames, sizes, (sent, sizes) => {
      const read = [];

      cut(Buffer.concat(sent.map((each) => makeFrame(...each))), sizes).forEach(
        frameReader((kind, body) => read.push([kind, `${body}`])),
      );
      expect(read).toEqual(sent);
    }),
    runs,
  );
});

test("a frame that is too long is refused at its header", () => {
  expect(() => frameReader(() => {})(Buffer.of(0, 4, 0, 0, 1))).toThrow("too long");
});

test("labelled lines are whole however their bytes are cut", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.string({ minLength: 1 })), sizes, async (lines, sizes) => {
      const chunks = [];

      for await (const chunk of inWholeLines(cut(Buffer.from(lines.join("\n")), sizes), "a: ")) chunks.push(`${chunk}`);
      expect(chunks.join("")).toBe(lines.map((line) => `a: ${line}\n`).join(""));
      expect(chunks.filter((chunk) => !chunk.endsWith("\n"))).toEqual([]);
    }),
    runs,
  );
});

test("a stream sends packets that NATS takes, and no more than its window until they are read", async () => {
  const sizes = [];
  const reader = new PacketStream((packet) => setImmediate(() => writer.receive(packet)), 1 << 16);
  const writer = new PacketStream((packet) => {
    sizes.push(packet.length);
    setImmediate(() => reader.receive(packet));
  }, 1 << 16);

  writer.end(Buffer.alloc(5e6));
  for (let count = 0; count < 10; count++) await turn();
  expect(reader.readableLength).toBe(17 * ((1 << 16) - 13));

  expect(Buffer.concat(await reader.toArray()).length).toBe(5e6);
  expect(Math.max(...sizes)).toBe(1 << 16);
});

test("a lost packet ends a stream, and a repeated one is dropped", () => {
  const packets = [];
  const writer = new PacketStream((packet) => packets.push(packet), 14);
  const reader = new PacketStream(() => {}, 14);

  writer.write("abcd");
  for (const index of [0, 1, 0, 1]) reader.receive(packets[index]);
  expect([reader.readableLength, `${reader.read(2)}`]).toEqual([2, "ab"]);

  reader.receive(packets[3]);
  expect(reader.destroyed).toBe(true);
});
