/** Lets a file be managed and hold blocks at once: its content is compared and merged with the blocks lifted out. */

import { endingBefore, LineBuffer, type Placed, type Row } from "./block-buffer.ts";
import { locateBlocks } from "./block-locate.ts";
import type { Block } from "./block-record.ts";
import { type Draft, writeBlock } from "./block-write.ts";
import type { WithBlocks } from "./blocks.ts";
import { diffLines } from "./line-diff.ts";
import { writeText } from "./lines.ts";
import { fromPlain, fromPlainPart, toPlain } from "./plain.ts";

export interface Lifted {
  /** The file without the lines that blocks hold. A structured block that was edited inside stays in it. */
  readonly bare: Uint8Array;
  /** Undefined if the blocks could leave the new content in two encodings. */
  restore(newBare: Uint8Array): WithBlocks | undefined;
}

export function liftBlocks(text: Uint8Array, recorded: readonly Block[]): Lifted {
  if (recorded.length === 0) return { bare: text, restore: (newBare) => ({ text: newBare, blocks: [] }) };
  const plain = toPlain(text);
  const buffer = locateBlocks(plain.bytes, recorded);
  const lines = buffer.rows.filter((row) => !row.holder).map(({ text, ending }) => ({ text, ending }));
  const last = lines.at(-1);
  if (last && buffer.rows.at(-1)?.holder) last.ending = endingBefore(last, recorded);
  const bare = fromPlainPart(writeText({ bom: buffer.bom, lines }), plain);
  const restore = (newBare: Uint8Array): WithBlocks | undefined => {
    if (Buffer.compare(newBare, bare) === 0) return { text, blocks: buffer.blocks() };
    const next = toPlain(newBare);
    const restored = putBack(buffer, next.bytes);
    const saved = fromPlain(restored.text, next);
    return saved && { text: saved, blocks: restored.blocks };
  };
  return { bare, restore };
}

/** Whether a file still has every line of these blocks. */
export function hasAllLines(text: Uint8Array, recorded: readonly Block[]): boolean {
  const { placed } = locateBlocks(toPlain(text).bytes, recorded);
  return placed.every(({ block, rows }) => block.lines.every((_, index) => rows[index] !== undefined));
}

function putBack(old: LineBuffer, bare: Uint8Array): WithBlocks {
  const buffer = new LineBuffer(bare, []);
  const homes = findHomes(old, buffer);
  // Each prepend goes above the ones before it, so they are written from the bottom up.
  const holders = [...homes.keys()];
  const order = [
    ...holders.filter(({ block }) => block.side === "prepend").reverse(),
    ...holders.filter(({ block }) => block.side === "append"),
    ...old.placed.filter((was) => !homes.has(was)),
  ];
  const pairs = order.map((was) => {
    const placed: Placed = { block: { ...was.block, addedNewline: undefined }, rows: [] };
    return { was, placed };
  });
  buffer.placed = pairs.map(({ placed }) => placed);

  // First each block writes what it held, so that a shared line keeps its holder; then what the new content lacks.
  for (const { was, placed } of pairs.filter((pair) => homes.has(pair.was))) {
    const home = homes.get(was);
    const index = home && buffer.rows.indexOf(home) + (was.block.side === "prepend" ? 1 : 0);
    writeBlock(
      buffer,
      placed,
      draftFrom(was, (row) => row.holder === was || was.block.whole === true),
      index,
    );
  }
  for (const { was, placed } of pairs) {
    const lacking = was.rows.some((row, index) => row && !placed.rows[index]);
    if (lacking)
      writeBlock(
        buffer,
        placed,
        draftFrom(was, () => true),
      );
  }
  return { text: buffer.bytes(), blocks: buffer.blocks() };
}

function draftFrom({ block, rows }: Placed, include: (row: Row) => boolean): Draft {
  const texts = rows.map((row) => (row && include(row) ? row.text : undefined));
  return { whole: block.whole === true, hashes: block.lines, texts };
}

/**
 * The blocks that hold rows, from the top down. Where people wrote below an append or above a prepend, order may
 * matter to them, so such a block comes with the row of the new content that it should stay next to.
 */
function findHomes(old: LineBuffer, next: LineBuffer): Map<Placed, Row | undefined> {
  const before = old.rows.filter((row) => !row.holder);
  const changes = diffLines(
    before.map((row) => row.text),
    next.rows.map((row) => row.text),
  );
  const survivor = (index: number): Row | undefined => {
    const change = changes.findLast(({ oldStart }) => oldStart <= index);
    if (!before[index] || (change && index < change.oldEnd)) return undefined;
    return next.rows[index + (change ? change.newEnd - change.oldEnd : 0)];
  };
  const homes = new Map<Placed, Row | undefined>();
  let above = 0;
  for (const { holder } of old.rows) {
    if (!holder) above++;
    else if (!homes.has(holder)) homes.set(holder, survivor(holder.block.side === "append" ? above : above - 1));
  }
  return homes;
}
