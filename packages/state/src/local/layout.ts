import { join } from "node:path";
import { OWN_FOLDER, TreeformError } from "@treeform/core";
import type { Disk } from "../disk.ts";
import { createFile, ignoring, listIfThere, readIfThere, removeIfEmpty, unlinkIfThere } from "../files.ts";
import { type DiskTime, diskTime } from "../stamp.ts";

const IGNORE_ALL = "*\n";

/** `.treeform/local/` in a base: private to its user, and ignored by git. */
export class LocalFolder {
  constructor(
    readonly disk: Disk,
    readonly base: string,
  ) {}

  /** The path of a folder in it, which need not exist. A repository could make one a link that leads out of the base. */
  folder(...names: string[]): string {
    return this.descend(names, false);
  }

  makeFolder(...names: string[]): string {
    return this.descend(names, true);
  }

  private descend(names: readonly string[], make: boolean): string {
    let path = this.base;
    for (const name of [OWN_FOLDER, "local", ...names]) {
      const mode = name === OWN_FOLDER ? undefined : 0o700;
      path = join(path, name);
      const stats = this.disk.lstat(path);
      if (stats && !stats.isDirectory()) {
        throw new TreeformError({
          code: "outside-base",
          message: `${path} is ${stats.isSymbolicLink() ? "a link" : "a file"}, where treeform needs a folder of its own`,
          hint: "Remove it or move it away. treeform never writes through a link.",
        });
      }
      if (make && !stats) ignoring(["EEXIST"], () => this.disk.mkdir(path, mode));
    }
    return path;
  }

  /** Snapshots hold people's files, secrets among them, so this comes before any of them. */
  hideFromGit(): void {
    const path = join(this.makeFolder(), ".gitignore");
    if (readIfThere(this.disk, path)?.toString() === IGNORE_ALL) return;
    unlinkIfThere(this.disk, path);
    createFile(this.disk, path, IGNORE_ALL);
  }

  /** Empties the folder, but for the lock, if it holds nothing of value. A run that fails then leaves no trace. */
  clearIfUnused(): void {
    const root = this.folder();
    const unused = this.disk
      .list(root)
      .filter(({ name }) => name !== "lock" && name !== ".gitignore")
      .map(({ name, type }) => type === "dir" && removeIfEmpty(this.disk, join(root, name)));
    if (!unused.includes(false)) unlinkIfThere(this.disk, join(root, ".gitignore"));
  }

  removeIfEmpty(): void {
    if (removeIfEmpty(this.disk, this.folder())) removeIfEmpty(this.disk, join(this.base, OWN_FOLDER));
  }

  time(): DiskTime | undefined {
    return diskTime(this.disk, this.folder());
  }

  list(...names: string[]): string[] {
    return listIfThere(this.disk, this.folder(...names));
  }
}
