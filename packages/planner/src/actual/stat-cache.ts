/**
 * What spares a large tree the hashing of each managed file: the stamp that the file had when it was known to hold
 * what its spec gives. It is only ever asked whether a file still has the hash that is expected of it, so damage to it
 * costs time and nothing else. It never decides what may be lost: all that a run takes away is read in full.
 */
import { join } from "node:path";
import { decodeName, encodeName, type Hash, type RelPath, sha256, TreeMap } from "@treeform/core";
import {
  attempt,
  CREATE,
  isStampAt,
  LocalFolder,
  READ_INSIDE,
  readFile,
  removeTree,
  STAMP_LENGTH,
  type Stamp,
  setStamp,
  stampOf,
  stampTable,
  writeAll,
} from "@treeform/state";
import { onDisk, type Session } from "../session.ts";

const CACHE_FOLDER = "cache";

const HEADER = /^treeform-stamps 1 ([0-9a-f]{8}) (\d+) (\d+) *\n/;
/** A multiple of 8, so that the stamps after it can be read where they lie. */
const HEADER_BYTES = 64;
const STAMP_BYTES = STAMP_LENGTH * Float64Array.BYTES_PER_ELEMENT;
const HASH_LENGTH = 64;

/** Fewer files are hashed in less time than a cache would save. */
export const FEWEST_STAMPED = 500;

/** A header line, then three columns: the stamps, the hashes, and the paths with NUL between them. */
export class StatCache {
  private readonly rows: TreeMap<number>;

  constructor(
    /** The run that wrote it. */
    readonly run: string,
    /** In tree order. A path that is read from the cache is only ever looked at. */
    readonly paths: readonly RelPath[],
    private readonly hashes: Buffer,
    /** All zero for a file that nothing is known of. */
    private readonly stamps: Float64Array,
  ) {
    this.rows = new TreeMap(paths, (row) => row);
  }

  static load(session: Session, owners: Iterable<string>): StatCache | undefined {
    const { disk } = session;
    const bytes = attempt(() => {
      const file = placeOf(session, owners);
      const stats = disk.lstat(file);
      return stats && readFile(disk, file, READ_INSIDE, { size: stats.size });
    });
    const [, run, rows, pathBytes] = HEADER.exec(bytes?.toString("latin1", 0, HEADER_BYTES) ?? "") ?? [];
    const count = Number(rows);
    const hashesAt = HEADER_BYTES + count * STAMP_BYTES;
    const pathsAt = hashesAt + count * HASH_LENGTH;
    if (!run || bytes?.length !== pathsAt + Number(pathBytes)) return undefined;
    const paths = decodeName(bytes.subarray(pathsAt)).split("\0") as RelPath[];
    const stamps = new Float64Array(bytes.buffer, bytes.byteOffset + HEADER_BYTES, count * STAMP_LENGTH);
    return paths.length === count ? new StatCache(run, paths, bytes.subarray(hashesAt, pathsAt), stamps) : undefined;
  }

  /** Whether a run got as far as to leave one. */
  static isFrom(session: Session, owners: Iterable<string>, run: string): boolean {
    const range = { offset: 0, size: HEADER_BYTES };
    const header = attempt(() => readFile(session.disk, placeOf(session, owners), READ_INSIDE, range));
    return HEADER.exec(header?.toString("latin1") ?? "")?.[1] === run;
  }

  save(session: Session, owners: Iterable<string>): void {
    const { stamps } = this;
    const paths = encodeName(this.paths.join("\0"));
    const header = `treeform-stamps 1 ${this.run} ${this.paths.length} ${paths.length}`.padEnd(HEADER_BYTES - 1);
    const columns = [new Uint8Array(stamps.buffer, stamps.byteOffset, stamps.byteLength), this.hashes, paths];
    writeCache(session, placeOf(session, owners), [Buffer.from(`${header}\n`), ...columns]);
  }

  hashAt(row: number): Hash {
    return this.hashes.toString("latin1", row * HASH_LENGTH, (row + 1) * HASH_LENGTH);
  }

  /** Whether a file with this stamp is known to have this hash. */
  vouchesFor(path: RelPath, stamp: Stamp, hash: Hash): boolean {
    const row = this.rows.get(path);
    return row !== undefined && isStampAt(this.stamps, row, stamp) && this.hashAt(row) === hash;
  }

  /**
   * The rows whose files have no stamp, or another one by now. `meanwhile` is other work, for while the second core
   * gets a start. If it says no, there is no answer.
   */
  async doubtful(session: Session, meanwhile: () => Promise<boolean>): Promise<number[] | undefined> {
    const now = await stampsOf(session, this.paths, meanwhile);
    if (!now) return undefined;
    const rows: number[] = [];
    for (let row = 0; row < this.paths.length; row++) {
      const from = row * STAMP_LENGTH;
      // A missing file has a stamp of zeros too.
      if (!now[from + STAMP_LENGTH - 1] || !isStampAt(this.stamps, row, now, from)) rows.push(row);
    }
    return rows;
  }
}

function placeOf(session: Session, owners: Iterable<string>): string {
  return placeInCache(session, [...owners].sort(), "stamps");
}

export function placeInCache({ disk, base }: Session, key: unknown, kind: string): string {
  return join(new LocalFolder(disk, base).folder(CACHE_FOLDER), `${sha256(JSON.stringify(key)).slice(0, 16)}.${kind}`);
}

/** It is not synced, so whoever reads it checks that it is whole. */
export function writeCache({ disk, base }: Session, file: string, parts: readonly Uint8Array[]): void {
  new LocalFolder(disk, base).makeFolder(CACHE_FOLDER);
  removeTree(disk, file);
  const fd = disk.open(file, CREATE);
  try {
    for (const part of parts) writeAll(disk, fd, part);
  } finally {
    disk.close(fd);
  }
}

/** A row for each path, of zeros if it is missing. */
async function stampsOf(
  session: Session,
  paths: readonly RelPath[],
  meanwhile: () => Promise<boolean>,
): Promise<Float64Array | undefined> {
  const { disk, pace } = session;
  const stamps = stampTable(paths.length);
  const work = session.secondCore.look(disk, `${session.base}/`, paths, stamps);
  try {
    if (!(await meanwhile())) return undefined;
    for (const [start, end] of work.unclaimed()) {
      for (let row = start; row < end; row++) {
        const stats = disk.lstat(onDisk(session, paths[row]));
        if (stats) setStamp(stamps, row, stampOf(stats));
      }
      if (pace.step(0)) await pace.giveWay();
    }
  } finally {
    // Rows that the thread failed at stay zero.
    await work.stop();
  }
  return stamps;
}
