import { sha256 } from "../hash.ts";

export type Side = "append" | "prepend";

/** What the state remembers of one owner's lines at one end of a file. It holds no content. */
export interface Block {
  readonly owner: string;
  readonly side: Side;
  /** A short hash of each of the spec's lines, without its ending. */
  readonly lines: readonly string[];
  /** The lines form a structure, so they count as present only together and in order. */
  readonly whole?: true;
  /** Indexes of the lines that this block did not write, and so never removes. */
  readonly found?: readonly number[];
  /** For each line of a whole block, how often the rest of the file had it. More than that is a trace of the block. */
  readonly copies?: readonly number[];
  /** The file had no final newline until this block needed one. With `after-cr` it ended in a CR, and got only an LF. */
  readonly addedNewline?: true | "after-cr";
}

/** With 48 bits, a block of 100 lines mistakes a line in a file of 50,000 about once in 50 million such files. */
const HASH_LENGTH = 12;
const LINE_HASH = new RegExp(`^[0-9a-f]{${HASH_LENGTH}}$`);

export function hashLine(latin1: string): string {
  return sha256(latin1).slice(0, HASH_LENGTH);
}

/** The one form of a record: keys in a fixed order, and none that says nothing. */
export function normalBlock({ owner, side, lines, whole, found, copies, addedNewline }: Block): Block {
  return {
    owner,
    side,
    lines,
    ...(whole && { whole }),
    ...(found && found.length > 0 && { found }),
    ...(copies?.some((count) => count > 0) && { copies }),
    ...(addedNewline && { addedNewline }),
  };
}

export function sortBlocks(blocks: readonly Block[]): Block[] {
  const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return blocks.toSorted((a, b) => compare(a.owner, b.owner) || compare(a.side, b.side));
}

/** Checks a record from a state file. An unknown key is refused, since it may change what is safe to remove. */
export function parseBlock(value: unknown): Block | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const { owner, side, lines, whole, found = [], copies, addedNewline, ...rest } = value as Record<string, unknown>;
  if (Object.keys(rest).length > 0 || typeof owner !== "string" || owner === "") return undefined;
  if (side !== "append" && side !== "prepend") return undefined;
  if (!isArrayOf(lines, isLineHash) || lines.length === 0 || !isFlag(whole)) return undefined;
  if (!isFlag(addedNewline) && addedNewline !== "after-cr") return undefined;
  if (!isArrayOf(found, isCount) || !found.every((index, at) => index < (found[at + 1] ?? lines.length))) {
    return undefined;
  }
  if (copies !== undefined && !(whole && isArrayOf(copies, isCount) && copies.length === lines.length)) {
    return undefined;
  }
  return normalBlock({ owner, side, lines, whole, found, copies, addedNewline });
}

function isArrayOf<T>(value: unknown, isItem: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.every(isItem);
}

function isLineHash(value: unknown): value is string {
  return typeof value === "string" && LINE_HASH.test(value);
}

function isCount(value: unknown): value is number {
  return typeof value === "number" && Number.isSafeInteger(value) && value >= 0;
}

function isFlag(value: unknown): value is true | undefined {
  return value === true || value === undefined;
}
