import { posix } from "node:path";
import { checkPath, type Entry, isReservedName, LIMITS, type RelPath, TreeformError, warning } from "@treeform/core";
import type { Session } from "@treeform/planner";
import type { Filled } from "../desired/unfilled.ts";
import type { FileContent } from "./folder.ts";

/** The project that a render makes. As on a disk, a later file takes the place of an earlier one at its path. */
export class Output {
  readonly entries = new Map<RelPath, Filled>();
  readonly origins = new Map<RelPath, string>();
  /** The template's files that have tags, and were copied as they are because of their encoding. */
  readonly unrendered = new Set<string>();
  private readonly reserved = new Set<string>();
  private bytes = 0;

  /** `path` is as the template rendered it, and `from` is the template's file. */
  private add(rendered: string, from: string, entry: Omit<Filled, "path">): void {
    const normal = posix.normalize(rendered).replace(/(?<=.)\/$/, "");
    if (normal === ".") return;
    const parts = normal.split("/");
    const own = parts.findIndex(isReservedName);
    if (own >= 0) {
      this.reserved.add(parts.slice(0, own + 1).join("/"));
      return;
    }
    const path = checkPath(normal);
    if (typeof path !== "string") {
      throw new TreeformError({
        ...path,
        details: [`rendered from ${from}`],
        hint: "Give the variables in its name other values.",
      });
    }
    this.bytes += entry.content?.kind === "bytes" ? entry.content.bytes.length : 0;
    if (this.bytes > LIMITS.downloadBytes || this.entries.size >= LIMITS.entries) {
      const message = `the template renders more than 1 GiB, or more than ${LIMITS.entries} files`;
      throw new TreeformError({ code: "limit", message, hint: "Check its loops." });
    }
    this.entries.set(path, { ...entry, path, raw: true });
    if (entry.type === "file") this.origins.set(path, from);
  }

  folder(path: string, from: string, mode?: number): void {
    this.add(path, from, { type: "dir", sourceMode: mode && mode & 0o777 });
  }

  file(
    path: string,
    from: string,
    { bytes, sourceMode }: FileContent,
    more: Pick<Filled, "annotation" | "mode" | "secret"> = {},
  ): void {
    this.add(path, from, {
      type: "file",
      content: { kind: "bytes", bytes },
      sourceMode,
      ...more,
    });
  }

  link(path: string, from: string, target: string): void {
    this.add(path, from, { type: "link", target });
  }

  /** Changes each entry, or drops it by giving undefined. */
  revise(change: (entry: Filled) => Filled | undefined): void {
    for (const [path, entry] of this.entries) {
      const changed = change(entry);
      changed ? this.entries.set(path, changed) : this.entries.delete(path);
    }
  }

  warnOfUnrendered(session: Session): void {
    if (this.unrendered.size === 0) return;
    const message = "these files of the template are not UTF-8, so they are copied with their variables unfilled";
    const hint = 'Save them as UTF-8, or list them in "_copy_without_render" if they are meant as they are.';
    session.warn(warning({ code: "encoding", message, details: [...this.unrendered], hint }));
  }

  warnOfReserved(session: Session): void {
    if (this.reserved.size === 0) return;
    const message = "these paths of the template belong to git or to treeform, and are left out";
    const hint = [...this.reserved].includes(".git")
      ? 'To make the project a repository, run "git init" in it.'
      : undefined;
    session.warn(warning({ code: "reserved-path", message, details: [...this.reserved], hint }));
  }
}

/** For a path that updates must leave alone: one that exists is never changed, and one that does not is not made. */
export function leftAlone({ disk }: Session, project: string, entry: Filled): Filled | undefined {
  const annotation: Entry["annotation"] = entry.type === "dir" ? undefined : "manual";
  return disk.lstat(`${project}/${entry.path}`) && { ...entry, annotation };
}
