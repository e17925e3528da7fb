import { dirname, relative } from "node:path";
import {
  escapeIgnorePattern,
  IgnoreList,
  type IgnoreOptions,
  isChildOf,
  parentOf,
  type RelPath,
  readIgnoreFile,
  throwIfErrors,
} from "@treeform/core";
import {
  attempt,
  Checkout,
  ignoring,
  READ,
  READ_INSIDE,
  Repository,
  readFile,
  slashed,
  warnOnce,
  withSeparator,
} from "@treeform/state";
import { toDo } from "../failures.ts";
import { onDisk, type Session } from "../session.ts";

/**
 * These keep paths out of `capture`, and out of the extras of `diff` and `match`. `.gitignore` stands for all of git's
 * ignore files.
 */
export const ALL_IGNORE_FILES = [".gitignore", ".symplecticignore", ".treeformignore"];
/** Only this one narrows a run: a spec may well declare a folder that git ignores. */
export const RUN_IGNORE_FILES = [".treeformignore"];

interface Layer {
  readonly rules: IgnoreList;
  /** Turns a path from the base into a path from the folder that the rules stand in. */
  readonly local: (path: string) => string;
}

/** The rules that apply to the entries of one folder. */
interface Folder {
  /** Strongest first. `ignored` if the folder itself is. */
  readonly layers: readonly Layer[] | "ignored";
  readonly checkout?: Checkout;
}

/** gitignore rules from the base, the folders above it and the folders inside it. The nearest one decides. */
export class IgnoreRules {
  private readonly folders = new Map<RelPath | undefined, Folder>();
  private last?: { readonly path?: RelPath; readonly folder: Folder };
  private readonly given?: IgnoreList;
  private readonly followsGit: boolean;
  private withoutGit?: IgnoreRules;

  constructor(
    private readonly session: Session,
    private readonly fileNames: readonly string[],
    private readonly patterns: readonly string[] = [],
    private readonly gitsForms: IgnoreOptions["anyForm"] = "ignoring",
  ) {
    const rules = patterns.map((pattern) => pattern.replace(/^\.\//, "/"));
    // A path such as "app/[id]" is meant as itself, so each pattern is also taken literally.
    const literals = rules.filter((rule) => /^[^!].*\[|^[#[]/.test(rule)).map(escapeIgnorePattern);
    if (rules.length > 0) this.given = new IgnoreList([...rules, ...literals]);
    this.followsGit = fileNames.includes(".gitignore");
  }

  /** For telling what git itself will do, which takes a name in another Unicode form for another name. */
  static ofGit(session: Session): IgnoreRules {
    return new IgnoreRules(session, [".gitignore"], [], "none");
  }

  /** Whether a rule matches the path, or a folder above it in the base. */
  ignores(path: RelPath, isFolder: boolean): boolean {
    const { layers } = this.folderAbove(path);
    if (layers === "ignored") return true;
    let verdict = this.given?.decide(path, isFolder);
    for (const { rules, local } of layers) verdict ??= rules.decide(local(path), isFolder);
    return verdict ?? false;
  }

  /** Like `ignores`, but as in git, git's own rules do not hide a file that it tracks, nor the folders above that. */
  hides(path: RelPath, isFolder: boolean): boolean {
    if (!this.ignores(path, isFolder)) return false;
    if (!this.isTracked(path)) return true;
    const others = this.fileNames.filter((name) => name !== ".gitignore");
    this.withoutGit ??= new IgnoreRules(this.session, others, this.patterns);
    return this.withoutGit.ignores(path, isFolder);
  }

  isTracked(path: RelPath): boolean {
    return (this.checkoutOf(path)?.tracked(onDisk(this.session, path)) ?? "unknown") !== "unknown";
  }

  checkoutOf(path: RelPath): Checkout | undefined {
    return this.folderAbove(path).checkout;
  }

  /** Whether any rule reaches into a folder. Those of the folders inside it are not counted. */
  reaches(folder: RelPath): boolean {
    const { layers } = this.folderAt(folder);
    return this.given !== undefined || layers === "ignored" || layers.length > 0;
  }

  private folderAbove(path: RelPath): Folder {
    // Paths come in tree order, so the folder is nearly always the one before.
    if (!this.last || !isChildOf(path, this.last.path)) {
      const parent = parentOf(path);
      this.last = { folder: this.folderAt(parent), path: parent };
    }
    return this.last.folder;
  }

  private folderAt(path: RelPath | undefined): Folder {
    const folder = this.folders.get(path) ?? (path ? this.readFolder(path) : this.readBase());
    this.folders.set(path, folder);
    return folder;
  }

  private readFolder(path: RelPath): Folder {
    const { session } = this;
    const outer = this.folderAt(parentOf(path));
    if (outer.layers === "ignored" || this.ignores(path, true)) return { ...outer, layers: "ignored" };
    const place = onDisk(session, path);
    const nested = this.followsGit ? Repository.at(session, place) : undefined;
    const checkout = nested ? new Checkout(session, nested) : outer.checkout;
    const local = (inner: string): string => inner.slice(path.length + 1);
    const own = [
      ...this.readLayer(this.filesIn(place), local, checkout, READ_INSIDE),
      ...(nested && checkout ? this.readLayer(checkout.config.excludeFiles(), local, checkout) : []),
    ];
    return own.length > 0 || nested ? { layers: [...own, ...outer.layers], checkout } : outer;
  }

  /** The base was named by the user, so it counts even where a rule above it ignores it. */
  private readBase(): Folder {
    const { session } = this;
    const { base } = session;
    const repository = Repository.around(session, base);
    const checkout = repository && this.followsGit ? new Checkout(session, repository, base) : undefined;
    const layers: Layer[] = [];
    for (let folder = base; ; folder = dirname(folder)) {
      const prefix = folder === base ? "" : `${slashed(relative(folder, base))}/`;
      const isTop = folder === repository?.top;
      const files = [...(isTop && checkout ? checkout.config.excludeFiles() : []), ...this.filesIn(folder)];
      layers.push(...this.readLayer(files, (path) => prefix + path, checkout));
      if (isTop || dirname(folder) === folder) return { layers, checkout };
    }
  }

  private filesIn(folder: string): string[] {
    return this.fileNames.map((name) => withSeparator(folder) + name);
  }

  /** The files come weakest first. `core.ignoreCase` holds only for git's own. */
  private readLayer(files: readonly string[], local: Layer["local"], checkout?: Checkout, flags = READ): Layer[] {
    const { disk } = this.session;
    const present = files.filter((file) =>
      attempt(() => (flags === READ ? disk.stat(file) : disk.lstat(file)))?.isFile(),
    );
    return present.reverse().map((file) => {
      const bytes = toDo(`read ${file}`, () => ignoring(["ENOENT"], () => readFile(disk, file, flags)));
      const { lines, diagnostics } = readIgnoreFile(bytes ?? Buffer.of(), file);
      throwIfErrors(diagnostics);
      for (const each of diagnostics) warnOnce(this.session, each);
      const isGits = !/\.(?:treeform|symplectic)ignore$/.test(file);
      const options = isGits ? { ignoreCase: checkout?.config.ignoresCase, anyForm: this.gitsForms } : {};
      return { rules: new IgnoreList(lines, options), local };
    });
  }
}
