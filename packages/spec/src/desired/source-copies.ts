/** The entries that a folder with a `source` stands for: all that is in a folder, or all that a glob matches. */
import { basename, dirname, join, resolve } from "node:path";
import { ancestorsOf, checkChild, checkPath, type Diagnostic, error, type RelPath, warning } from "@treeform/core";
import { deniedBy, type Session } from "@treeform/planner";
import { type DiskType, typeOf } from "@treeform/state";
import { outsideError } from "../load/confinement.ts";
import type { SourceFiles, SourceFolder } from "./source-files.ts";
import type { GlobMatches } from "./source-glob.ts";
import type { FolderListing, SourceListing } from "./source-listing.ts";
import type { UnfilledEntry } from "./unfilled.ts";

export class SourceCopies {
  readonly copies: UnfilledEntry[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** The mode of the folder that is copied, if that keeps others out of it. */
  privateMode?: number;
  /** From the folder that is copied, each with the reason. */
  private readonly leftOut: string[] = [];

  constructor(
    private readonly session: Session,
    private readonly files: SourceFiles,
    private readonly entry: UnfilledEntry,
  ) {}

  /** False if the source is no folder, and matches no file. `top` is what it is relative to. */
  copyAll({ source, root, folder, matches }: SourceListing, top: string): boolean {
    const { entry, files, leftOut } = this;
    if (!this.allows(root, source)) return true;
    // The spec's own folder may be a private place in the store, which says nothing about what is in it.
    if (root !== resolve(top)) this.privateMode = this.privateModeOf(root);
    const from = files.sourceOf(root);
    if (folder) this.walk(files.folderAt(root), folder, entry.path, from && `${from}/`);
    else if (matches && !this.match(root, matches)) return true;
    if (leftOut.length > 0) {
      const message = `the source "${source}" has entries that are not copied`;
      const hint = "If you want one, give it an entry of its own.";
      this.diagnostics.push(warning({ code: "source-left-out", message, details: leftOut, hint, at: entry.at }));
    }
    if (folder) files.noteInput(root);
    return folder !== undefined || this.copies.length > 0;
  }

  /** No link is followed, so all that it comes to is as much inside a template as the folder that it starts from. */
  private walk(folder: SourceFolder, listing: FolderListing, into: RelPath, from: string): void {
    for (const { name, type } of listing.children) {
      const path = checkChild(into, name);
      if (typeof path !== "string") {
        this.diagnostics.push(error({ ...path, at: this.entry.at }));
        continue;
      }
      this.copy(path, folder, name, type, from + name);
      const inner = type === "dir" && listing.subfolders.get(name);
      if (inner) this.walk(this.files.subfolder(folder, name, inner.hasGit), inner, path, `${from}${name}/`);
    }
  }

  /** False if a match lies outside the template. */
  private match(root: string, { names, leftOut }: GlobMatches): boolean {
    const { disk } = this.session;
    const { entry, files, copies } = this;
    for (const each of leftOut) this.leftOut.push(each);
    for (const name of names) {
      const file = join(root, name);
      if (!this.allows(file, name)) return false;
      const path = checkPath(`${entry.path}/${name}`);
      const stats = disk.lstat(file);
      if (typeof path !== "string") this.diagnostics.push(error({ ...path, at: entry.at }));
      else
        this.copy(
          path,
          files.folderAt(dirname(file)),
          basename(file),
          stats ? typeOf(stats) : "other",
          files.sourceOf(file),
        );
    }
    // A glob matches no folders, but those that its matches are in may be what keeps them private.
    const above = copies.flatMap(({ path }) => ancestorsOf(path));
    for (const path of new Set(above.filter((each) => each.length > entry.path.length))) {
      const sourceMode = this.privateModeOf(join(root, path.slice(entry.path.length)));
      if (sourceMode !== undefined) copies.push({ path, type: "dir", sourceMode, at: entry.at });
    }
    return true;
  }

  private privateModeOf(folder: string): number | undefined {
    const mode = this.session.disk.stat(folder)?.mode;
    return mode !== undefined && deniedBy({ sourceMode: mode }) ? mode & 0o777 : undefined;
  }

  private copy(path: RelPath, folder: SourceFolder, name: string, type: DiskType, source: string): void {
    const { disk } = this.session;
    const { raw, live, at } = this.entry;
    const file = folder.prefix + name;
    // `apply --watch` follows what is reached through `stat`.
    const stats = type === "file" ? disk.stat(file) : disk.lstat(file);
    const target =
      type === "link" ? disk.readLink(file) : stats?.isFile() ? folder.checkout?.linkTarget(file, stats) : undefined;
    if (target !== undefined && !this.allows(file, path.slice(this.entry.path.length + 1))) return;
    if (target !== undefined) this.copies.push({ path, type: "link", raw, live, at, target });
    else if (stats?.isDirectory())
      this.copies.push({ path, type: "dir", raw, live, at, sourceMode: stats.mode & 0o777 });
    else if (stats?.isFile())
      this.copies.push({ path, type: "file", raw, live, at, content: this.files.listed(source, folder, file, stats) });
    else this.leftOut.push(`${path.slice(this.entry.path.length + 1)} (a socket, pipe or device)`);
  }

  private allows(path: string, name: string): boolean {
    if (this.files.allows(path)) return true;
    this.diagnostics.push(outsideError(`the source "${name}"`, this.entry.at));
    return false;
  }
}
