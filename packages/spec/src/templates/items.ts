/** The files of a template on their way into the store. */

import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { checkPath, isReservedName, LIMITS, parentOf, type RelPath, TreeformError } from "@treeform/core";
import { deniedBy, realPathOf, type Session } from "@treeform/planner";
import { Checkouts, CREATE, makeFolders, READ_INSIDE, readChunks, slashed, writeAll } from "@treeform/state";
import { homeOf } from "../home.ts";
import { mayRead, outsideError } from "../load/confinement.ts";
import type { IgnoreTest } from "./ignore-file.ts";

/** The copy of a file or folder is no more readable than its `sourceMode`. */
export type Item =
  | { readonly type: "dir"; readonly sourceMode?: number }
  | { readonly type: "link"; readonly target: string }
  | {
      readonly type: "file";
      readonly chunks: () => Iterable<Uint8Array>;
      readonly runs: boolean;
      readonly sourceMode?: number;
    };

/** What tools leave in a working project, and nobody means to hand on. */
export const LEFTOVERS: ReadonlySet<string> = new Set(["node_modules", "__pycache__", ".venv", ".DS_Store"]);

/** Picks files out of one folder, and refuses to be led out of it. */
export class Picker {
  readonly items = new Map<RelPath, Item>();
  private readonly checkouts: Checkouts;

  /** `root` has no link in it. With `keepsLinks`, a link may lead anywhere: whoever follows it has to check. */
  constructor(
    private readonly session: Session,
    private readonly root: string,
    private readonly keepsLinks = false,
  ) {
    this.checkouts = new Checkouts(session);
  }

  /** Takes a path with the links on the way to it. Returns where it really is, if it exists. */
  take(path: string): string | undefined {
    const { disk } = this.session;
    if (this.isOutside(path)) throw new TreeformError([outsideError(`"${path}"`, undefined)]);
    let at = this.root;
    for (const name of relative(this.root, path).split(sep).filter(Boolean)) {
      at = join(at, name);
      this.add(at);
      if (!disk.stat(at)) return undefined;
      at = disk.realPath(at);
    }
    return at;
  }

  takeAll(folder: string, skipped: ReadonlySet<string> = new Set(), isIgnored?: IgnoreTest): this {
    // The store may lie inside the folder, and must not be copied into itself.
    const home = realPathOf(this.session.disk, homeOf(this.session));
    // Everything is listed before any file is looked at, so that a folder with too many is refused soon.
    const found: string[] = [];
    const visit = (real: string): void => {
      const prefix = join(real, sep);
      for (const { name, type } of this.session.disk.list(real)) {
        const path = prefix + name;
        if (isReservedName(name) || skipped.has(name) || path === home || isIgnored?.(path, type === "dir")) continue;
        if (found.push(path) > LIMITS.entries) throw tooManyFiles();
        if (type === "dir") visit(path);
      }
    };
    const real = this.take(folder);
    if (real) visit(real);
    for (const path of found) this.add(path);
    return this;
  }

  private add(file: string): void {
    const { disk } = this.session;
    const stats = disk.lstat(file);
    if (!stats) return;
    const path = checkPath(slashed(relative(this.root, file)));
    if (typeof path !== "string") throw new TreeformError(path);
    if (this.items.has(path)) return;
    if (this.items.size >= LIMITS.entries) throw tooManyFiles();
    // With `core.symlinks` or `core.fileMode` off, only git's index knows what a file is.
    const checkout = stats.isFile() ? this.checkouts.of(file) : undefined;
    const target = stats.isSymbolicLink() ? disk.readLink(file) : checkout?.linkTarget(file, stats);
    const sourceMode = checkout?.modeOf(file, stats) ?? stats.mode & 0o777;
    if (stats.isDirectory()) this.items.set(path, { type: "dir", sourceMode });
    else if (stats.isFile() && target === undefined) {
      const chunks = (): Iterable<Uint8Array> => readChunks(disk, file, READ_INSIDE, { size: stats.size });
      this.items.set(path, { type: "file", chunks, runs: (sourceMode & 0o100) !== 0, sourceMode });
    } else if (target !== undefined && this.keepsLinks) {
      this.items.set(path, { type: "link", target });
    } else if (target !== undefined) {
      const reached = resolve(dirname(file), target);
      // An absolute link would go on pointing at the original, which is outside the stored copy.
      if (isAbsolute(target) || this.isOutside(reached) || !mayRead(this.session, this.root, file))
        throw new TreeformError([outsideError(`the link "${path}"`, undefined)]);
      this.items.set(path, { type: "link", target });
      this.take(reached);
    }
  }

  private isOutside(path: string): boolean {
    const way = relative(this.root, path);
    return way.split(sep)[0] === ".." || isAbsolute(way);
  }
}

function tooManyFiles(): TreeformError {
  const message = `the template has more than ${LIMITS.entries} files`;
  return new TreeformError({ code: "limit", message, hint: "Name a smaller folder." });
}

/** Links come last, when every folder exists, so that nothing can be written through one. */
export async function writeItems(session: Session, folder: string, items: ReadonlyMap<RelPath, Item>): Promise<void> {
  const { disk, progress } = session;
  makeFolders(disk, folder);
  for (const [path, item] of items) {
    makeFolders(disk, join(folder, item.type === "dir" ? path : (parentOf(path) ?? "")));
    if (item.type === "dir" && deniedBy(item)) disk.chmod(join(folder, path), 0o755 & ~deniedBy(item));
    if (item.type !== "file") continue;
    const fd = disk.open(join(folder, path), CREATE, (item.runs ? 0o755 : 0o644) & ~deniedBy(item));
    try {
      for (const chunk of item.chunks()) {
        writeAll(disk, fd, chunk);
        if (progress.step(0)) await progress.yieldToEventLoop();
      }
    } finally {
      disk.close(fd);
    }
  }
  for (const [path, item] of items) if (item.type === "link") disk.symlink(item.target, join(folder, path));
}
