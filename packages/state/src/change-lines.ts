/**
 * The paths of a snapshot as JSON lines. Most runs create or delete many files that are alike, so such a change is
 * written short when the one before it is of the same kind: `[path, sha256, size, mtime]`, or `[path]` if those are
 * the same too.
 */
import { jsonBody } from "@treeform/core";
import { type Item, itemJson, parseItem } from "./item.ts";
import { isAlike, parseResource, resourceJson, retarget } from "./resource.ts";
import type { PathChange, Transition } from "./snapshot.ts";
import * as stored from "./stored.ts";

type Side = keyof Transition<unknown>;

/** A file that is only created or only deleted, with its record if it has one. */
interface OneSided {
  readonly side: Side;
  readonly item: Item & { type: "file" };
  readonly resource?: NonNullable<PathChange["record"]>[Side];
}

function oneSided({ disk, record }: PathChange): OneSided | undefined {
  const side = disk?.before ? "before" : "after";
  const item = disk?.[side];
  const resource = record?.[side];
  if (item?.type !== "file" || (side === "before" ? disk?.after || record?.after : record?.before)) return undefined;
  return !resource || resource.sha256 === item.sha256 ? { side, item, resource } : undefined;
}

export function formatChanges(changes: readonly PathChange[]): string[] {
  let last: OneSided | undefined;
  return changes.map((change) => {
    const { path, disk, record } = change;
    const before = last;
    last = oneSided(change);
    if (!last || !before || !isSameKind(last, before)) {
      return JSON.stringify({
        path,
        disk: disk && transitionJson(disk, itemJson),
        record: record && transitionJson(record, resourceJson),
      });
    }
    const { sha256, size, mtime } = last.item;
    const sameFile = sha256 === before.item.sha256 && mtime === before.item.mtime;
    return `["${jsonBody(path)}"${sameFile ? "" : `,"${sha256}",${size}${mtime === undefined ? "" : `,${mtime}`}`}]`;
  });
}

function isSameKind(a: OneSided, b: OneSided): boolean {
  if (a.side !== b.side || a.item.mode !== b.item.mode) return false;
  return a.resource && b.resource ? isAlike(a.resource, b.resource) : a.resource === b.resource;
}

export function parseChanges(lines: readonly string[]): PathChange[] {
  let last: OneSided | undefined;
  return lines.map((line) => {
    const value: unknown = JSON.parse(line);
    const change = Array.isArray(value)
      ? parseShort(value, last ?? stored.malformed("a short line follows no file"))
      : parseFull(value);
    last = oneSided(change);
    return change;
  });
}

function parseShort(
  [spelled, sha256, size, mtime]: readonly unknown[],
  { side, item: like, resource }: OneSided,
): PathChange {
  const path = stored.asPath(spelled, "a path");
  const item =
    sha256 === undefined
      ? like
      : {
          ...like,
          sha256: stored.asHash(sha256, "a hash"),
          size: stored.asCount(size, "a size"),
          mtime: stored.optional(mtime, "a time", stored.asNumber),
        };
  const only = <T>(value: T): Transition<T> =>
    side === "before" ? { before: value, after: undefined } : { before: undefined, after: value };
  return { path, disk: only(item), record: resource && only(retarget(resource, path, item.sha256)) };
}

function parseFull(value: unknown): PathChange {
  const fields = stored.asFields(value, "a change");
  const path = stored.asPath(fields.path, "a path");
  const disk = fields.disk === undefined ? undefined : parseTransition(fields.disk, `"${path}"`, parseItem);
  const record = fields.record === undefined ? undefined : parseTransition(fields.record, `"${path}"`, parseResource);
  if ([record?.before, record?.after].some((resource) => resource && resource.path !== path)) {
    stored.malformed(`the record of "${path}" is for another path`);
  }
  return { path, disk, record };
}

export function transitionJson<T>({ before, after }: Transition<T>, json: (value: T) => object | undefined): object {
  return { before: before && json(before), after: after && json(after) };
}

export function parseTransition<T>(
  value: unknown,
  what: string,
  parse: (value: unknown, what: string) => T,
): Transition<T> {
  const { before, after } = stored.asFields(value, what);
  return { before: stored.optional(before, what, parse), after: stored.optional(after, what, parse) };
}
