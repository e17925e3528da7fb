import { createHash } from "node:crypto";
import { join } from "node:path";
import { isChildOf, parentOf, type RelPath, STATE_FILE, sha256 } from "@treeform/core";
import { holds, isOlder, LocalFolder, stampOf, type Text, wasOlder } from "@treeform/state";
import { StatCache } from "../../actual/stat-cache.ts";
import type { Transacted } from "../../apply/transaction.ts";
import type { ProjectSession } from "../../config/project.ts";
import type { SpecFile } from "../../desired/load.ts";
import { type Operation, withSeams } from "../../run.ts";
import type { Session } from "../../session.ts";
import type { ApplyOptions, Reconciled } from "../apply.ts";
import { isStamped } from "../stamping.ts";
import { type Checklist, type Identity, isVaried, type Other, writeList } from "./list.ts";

/** A smaller spec is planned in less time than this would save. */
const FEWEST_ENTRIES = 1000;
/** Up to this size a spec or state is also known by its hash, which outlasts a checkout or a save with no change. */
const CHEAP_TO_HASH = 1024 * 1024;

/** The same operation, which leaves a checklist behind if it can. */
export function withChecklist(
  session: ProjectSession,
  operation: Operation<Reconciled>,
  file: SpecFile,
  options: ApplyOptions,
): Operation<Reconciled> {
  const keep = async (plan: Reconciled, done: Transacted): Promise<void> => {
    if (!file.file || isVaried(session, options) || !isWhole(plan)) return;
    writeList(session, file.file, options, {
      ...listOf(session, plan, done.snapshot),
      spec: identityOfSpec(file, done),
      state: identityOfState(session, done.stateText ?? ""),
    });
  };
  // The run stands whether or not this can be written.
  return withSeams(operation, { afterCommit: (done) => keep(done.plan, done).catch(() => {}) });
}

function identityOfSpec({ bytes, stamped }: SpecFile, { clock }: Transacted): Identity {
  const stamp = stamped && clock && wasOlder(stamped.stamp, clock, stamped.at) ? stamped.stamp : undefined;
  return { stamp, sha256: !stamp || bytes.length <= CHEAP_TO_HASH ? sha256(bytes) : undefined };
}

function identityOfState({ disk, base }: Session, text: Text): Identity {
  const file = join(base, STATE_FILE);
  const stats = disk.lstat(file);
  if (stats && stats.size > CHEAP_TO_HASH) {
    const [stamp, now] = [stampOf(stats), new LocalFolder(disk, base).time()];
    if (now && isOlder(stamp, now) && holds(disk, file, text)) return { stamp };
  }
  return {
    sha256: [text]
      .flat()
      .reduce((hash, piece) => hash.update(piece), createHash("sha256"))
      .digest("hex"),
  };
}

/** Whether the run brought all of the owner's records up to date. */
function isWhole({ desired, actual, scope }: Reconciled): boolean {
  if (!desired.selfContained || desired.entries.size < FEWEST_ENTRIES || actual.excluded > 0) return false;
  return actual.undeclared.every(({ path, type }) => scope.includes(path, type === "dir"));
}

function listOf(session: Session, { desired }: Reconciled, run: string): Omit<Checklist, "spec" | "state"> {
  const hasStamps = StatCache.isFrom(session, desired.owners, run);
  const bare = new Map<string, string[]>();
  const others: Other[] = [];
  let [folder, names]: [RelPath | undefined, string[] | undefined] = [undefined, undefined];
  for (const entry of desired.entries.values()) {
    const { path, type, policy, mode } = entry;
    if (type === "file" && mode === undefined && (policy === "exists" || policy === "manual")) {
      if (!names || !isChildOf(path, folder)) {
        folder = parentOf(path);
        names = bare.get(folder ?? "") ?? [];
        bare.set(folder ?? "", names);
      }
      names.push(folder ? path.slice(folder.length + 1) : path);
    } else if (hasStamps && isStamped(entry)) {
      if (mode !== undefined) others.push([path, type, null, mode]);
    } else {
      const content = policy === "managed" || policy === "generated" ? (entry.blob?.sha256 ?? entry.target) : undefined;
      others.push([path, type, content ?? null, mode ?? null]);
    }
  }
  return {
    paths: desired.entries.size,
    bare: Array.from(bare, ([folder, names]) => [folder, names.join("/")]),
    others,
    stamps: hasStamps ? { owners: [...desired.owners], run } : undefined,
  };
}
