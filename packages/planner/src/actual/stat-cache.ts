/**
 * What spares a large tree the hashing of each managed file: the stamp that the file had when it was known to hold
 * what its spec gives. It is only ever asked whether a file still has the hash that is expected of it, so damage to it
 * costs time and nothing else. It never decides what may be lost: all that a run takes away is read in full.
 */
import { decodeName, encodeName, HASH_LENGTH, type Hash, isHash, type RelPath, TreeMap } from "@treeform/core";
import {
  attempt,
  isStampAt,
  READ_INSIDE,
  readFile,
  STAMP_LENGTH,
  type Stamp,
  setStamp,
  stampOf,
  stampTable,
} from "@treeform/state";
import { placeInCache, writeCache } from "../cache-files.ts";
import type { Session } from "../session.ts";

const HEADER = /^treeform-stamps 1 ([0-9a-f]{8}) (\d+) (\d+) *\n/;
const HEADER_BYTES = 64;
const STAMP_BYTES = STAMP_LENGTH * Float64Array.BYTES_PER_ELEMENT;

/** Fewer files are hashed in less time than a cache would save. */
export const FEWEST_STAMPED = 500;

export interface Columns {
  readonly paths: readonly RelPath[];
  readonly hashes: readonly (Hash | undefined)[];
  readonly stamps: Float64Array;
}

export interface Row {
  /** One that is read from the cache is only ever looked at. */
  readonly path: RelPath;
  readonly sha256: Hash;
}

/** A header line, then three columns in tree order: the stamps, the paths with a NUL after each, and the hashes. */
export class StatCache {
  private rows?: TreeMap<number>;
  private hashes?: Buffer;

  private constructor(
    /** The run that wrote it. */
    readonly run: string,
    /** All zero for a file that nothing is known of. */
    private readonly stamps: Float64Array,
    private readonly paths: string,
    /** They are most of the file, and a tree that nobody has touched is checked without them. */
    private readonly readHashes: () => Buffer | undefined,
  ) {}

  static load(session: Session, owners: Iterable<string>): StatCache | undefined {
    const read = readerOf(session, owners);
    const { run, count, pathBytes } = headerOf(read) ?? {};
    if (!run || !count || !pathBytes) return undefined;
    const size = count * STAMP_BYTES + pathBytes;
    const bytes = read(HEADER_BYTES, size);
    if (!bytes) return undefined;
    const stamps = new Float64Array(bytes.buffer, bytes.byteOffset, count * STAMP_LENGTH);
    const paths = decodeName(bytes.subarray(stamps.byteLength));
    const readHashes = (): Buffer | undefined => {
      const hashes = read(HEADER_BYTES + size, count * HASH_LENGTH);
      // Another run may have replaced the file by now.
      return headerOf(read)?.run === run ? hashes : undefined;
    };
    return new StatCache(run, stamps, paths, readHashes);
  }

  /** Whether a run got as far as to leave one. */
  static isFrom(session: Session, owners: Iterable<string>, run: string): boolean {
    return headerOf(readerOf(session, owners))?.run === run;
  }

  static save(session: Session, owners: Iterable<string>, run: string, rows: Columns): void {
    const paths = encodeName([...rows.paths, ""].join("\0"));
    const header = `treeform-stamps 1 ${run} ${rows.paths.length} ${paths.length}`.padEnd(HEADER_BYTES - 1);
    const columns = [new Uint8Array(rows.stamps.buffer), paths, Buffer.from(rows.hashes.join(""), "latin1")];
    writeCache(session, placeOf(session, owners), [Buffer.from(`${header}\n`), ...columns]);
  }

  /** Whether a file with this stamp is known to have this hash. */
  vouchesFor(path: RelPath, stamp: Stamp, hash: Hash): boolean {
    this.rows ??= new TreeMap(this.paths.split("\0").slice(0, -1) as RelPath[], (row) => row);
    const row = this.rows.get(path);
    return row !== undefined && isStampAt(this.stamps, row, stamp) && this.hashAt(row) === hash;
  }

  /**
   * The files that have no stamp, or another one by now. `meanwhile` is other work, for while the second core gets a
   * start. If it says no, or if the cache is damaged, there is no answer.
   */
  async doubtful(session: Session, meanwhile: () => Promise<boolean>): Promise<Row[] | undefined> {
    const count = this.stamps.length / STAMP_LENGTH;
    const now = await stampsOf(session, this.paths, count, meanwhile);
    if (!now) return undefined;
    const rows: Row[] = [];
    let start = 0;
    for (let row = 0; row < count; row++) {
      const end = this.paths.indexOf("\0", start);
      const from = row * STAMP_LENGTH;
      if (end <= start) return undefined;
      // A missing file has a stamp of zeros too.
      if (!now[from + STAMP_LENGTH - 1] || !isStampAt(this.stamps, row, now, from)) {
        const sha256 = this.hashAt(row);
        if (!isHash(sha256)) return undefined;
        rows.push({ path: this.paths.slice(start, end) as RelPath, sha256 });
      }
      start = end + 1;
    }
    return start === this.paths.length ? rows : undefined;
  }

  private hashAt(row: number): string {
    this.hashes ??= this.readHashes() ?? Buffer.alloc(0);
    return this.hashes.toString("latin1", row * HASH_LENGTH, (row + 1) * HASH_LENGTH);
  }
}

/** Undefined unless all of that part of the file is there. */
type Reader = (offset: number, size: number) => Buffer | undefined;

function readerOf(session: Session, owners: Iterable<string>): Reader {
  const { disk } = session;
  const file = attempt(() => placeOf(session, owners));
  return (offset, size) => {
    const isThere = file && (attempt(() => disk.lstat(file))?.size ?? 0) >= offset + size;
    const bytes = isThere ? attempt(() => readFile(disk, file, READ_INSIDE, { offset, size })) : undefined;
    return bytes?.length === size ? bytes : undefined;
  };
}

function headerOf(read: Reader): { run: string; count: number; pathBytes: number } | undefined {
  const [, run, count, pathBytes] = HEADER.exec(read(0, HEADER_BYTES)?.toString("latin1") ?? "") ?? [];
  return run ? { run, count: Number(count), pathBytes: Number(pathBytes) } : undefined;
}

function placeOf(session: Session, owners: Iterable<string>): string {
  return placeInCache(session, [...owners].sort(), "stamps");
}

/** A row for each of the joined paths, of zeros if it is missing. */
async function stampsOf(
  session: Session,
  paths: string,
  count: number,
  meanwhile: () => Promise<boolean>,
): Promise<Float64Array | undefined> {
  const { disk, pace } = session;
  const stamps = stampTable(count);
  // A short path is quicker to look up. If the process moves meanwhile, stamps only fail to match.
  const prefix = process.cwd() === session.base ? "" : `${session.base}/`;
  const work = session.secondCore.look(disk, prefix, paths, stamps);
  let end = paths.length - 1;
  const lookBackwards = (first: number, last: number): void => {
    for (let row = last; row >= first; row--) {
      const start = paths.lastIndexOf("\0", end - 1) + 1;
      const stats = disk.lstat(prefix + paths.slice(start, end));
      if (stats) setStamp(stamps, row, stampOf(stats));
      end = start - 1;
    }
  };
  try {
    if (!(await meanwhile())) return undefined;
    for (const [start, stop] of work.unclaimed()) {
      lookBackwards(start, stop - 1);
      if (pace.step(0)) await pace.giveWay();
    }
  } finally {
    // Rows that the thread failed at stay zero.
    await work.stop();
  }
  return stamps;
}
