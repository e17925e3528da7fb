/**
 * After a large apply, what the spec asks of the disk is kept as a checklist, with hashes of the spec and of the state.
 * While both still match, "no changes" needs only that list ticked off, and neither has to be parsed. It holds no
 * times, so it hides no edit. It can only ever say "no changes": on any doubt the run plans in full.
 */
import { join } from "node:path";
import { checkPath, type EntryType, nameOf, parentOf, type RelPath, STATE_FILE, sha256 } from "@treeform/core";
import {
  attempt,
  createFile,
  LocalFolder,
  READ_INSIDE,
  type Recorded,
  readIfThere,
  removeTree,
  sameMode,
} from "@treeform/state";
import manifest from "../../package.json" with { type: "json" };
import { Observer } from "../actual/observer.ts";
import { hashFile } from "../blob.ts";
import type { ProjectSession } from "../config/project.ts";
import type { SpecFile } from "../desired/load.ts";
import { EMPTY_PLAN, type Plan } from "../plan/plan.ts";
import { isBusy, type Operation, withSeams } from "../run.ts";
import { onDisk } from "../session.ts";
import type { ApplyOptions, Reconciled } from "./apply.ts";

/** A smaller spec is planned in less time than this would save. */
const FEWEST_ENTRIES = 1000;
const FOLDER = "cache";

interface Checklist {
  readonly paths: number;
  /** For each folder (the base is ""), the names of its files that only have to exist, joined by slashes. */
  readonly bare: readonly [folder: string, names: string][];
  readonly others: readonly [path: RelPath, type: EntryType, content: string | null, mode: number | null][];
}

/** The plan, if it is known to be empty. */
export async function checkOff(
  session: ProjectSession,
  file: SpecFile,
  options: ApplyOptions,
): Promise<Plan | undefined> {
  const isAsked = options.root !== undefined || options.gitkeep !== undefined || options.removeExtras;
  const place = isAsked ? undefined : attempt(() => placeOf(session, file, options));
  const bytes = place && attempt(() => readIfThere(session.disk, place));
  if (!bytes) return undefined;
  try {
    const body = bytes.subarray(bytes.indexOf("\n") + 1);
    if (bytes.toString("latin1", 0, bytes.length - body.length - 1) !== (await sealOf(session, file, body)))
      return undefined;
    const list: Checklist = JSON.parse(body.toString());
    return (await isTicked(session, list)) && !(await isBusy(session))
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
  let latest: { readonly plan: Reconciled; readonly recorded: Recorded } | undefined;
  const plan = async (recorded: Recorded, stateText: string | undefined): Promise<Reconciled> => {
    latest = { plan: await operation.plan(recorded, stateText), recorded };
    return latest.plan;
  };
  const afterCommit = async (): Promise<void> => {
    const place = latest && isWhole(latest.plan, latest.recorded) && placeOf(session, file, options);
    if (!latest || !place) return;
    const body = Buffer.from(JSON.stringify(listOf(latest.plan)));
    const seal = await sealOf(session, file, body);
    removeTree(session.disk, place);
    new LocalFolder(session.disk, session.base).makeFolder(FOLDER);
    createFile(session.disk, place, Buffer.concat([Buffer.from(`${seal}\n`), body]));
  };
  // The run stands whether or not this can be written.
  return withSeams({ ...operation, plan }, { afterCommit: () => afterCommit().catch(() => {}) });
}

/** Undefined where the result depends on more than the spec's bytes, the state and the tree. */
function placeOf(session: ProjectSession, { file }: SpecFile, options: ApplyOptions): string | undefined {
  const { targets, ignore, vars, varFiles, instance, refresh, name, format } = options;
  const isVaried =
    targets?.length || ignore?.length || Object.keys(vars ?? {}).length || varFiles?.length || instance || refresh;
  if (!file || isVaried || session.project || session.backend.shared) return undefined;
  const key = sha256(JSON.stringify([file, name, format])).slice(0, 16);
  return join(new LocalFolder(session.disk, session.base).folder(FOLDER), `${key}.checklist`);
}

/** Ties a list to its spec, state and program, and to this very folder, so that one cannot arrive by a pull request. */
async function sealOf(session: ProjectSession, file: SpecFile, body: Uint8Array): Promise<string> {
  const { disk, base } = session;
  const state = join(base, STATE_FILE);
  const hashed = await hashFile(session, state, READ_INSIDE, disk.lstat(state)?.size);
  const local = disk.lstat(new LocalFolder(disk, base).folder());
  const facts = [base, local?.ino, local?.birthtimeMs, sha256(file.bytes), hashed.sha256, sha256(body)];
  return `treeform-checklist 1 ${manifest.version} ${sha256(JSON.stringify(facts))}`;
}

/** Whether the run brought all of the owner's records up to date. */
function isWhole({ desired, scope }: Reconciled, { resources }: Recorded): boolean {
  if (!desired.selfContained || desired.entries.size < FEWEST_ENTRIES) return false;
  for (const all of [desired.entries.values(), resources.values()]) {
    for (const { path, type } of all) if (!scope.includes(path, type === "dir")) return false;
  }
  return true;
}

function listOf({ desired }: Reconciled): Checklist {
  const bare = new Map<string, string[]>();
  const others: Checklist["others"][number][] = [];
  for (const { path, type, policy, blob, target, mode } of desired.entries.values()) {
    const content = policy === "managed" || policy === "generated" ? (blob?.sha256 ?? target) : undefined;
    if (type !== "file" || content !== undefined || mode !== undefined)
      others.push([path, type, content ?? null, mode ?? null]);
    else {
      const folder = parentOf(path) ?? "";
      if (!bare.get(folder)?.push(nameOf(path))) bare.set(folder, [nameOf(path)]);
    }
  }
  return {
    paths: desired.entries.size,
    bare: Array.from(bare, ([folder, names]) => [folder, names.join("/")]),
    others,
  };
}

async function isTicked(session: ProjectSession, { bare, others }: Checklist): Promise<boolean> {
  const { pace } = session;
  const observer = new Observer(session);
  pace.start("checking", others.length + bare.length);
  for (const [path, type, content, mode] of others) {
    if (checkPath(path) !== path) return false;
    const seen = type === "file" && content ? await observer.read(path) : observer.look(path);
    if (seen?.type !== type || !sameMode(mode ?? undefined, seen.mode)) return false;
    if (content && (type === "file" ? seen.sha256 : seen.target) !== content) return false;
    if (pace.step()) await pace.giveWay();
  }
  for (const [name, names] of bare) {
    const folder = name === "" ? undefined : (name as RelPath);
    // The usual case: the folder holds these files and no others. Any other is looked into name by name.
    const listed = observer.isCheapToList(folder, names.length / 8) ? session.disk.list(onDisk(session, folder)) : [];
    const files = listed.filter(({ type }) => type === "file").map((each) => each.name);
    const isFile = (each: string): boolean =>
      observer.look((folder ? `${folder}/${each}` : each) as RelPath)?.type === "file";
    if (files.join("/") !== names && !names.split("/").every(isFile)) return false;
    if (pace.step()) await pace.giveWay();
  }
  return true;
}
