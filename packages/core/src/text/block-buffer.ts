import { type Block, hashLine, normalBlock, type Side, sortBlocks } from "./block-record.ts";
import { dominantEnding, type Ending, endingAfter, type Line, readTextWithFinalCr, writeText } from "./lines.ts";

/** A line of the file, and what the blocks have to do with it. */
export interface Row {
  readonly text: string;
  ending: Line["ending"];
  readonly hash: string;
  /** The block that wrote the line, and may remove it. */
  holder?: Placed;
  /** It follows the row above in a whole block, so nothing may come between the two. */
  joined?: boolean;
}

/** A record, and the row that stands for each of its lines. Several blocks can share a row; one at most holds it. */
export interface Placed {
  block: Block;
  rows: (Row | undefined)[];
}

/** A file and its blocks while they are being changed. */
export class LineBuffer {
  rows: Row[];
  placed: Placed[];
  readonly bom: boolean;
  private readonly ending: Ending;

  constructor(bytes: Uint8Array, recorded: readonly Block[]) {
    const { bom, lines } = readTextWithFinalCr(bytes);
    this.bom = bom;
    this.ending = dominantEnding(lines) ?? "\n";
    this.rows = lines.map(({ text, ending }) => ({ text, ending, hash: hashLine(text) }));
    this.placed = sortBlocks(recorded).map((block) => ({ block, rows: [] }));
  }

  bytes(): Uint8Array {
    return writeText({ bom: this.bom, lines: this.rows });
  }

  blocks(): Block[] {
    return sortBlocks(this.placed.map(({ block }) => normalBlock(block)));
  }

  heldBy(placed: Placed): Row[] {
    return this.rows.filter((row) => row.holder === placed);
  }

  newRow(text: string, hash: string, holder: Placed): Row {
    return { text, hash, holder, ending: endingAfter(text, this.ending) };
  }

  /** The index at which a new block goes. A `#!` line works only as the first. */
  edge(side: Side): number {
    if (side === "append") return this.rows.length;
    return this.rows[0]?.text.startsWith("#!") ? 1 : 0;
  }

  /** Takes out `removed`, and puts each list of `added` before the row that now has its index. */
  splice(by: Placed, removed: ReadonlySet<Row>, added: ReadonlyMap<number, readonly Row[]> = new Map()): void {
    const oldLast = this.rows.at(-1);
    const rows: Row[] = [];
    let waiting: (readonly Row[])[] = [];
    for (let index = 0; index <= this.rows.length; index++) {
      const row = this.rows[index];
      const more = added.get(index);
      if (more) waiting.push(more);
      if (row && removed.has(row)) continue;
      if (waiting.length > 0 && !row?.joined) {
        for (const each of waiting.flat()) rows.push(each);
        waiting = [];
      }
      if (row) rows.push(row);
    }
    this.rows = rows;
    if (oldLast && !oldLast.ending.endsWith("\n") && oldLast !== rows.at(-1)) {
      const addedNewline = oldLast.ending === "\r" ? "after-cr" : true;
      oldLast.ending = addedNewline === true ? this.ending : "\r\n";
      if (!removed.has(oldLast)) by.block = { ...by.block, addedNewline };
    }
  }

  /**
   * A final newline that a block added goes when the file no longer ends with a block. Until then some block must
   * remember it, unless someone wrote below and so made it theirs.
   */
  fixFinalNewline(changed: Placed, endedWithBlock: boolean): void {
    const debtors = this.placed.filter(({ block }) => block.addedNewline);
    const last = this.rows.at(-1);
    if (endedWithBlock && !last?.holder && debtors.length > 0) {
      if (last)
        last.ending = endingBefore(
          last,
          debtors.map(({ block }) => block),
        );
      for (const debtor of debtors) debtor.block = { ...debtor.block, addedNewline: undefined };
    } else if (debtors.includes(changed) && this.heldBy(changed).length === 0) {
      const { addedNewline } = changed.block;
      changed.block = { ...changed.block, addedNewline: undefined };
      if (last?.holder) last.holder.block = { ...last.holder.block, addedNewline };
    }
  }
}

/** How the line above the blocks at the end of a file ended, before one of them added a newline to it. */
export function endingBefore({ text, ending }: Line, blocks: readonly Block[]): Line["ending"] {
  if (ending === "\r\n" && blocks.some(({ addedNewline }) => addedNewline === "after-cr")) return "\r";
  return text && blocks.some(({ addedNewline }) => addedNewline === true) ? "" : ending;
}

/** Whether a row can stand for a line of a list. Inside another's structure the same words mean something else. */
export function isLoose(row: Row, viewer: Placed): boolean {
  return row.holder === viewer || !row.holder?.block.whole;
}

export function groupByHash(rows: readonly Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(row.hash);
    if (group) group.push(row);
    else groups.set(row.hash, [row]);
  }
  return groups;
}

/** Brings a record's `found` in line with the rows that the block holds. */
export function recordHoldings(placed: Placed): void {
  const found = placed.block.lines.flatMap((_, index) => (placed.rows[index]?.holder === placed ? [] : index));
  placed.block = { ...placed.block, found };
}

export function join(rows: readonly (Row | undefined)[], joined: boolean): void {
  for (const row of rows.slice(1)) if (row) row.joined = joined;
}
