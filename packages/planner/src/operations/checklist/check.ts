import type { Stats } from "node:fs";
import { join, resolve } from "node:path";
import { checkPath, type RelPath, STATE_FILE } from "@treeform/core";
import { isStampAt, READ, sameMode, stampOf } from "@treeform/state";
import { MANY_LOOKS } from "@treeform/state/second-core.ts";
import { Observer } from "../../actual/observer.ts";
import { StatCache } from "../../actual/stat-cache.ts";
import { hashFile } from "../../blob.ts";
import { hasCache } from "../../cache-files.ts";
import type { ProjectSession } from "../../config/project.ts";
import { findSpec } from "../../desired/locate.ts";
import { EMPTY_PLAN, type Plan } from "../../plan/plan.ts";
import { isBusy } from "../../run.ts";
import { onDisk, type Session } from "../../session.ts";
import type { ApplyOptions } from "../apply.ts";
import { type Checklist, type Identity, isVaried, type Other, readList } from "./list.ts";

/** The plan, if it is known to be empty. */
export async function checkOff(session: ProjectSession, options: ApplyOptions): Promise<Plan | undefined> {
  const isAsked =
    options.root !== undefined ||
    options.gitkeep !== undefined ||
    options.removeExtras ||
    options.resolution === "force";
  if (isAsked || options.input !== undefined || isVaried(session, options)) return undefined;
  try {
    if (!hasCache(session)) return undefined;
    const file = resolve(session.cwd, options.spec ?? (await findSpec(session)) ?? "");
    const list = readList(session, file, options);
    if (!list) return undefined;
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
