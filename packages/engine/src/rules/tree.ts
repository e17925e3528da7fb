/** The tree that rules are applied to. It is read as it is needed, and can hold paths that are only planned. */
import { foldName, type RelPath } from "@treeform/core";
import type { DiskType, Listed } from "@treeform/state";
import type { Ending, Glob } from "./glob.ts";

/** Where a tree comes from: the disk, or git's index. */
export interface TreeSource {
  list(folder: RelPath | undefined): readonly Listed[];
  /** Whether rules pass over a path, as they do over what git ignores. */
  hides(path: RelPath, isFolder: boolean): boolean;
  /** Whether a folder holds another repository, whose files are not this one's. */
  isRepository(folder: RelPath, children: readonly Pick<Listed, "name">[]): boolean;
  /** Undefined for a file that has gone. */
  sizes(files: readonly RelPath[]): Promise<(number | undefined)[]>;
  /** Up to `limit` bytes of each file, in the order given. */
  contents(files: readonly RelPath[], limit: number): AsyncIterable<Uint8Array | undefined>;
}

export class TreeNode {
  /** Set on the paths that a check is narrowed to, and `above` on the folders on the way to them. */
  selection?: "whole" | "above";
  /** It does not exist: someone asks about it, or a fix would make it. */
  planned = false;
  private readonly originalName: string;
  private listed?: TreeNode[];
  private byFoldedName?: Map<string, TreeNode>;
  private isSorted = false;
  private hidden?: boolean;

  constructor(
    readonly source: TreeSource,
    readonly parent: TreeNode | undefined,
    public name: string,
    readonly type: DiskType,
  ) {
    this.originalName = name;
  }

  static baseOf(source: TreeSource): TreeNode {
    return new TreeNode(source, undefined, "", "dir");
  }

  /** Empty for the base. */
  get path(): RelPath {
    return this.parent?.pathTo(this.name) ?? ("" as RelPath);
  }

  /** The path before any `rename`. */
  get origin(): RelPath {
    return (this.parent?.parent ? `${this.parent.origin}/${this.originalName}` : this.originalName) as RelPath;
  }

  pathTo(inner: string): RelPath {
    return (this.parent ? `${this.path}/${inner}` : inner) as RelPath;
  }

  get isSelected(): boolean {
    return this.selection === "whole" || this.parent?.isSelected === true;
  }

  /** Ask as late as possible. Most files break no rule, and then nobody needs to know. */
  get isHidden(): boolean {
    this.hidden ??= this.parent !== undefined && this.source.hides(this.origin, this.type === "dir");
    return this.hidden;
  }

  get isRepository(): boolean {
    return this.parent !== undefined && this.source.isRepository(this.origin, this.children());
  }

  children(): TreeNode[] {
    this.listed ??= (this.planned ? [] : this.source.list(this.origin || undefined)).map(
      ({ name, type }) => new TreeNode(this.source, this, name, type),
    );
    return this.listed;
  }

  /** This folder and those under it, as far as they have been read. */
  *listedFolders(): Generator<TreeNode> {
    if (!this.listed) return;
    yield this;
    for (const child of this.listed) if (child.listed) yield* child.listedFolders();
  }

  /** A search, so that looking beside each of a folder's files does not take the square of their number. */
  childrenStartingWith(prefixes: readonly string[]): TreeNode[] {
    if (prefixes.length > 1) return prefixes.flatMap((each) => this.childrenStartingWith([each]));
    const [prefix = ""] = prefixes;
    const all = this.children();
    if (prefix === "") return all;
    const start = this.placeOf(prefix);
    let end = start;
    while (all[end]?.name.startsWith(prefix)) end++;
    return all.slice(start, end);
  }

  /** Where a name is among the children once they are sorted, or where it would go. */
  private placeOf(name: string): number {
    const all = this.children();
    if (!this.isSorted) all.sort((a, b) => (a.name < b.name ? -1 : 1));
    this.isSorted = true;
    let start = 0;
    for (let end = all.length; start < end; ) {
      const middle = (start + end) >>> 1;
      if ((all[middle]?.name ?? "") < name) start = middle + 1;
      else end = middle;
    }
    return start;
  }

  /** A child whose name is this one on a disk that ignores letter case. */
  childNamedLike(name: string): TreeNode | undefined {
    this.byFoldedName ??= new Map(this.children().map((child) => [foldName(child.name), child]));
    return this.byFoldedName.get(foldName(name));
  }

  /** It never goes through a link. */
  at(path: string): TreeNode | undefined {
    let node: TreeNode | undefined = this;
    for (const name of path.split("/")) {
      if (name === "" || name === ".") continue;
      const next: TreeNode | undefined = node?.type === "dir" ? node.children()[node.placeOf(name)] : undefined;
      node = next?.name === name ? next : undefined;
    }
    return node;
  }

  /** Adds a path, and the folders above it, where they are missing. Undefined if a file is in the way. */
  plan(path: string, type: DiskType): TreeNode | undefined {
    if (this.type !== "dir") return undefined;
    const [name = "", ...rest] = path.split("/");
    let child = this.at(name);
    if (!child) {
      child = new TreeNode(this.source, this, name, rest.length > 0 ? "dir" : type);
      child.planned = true;
      this.children().splice(this.placeOf(name), 0, child);
      this.byFoldedName?.set(foldName(name), child);
    }
    return rest.length > 0 ? child.plan(rest.join("/"), type) : child;
  }

  /** Without a name, it gets its own back. */
  rename(name = this.originalName): void {
    this.name = name;
    if (!this.parent) return;
    this.parent.isSorted = false;
    this.parent.byFoldedName = undefined;
  }

  selectedNodes(): TreeNode[] {
    if (this.selection === "above") return this.children().flatMap((child) => child.selectedNodes());
    return this.selection ? [this] : [];
  }

  select(): void {
    this.selection = "whole";
    for (let above = this.parent; above; above = above.parent) above.selection ??= "above";
  }
}

export interface Search {
  /** Whether a glob that matches a folder counts, given how it ends. */
  readonly takesFolder: (ending: Ending) => boolean;
  readonly enters: (folder: TreeNode) => boolean;
  /** Keep to the selected paths and the folders above them. */
  readonly narrowed: boolean;
}

/** What a glob matches under a folder. Hidden paths are among it. */
export function find(start: TreeNode, glob: Glob, { takesFolder, enters, narrowed }: Search): TreeNode[] {
  const found = glob.endings.some(takesFolder) ? [start] : [];
  const visit = (folder: TreeNode, here: Glob, takesAll: boolean): void => {
    for (const node of folder.childrenStartingWith(here.prefixes)) {
      if (!takesAll && !node.selection) continue;
      if (node.type !== "dir") {
        if (here.matchFile(node.name)) found.push(node);
        continue;
      }
      const inner = here.enter(node.name);
      if (inner.endings.some(takesFolder)) found.push(node);
      if (inner.isOpen && enters(node)) visit(node, inner, takesAll || node.selection === "whole");
    }
  };
  if (glob.isOpen) visit(start, glob, !narrowed || start.isSelected);
  return found;
}
