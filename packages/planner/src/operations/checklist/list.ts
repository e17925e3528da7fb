/**
 * After a large apply, what the spec asks of the disk is kept as a checklist. While the spec and the state are the same
 * files as then, "no changes" needs only that list ticked off, and neither has to be parsed. It can only ever say
 * "no changes": on any doubt the run plans in full.
 */
import { type EntryType, type Hash, type RelPath, sha256 } from "@treeform/core";
import { LocalFolder, readIfThere, type Stamp } from "@treeform/state";
import manifest from "../../../package.json" with { type: "json" };
import { placeInCache, writeCache } from "../../cache-files.ts";
import type { ProjectSession } from "../../config/project.ts";
import type { Session } from "../../session.ts";
import type { ApplyOptions } from "../apply.ts";

/** Either one shows that a file is still the same. */
export interface Identity {
  readonly stamp?: Stamp;
  readonly sha256?: Hash;
}

export type Other = readonly [path: RelPath, type: EntryType, content: string | null, mode: number | null];

export interface Checklist {
  readonly spec: Identity;
  readonly state: Identity;
  readonly paths: number;
  /** For each folder (the base is ""), the names of its files that only have to exist, joined by slashes. */
  readonly bare: readonly [folder: string, names: string][];
  readonly others: readonly Other[];
  /** The stat cache that lists the managed files, if they are many. */
  readonly stamps?: { readonly owners: readonly string[]; readonly run: string };
}

/** Whether the result depends on more than the spec's bytes, the state and the tree. */
export function isVaried({ project, backend }: ProjectSession, options: ApplyOptions): boolean {
  const { targets, ignore, vars, varFiles, instance, refresh } = options;
  const lists = [targets, ignore, Object.keys(vars ?? {}), varFiles];
  return Boolean(project || backend.shared || instance || refresh || lists.some((list) => list?.length));
}

/** `file` is the spec. */
export function readList(session: Session, file: string, options: ApplyOptions): Checklist | undefined {
  const bytes = readIfThere(session.disk, placeOf(session, file, options));
  if (!bytes) return undefined;
  const end = bytes.indexOf("\n");
  const body = bytes.subarray(end + 1);
  return bytes.toString("latin1", 0, end) === sealOf(session, body) ? JSON.parse(body.toString()) : undefined;
}

export function writeList(session: Session, file: string, options: ApplyOptions, list: Checklist): void {
  const body = Buffer.from(JSON.stringify(list));
  writeCache(session, placeOf(session, file, options), [Buffer.from(`${sealOf(session, body)}\n`), body]);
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
