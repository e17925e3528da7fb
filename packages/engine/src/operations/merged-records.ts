/**
 * When both branches changed what the spec gives a file, git merges the spec and the file alike, and the file then
 * matches neither side's record. These find the record that the merged spec would have left.
 */
import { join } from "node:path";
import {
  ancestorsOf,
  decodeStored,
  type Hash,
  merge,
  type RelPath,
  STATE_FILE,
  TreeformError,
  TreeList,
} from "@treeform/core";
import { type Blob, blobOf, findInHistory, observe, type Plan, reconcile, scopeOf } from "@treeform/planner";
import { desireWhole, loadSpec } from "@treeform/spec";
import { parseState, type Recorded, Repository, type Resource } from "@treeform/state";
import type { ProjectSession } from "../session.ts";

/** The state that both sides started from, if git can tell. */
export function commonState(session: ProjectSession): Recorded | undefined {
  const repository = Repository.around(session, session.base);
  if (!repository?.isUsable) return undefined;
  const git = (...args: string[]): string | undefined => repository.run(args).output?.toString();
  const stateIn = (revision = ""): Buffer | undefined =>
    revision
      ? repository.run(["cat-file", "blob", `${revision.trim()}:${repository.pathOf(join(session.base, STATE_FILE))}`])
          .output
      : undefined;
  // The index has it until the file is added, with its markers or without.
  const bytes =
    stateIn(":1") ?? stateIn(git("merge-base", "HEAD", "MERGE_HEAD") ?? git("merge-base", "HEAD^1", "HEAD^2"));
  try {
    return bytes && parseState(decodeStored(bytes, STATE_FILE));
  } catch (error) {
    if (error instanceof TreeformError) return undefined;
    throw error;
  }
}

/** What the spec gave on the two sides, merged. Undefined if they clash, or one of the versions cannot be found. */
export async function mergedContent(
  session: ProjectSession,
  path: RelPath,
  records: readonly [common?: Resource, ours?: Resource, theirs?: Resource],
): Promise<Blob | undefined> {
  const texts: Uint8Array[] = [];
  for (const hash of records.map((record) => record?.sha256)) {
    const text = hash && ((await session.backend.readBase(hash)) ?? (await findInHistory(session, [path], hash)));
    if (!text || text === "git-failed") return undefined;
    texts.push(text);
  }
  const [base, mine, spec] = texts;
  const merged = base && mine && spec && merge({ base, mine, spec });
  return merged?.clean ? blobOf(merged.bytes) : undefined;
}

/** The records that applying the owners' specs would give these paths, where it would leave their files as they are. */
export async function recordsBySpec(
  session: ProjectSession,
  recorded: Recorded,
  paths: readonly RelPath[],
): Promise<{ resources: Resource[]; bases: Map<Hash, Blob> }> {
  const found = { resources: [] as Resource[], bases: new Map<Hash, Blob>() };
  for (const owner of new Set(paths.flatMap((path) => recorded.resources.get(path)?.owners ?? []))) {
    const plan = await planFor({ ...session, warn: () => {} }, recorded, owner, paths);
    for (const { path, action, disk, record } of plan?.changes ?? []) {
      if (action !== "record" || disk || !record?.after || !paths.includes(path)) continue;
      found.resources.push(record.after);
      const blob = plan?.bases.get(record.after.sha256 ?? "");
      if (blob) found.bases.set(blob.sha256, blob);
    }
  }
  return found;
}

/** Undefined if the owner's spec is not at hand, or cannot be read, as when it still has conflict markers itself. */
async function planFor(
  session: ProjectSession,
  recorded: Recorded,
  owner: string,
  paths: readonly RelPath[],
): Promise<Plan | undefined> {
  try {
    const file = join(session.base, owner);
    const loaded = await loadSpec(session, session.disk.stat(file)?.isFile() ? { spec: file } : {});
    const whole = await desireWhole(session, loaded, recorded, { optional: false });
    if (!whole.owners.has(owner)) return undefined;
    const concerned = new Set(paths.flatMap((path) => [path, ...ancestorsOf(path)]));
    const entries = new TreeList([...whole.entries.values()].filter(({ path }) => concerned.has(path)));
    const desired = { ...whole, entries, additive: true };
    const request = { scope: await scopeOf(session, desired, {}), resolve: () => undefined };
    return reconcile(desired, recorded, await observe(session, desired, recorded, request), request);
  } catch (error) {
    if (error instanceof TreeformError && !session.signal?.aborted) return undefined;
    throw error;
  }
}
