/**
 * After a large apply, what the spec asks of the disk is kept as a checklist. While the spec and the state are the same
 * files as then, "no changes" needs only that list ticked off, and neither has to be parsed. It can only ever say
 * "no changes": on any doubt the run plans in full.
 */
import { createHash } from "node:crypto";
import type { Stats } from "node:fs";
import { join, resolve } from "node:path";
import {
  checkPath,
  type EntryType,
  type Hash,
  isChildOf,
  parentOf,
  type RelPath,
  STATE_FILE,
  sha256,
} from "@treeform/core";
import {
  holds,
  isOlder,
  isStampAt,
  LocalFolder,
  READ,
  readIfThere,
  type Stamp,
  sameMode,
  stampOf,
  type Text,
  wasOlder,
} from "@treeform/state";
import { MANY_LOOKS } from "@treeform/state/second-core.ts";
import manifest from "../../package.json" with { type: "json" };
import { Observer } from "../actual/observer.ts";
import { placeInCache, StatCache, writeCache } from "../actual/stat-cache.ts";
import type { Transacted } from "../apply/transaction.ts";
import { hashFile } from "../blob.ts";
import type { ProjectSession } from "../config/project.ts";
import type { SpecFile } from "../desired/load.ts";
import { findSpec } from "../desired/locate.ts";
import { EMPTY_PLAN, type Plan } from "../plan/plan.ts";
import { isBusy, type Operation, withSeams } from "../run.ts";
import { onDisk, type Session } from "../session.ts";
import type { ApplyOptions, Reconciled } from "./apply.ts";
import { isStamped } from "./stamping.ts";

/** A smaller spec is planned in less time than this would save. */
const FEWEST_ENTRIES = 1000;
/** Up to this size a spec or state is also known by its hash, which outlasts a checkout or a save with no change. */
const CHEAP_TO_HASH = 1024 * 1024;

/** Either one shows that a file is still the same. */
interface Identity {
  readonly stamp?: Stamp;
  readonly sha256?: Hash;
}

type Other = readonly [path: RelPath, type: EntryType, content: string | null, mode: number | null];

interface Checklist {
  readonly spec: Identity;
  readonly state: Identity;
  readonly paths: number;
  /** For each folder (the base is ""), the names of its files that only have to exist, joined by slashes. */
  readonly bare: readonly [folder: string, names: string][];
  readonly others: readonly Other[];
  /** The stat cache that lists the managed files, if they are many. */
  readonly stamps?: { readonly owners: readonly string[]; readonly run: string };
}

/** The plan, if it is known to be empty. */
export async function checkOff(session: ProjectSession, options: ApplyOptions): Promise<Plan | undefined> {
  const isAsked = options.root !== undefined || options.gitkeep !== undefined || options.removeExtras;
  if (isAsked || options.input !== undefined || isVaried(session, options)) return undefined;
  try {
    if (new LocalFolder(session.disk, session.base).list("cache").length === 0) return undefined;
    const file = resolve(session.cwd, options.spec ?? (await findSpec(session)) ?? "");
    const bytes = readIfThere(session.disk, placeOf(session, file, options));
    const body = bytes?.subarray(bytes.indexOf("\n") + 1);
    if (!bytes || !body || bytes.toString("latin1", 0, bytes.length - body.length - 1) !== sealOf(session, body))
      return undefined;
    const list: Checklist = JSON.parse(body.toString());
    const state = join(session.base, STATE_FILE);
    const isCurrent =
      (await isStill(session, file, session.disk.stat(file), list.spec)) &&
      (await isStill(session, state, session.disk.lstat(state), list.state));
    return isCurrent && (await isTicked(session, list)) && !(await isBusy(session))
      ? { ...EMPTY_PLAN, unchanged: list.paths }
      : undefined;
  } catch {
    // The full plan meets the same trouble, and can say what it is.
    session.signal?.throwIfAborted();
    return undefined;
  }
}

/** The same operation, which leaves a checklist behind if it can. */
export function withChecklist(
  session: ProjectSession,
  operation: Operation<Reconciled>,
  file: SpecFile,
  options: ApplyOptions,
): Operation<Reconciled> {
  let latest: Reconciled | undefined;
  const plan: Operation<Reconciled>["plan"] = async (recorded, stateText) => {
    latest = await operation.plan(recorded, stateText);
    return latest;
  };
  const afterCommit = async (done: Transacted): Promise<void> => {
    if (!latest || !file.file || isVaried(session, options) || !isWhole(latest)) return;
    const list: Checklist = {
      ...listOf(session, latest, done.snapshot),
      spec: identityOfSpec(file, done),
      state: identityOfState(session, done.stateText ?? ""),
    };
    const body = Buffer.from(JSON.stringify(list));
    writeCache(session, placeOf(session, file.file, options), [Buffer.from(`${sealOf(session, body)}\n`), body]);
  };
  // The run stands whether or not this can be written.
  return withSeams({ ...operation, plan }, { afterCommit: (done) => afterCommit(done).catch(() => {}) });
}

/** Whether the result depends on more than the spec's bytes, the state and the tree. */
function isVaried({ project, backend }: ProjectSession, options: ApplyOptions): boolean {
  const { targets, ignore, vars, varFiles, instance, refresh } = options;
  const lists = [targets, ignore, Object.keys(vars ?? {}), varFiles];
  return Boolean(project || backend.shared || instance || refresh || lists.some((list) => list?.length));
}

function placeOf(session: Session, file: string, { name, format }: ApplyOptions): string {
  return placeInCache(session, [file, name, format], "checklist");
}

/** Ties a list to its program and to this very folder, so that one cannot arrive by a pull request. */
function sealOf({ disk, base }: Session, body: Uint8Array): string {
  const local = disk.lstat(new LocalFolder(disk, base).folder());
  const facts = [base, local?.ino, local?.birthtimeMs, sha256(body)];
  return `treeform-checklist 1 ${manifest.version} ${sha256(JSON.stringify(facts))}`;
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

async function isStill(
  session: Session,
  file: string,
  stats: Stats | undefined,
  { stamp, sha256 }: Identity,
): Promise<boolean> {
  if (!stats?.isFile()) return false;
  if (stamp && isStampAt(stamp, 0, stampOf(stats))) return true;
  return sha256 !== undefined && (await hashFile(session, file, READ, stats.size)).sha256 === sha256;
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

async function isTicked(session: Session, { bare, others, stamps, paths }: Checklist): Promise<boolean> {
  if (stamps && paths >= MANY_LOOKS) session.secondCore.warmUp(session.disk);
  const observer = new Observer(session);
  session.pace.start("checking", others.length + bare.length);
  // The folders are among the others, so a link in the place of one is noticed.
  const isRestTicked = async (): Promise<boolean> =>
    (await areAsListed(session, observer, others)) && areThere(session, observer, bare);
  if (!stamps) return isRestTicked();
  const cache = StatCache.load(session, stamps.owners);
  const doubtful = cache?.run === stamps.run && (await cache.doubtful(session, isRestTicked));
  if (!doubtful) return false;
  const unstamped = doubtful.map(({ path, sha256 }): Other => [path, "file", sha256, null]);
  return areAsListed(session, observer, unstamped);
}

async function areAsListed({ pace }: Session, observer: Observer, others: readonly Other[]): Promise<boolean> {
  for (const [path, type, content, mode] of others) {
    if (checkPath(path) !== path) return false;
    const seen = type === "file" && content ? await observer.read(path) : observer.look(path);
    if (seen?.type !== type || !sameMode(mode ?? undefined, seen.mode)) return false;
    if (content && (type === "file" ? seen.sha256 : seen.target) !== content) return false;
    if (pace.step()) await pace.giveWay();
  }
  return true;
}

async function areThere(session: Session, observer: Observer, bare: Checklist["bare"]): Promise<boolean> {
  const { disk, pace } = session;
  for (const [name, names] of bare) {
    const folder = name === "" ? undefined : (name as RelPath);
    // The usual case: the folder holds these files and no others. Any other is looked into name by name.
    const listed = observer.isCheapToList(folder, names.length / 8) ? disk.list(onDisk(session, folder)) : [];
    const files = listed.filter((each) => each.type === "file").map((each) => each.name);
    const isFile = (each: string): boolean => {
      const path = (folder ? `${folder}/${each}` : each) as RelPath;
      return observer.isListed(path) || observer.look(path)?.type === "file";
    };
    if (files.join("/") !== names && !names.split("/").every(isFile)) return false;
    if (pace.step()) await pace.giveWay();
  }
  return true;
}
