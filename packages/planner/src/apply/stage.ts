import type { Stats } from "node:fs";
import type { RelPath } from "@treeform/core";
import {
  CREATE,
  createFile,
  type FileItem,
  type Item,
  ignoring,
  type Stamp,
  setStamp,
  stampAt,
  stampOf,
  stampTable,
  writeAll,
} from "@treeform/state";
import { FEWEST_STAMPED } from "../actual/stat-cache.ts";
import { type Blob, streamBlob } from "../blob.ts";
import { explain } from "../failures.ts";
import type { Change } from "../plan/plan.ts";
import type { Session } from "../session.ts";
import type { Step } from "./steps.ts";
import type { Workspace } from "./workspace.ts";

const SMALL_FILE = 64 * 1024;

/** Small files with nothing to set but their content, in columns. */
interface PlainFiles {
  readonly changes: Change[];
  readonly files: string[];
  readonly contents: Uint8Array[];
}

/** Calls `visit` with the stamp that each new file had in the workspace, if there were enough for the stat cache. */
export type StagedStamps = (visit: (change: Change, stamp: Stamp) => void) => void;

/**
 * Writes all new content into the workspace. A full disk or a source that has changed is found here, before the tree
 * is touched. `meanwhile` is other work to do while the second core, if it is used, gets a start on the files.
 */
export async function stage(
  session: Session,
  workspace: Workspace,
  steps: readonly Step<Change>[],
  replaced: ReadonlyMap<RelPath, Stats>,
  meanwhile: () => Promise<void> = async () => {},
): Promise<StagedStamps> {
  const { disk, pace } = session;
  const placing = steps.filter(({ after }) => after);
  const plain: PlainFiles = { changes: [], files: [], contents: [] };
  const others: [change: Change, file: string][] = [];
  let filled = 0;
  for (const step of placing) {
    const slot = workspace.staged(step);
    const sort = (change: Change): void => {
      const { path, blob } = change;
      const item = change.disk?.after;
      const file = slot + path.slice(step.path.length);
      if (blob && blob.size > 0 && change !== step.change) filled++;
      const isSmall = blob?.from === "memory" && blob.size <= SMALL_FILE && item?.type === "file";
      if (isSmall && item.mode === undefined && item.mtime === undefined && !replacedBy(change, replaced)) {
        plain.changes.push(change);
        plain.files.push(file);
        plain.contents.push(blob.bytes);
      } else if (item) others.push([change, file]);
    };
    sort(step.change);
    step.inside.forEach(sort);
  }

  pace.start("staging", plain.files.length + others.length);
  // A rename changes a stamp, so only the files in a new folder keep the ones that they get here.
  const stamps = filled >= FEWEST_STAMPED ? stampTable(plain.files.length + others.length) : undefined;
  for (const [index, [change, file]] of others.entries()) {
    const { blob } = change;
    const item = change.disk?.after as Item;
    try {
      if (item.type === "file" && blob && blob.from !== "memory") await copy(session, file, blob);
      else create(session, file, item, blob);
      if (item.type !== "link") finish(session, file, item, replacedBy(change, replaced));
      const stats = stamps && blob && disk.lstat(file);
      if (stats) setStamp(stamps, plain.files.length + index, stampOf(stats));
    } catch (error) {
      throw explain(error, `write "${change.path}"`);
    }
    if (pace.step()) await pace.giveWay();
  }
  await createPlain(session, plain, stamps, meanwhile);
  return (visit) => {
    if (!stamps) return;
    const all = plain.changes.concat(others.map(([change]) => change));
    for (let row = 0; row < all.length; row++) visit(all[row] as Change, stampAt(stamps, row));
  };
}

function replacedBy({ from, path }: Change, replaced: ReadonlyMap<RelPath, Stats>): Stats | undefined {
  return replaced.size > 0 ? replaced.get(from ?? path) : undefined;
}

async function createPlain(
  { disk, pace, secondCore }: Session,
  { changes, files, contents }: PlainFiles,
  stamps: Float64Array | undefined,
  meanwhile: () => Promise<void>,
): Promise<void> {
  const work = secondCore.create(disk, files, contents, stamps);
  const failed = (index: number, error: unknown): unknown => explain(error, `write "${changes[index]?.path}"`);
  let index = 0;
  const options = stamps && { onWritten: (stats: Stats) => setStamp(stamps, index, stampOf(stats)) };
  const createRange = (start: number, end: number): void => {
    try {
      for (index = start; index < end; index++)
        createFile(disk, files[index] as string, contents[index] as Uint8Array, options);
    } catch (error) {
      throw failed(index, error);
    }
  };
  try {
    await meanwhile();
    for (const [start, end] of work.unclaimed()) {
      createRange(start, end);
      if (pace.step((end - start) * (work.isShared ? 2 : 1))) await pace.giveWay();
    }
  } catch (error) {
    // The workspace cannot be cleared while the thread is still writing in it.
    await work.stop();
    throw error;
  }
  const failure = await work.stop();
  secondCore.close();
  if (failure) throw failed(failure.index, failure.error);
}

function create({ disk }: Session, file: string, item: Item, blob: Blob | undefined): void {
  if (item.type === "dir") disk.mkdir(file);
  else if (item.type === "link") disk.symlink(item.target, file);
  else if (blob?.from === "memory") createFile(disk, file, blob.bytes);
  else throw new Error(`the plan has no content for ${file}`);
}

async function copy(session: Session, file: string, blob: Blob): Promise<void> {
  const fd = session.disk.open(file, CREATE);
  try {
    for await (const chunk of streamBlob(session, blob, true)) writeAll(session.disk, fd, chunk);
  } finally {
    session.disk.close(fd);
  }
}

function finish(
  { disk }: Session,
  file: string,
  item: FileItem | (Item & { type: "dir" }),
  replaced: Stats | undefined,
): void {
  // A file that root rewrites stays its owner's. Other users can keep only the group.
  if (replaced && (replaced.uid !== process.getuid?.() || replaced.gid !== process.getgid?.())) {
    ignoring(["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"], () => disk.chown(file, replaced.uid, replaced.gid));
  }
  // A folder has to stay writable until it is filled and in place.
  if (item.mode !== undefined) disk.chmod(file, item.type === "dir" ? item.mode | 0o700 : item.mode);
  if (item.type === "file" && item.mtime !== undefined) disk.setTime(file, item.mtime);
}
