import { dirname, join, relative, sep } from "node:path";
import { isChildOf, parentOf, type RelPath } from "@treeform/core";
import { attempt, ignoring, READ, READ_INSIDE, readFile } from "@treeform/state";
import ignore, { type Ignore } from "ignore";
import { workTreeOf } from "../git.ts";
import { onDisk, type Session } from "../session.ts";

/** These keep paths out of `capture`, and out of the extras of `diff` and `match`. */
export const ALL_IGNORE_FILES = [".gitignore", ".symplecticignore", ".treeformignore"];
/** Only this one narrows a run: a spec may well declare a folder that git ignores. */
export const RUN_IGNORE_FILES = [".treeformignore"];

/** The rules of one folder. */
interface Layer {
  readonly rules: Ignore;
  /** Turns a path from the base into a path from that folder. */
  readonly local: (path: string) => string;
}

/** gitignore rules from the base, the folders above it and the folders inside it. The nearest one decides. */
export class IgnoreRules {
  /** By folder, nearest first. `ignored` if the folder itself is. */
  private readonly layers = new Map<RelPath | undefined, readonly Layer[] | "ignored">();
  private last?: { readonly folder?: RelPath; readonly layers: readonly Layer[] | "ignored" };
  private readonly given: readonly Layer[];

  constructor(
    private readonly session: Session,
    private readonly fileNames: readonly string[],
    patterns: readonly string[] = [],
  ) {
    const rules = patterns.map((pattern) => pattern.replace(/^\.\//, "/"));
    // A path such as "app/[id]" is meant as itself, so each pattern is also taken literally.
    const literals = rules.filter((rule) => /^[^!].*\[|^[#[]/.test(rule)).map(escapePattern);
    this.given = rules.length > 0 ? [{ rules: parse([...rules, ...literals]), local: (path) => path }] : [];
  }

  ignores(path: RelPath, isFolder: boolean): boolean {
    // Paths come in tree order, so the folder is nearly always the one before.
    if (!this.last || !isChildOf(path, this.last.folder)) {
      const folder = parentOf(path);
      this.last = { folder, layers: this.layersOf(folder) };
    }
    const { layers } = this.last;
    if (layers === "ignored") return true;
    if (layers.length === 0 && this.given.length === 0) return false;
    for (const { rules, local } of [...this.given, ...layers]) {
      const { ignored, unignored } = rules.test(local(isFolder ? `${path}/` : path));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Whether any rule reaches into a folder. Those of the folders inside it are not counted. */
  reaches(folder: RelPath): boolean {
    const layers = this.layersOf(folder);
    return this.given.length > 0 || layers === "ignored" || layers.length > 0;
  }

  private layersOf(folder: RelPath | undefined): readonly Layer[] | "ignored" {
    let layers = this.layers.get(folder);
    if (layers) return layers;
    if (!folder) layers = this.outerLayers();
    else if (this.ignores(folder, true)) layers = "ignored";
    else {
      const outer = this.layersOf(parentOf(folder));
      const own = this.readLayer(this.filesIn(onDisk(this.session, folder)), (path) => path.slice(folder.length + 1));
      layers = [...own, ...(outer === "ignored" ? [] : outer).map((layer) => admit(layer, `${folder}/`))];
    }
    this.layers.set(folder, layers);
    return layers;
  }

  private outerLayers(): Layer[] {
    const { base } = this.session;
    const top = workTreeOf(this.session);
    const layers: Layer[] = [];
    for (let folder = base; ; folder = dirname(folder)) {
      const prefix = folder === base ? "" : `${relative(folder, base).split(sep).join("/")}/`;
      const exclude = folder === top && this.fileNames.includes(".gitignore") ? [join(top, ".git/info/exclude")] : [];
      const own = this.readLayer([...exclude, ...this.filesIn(folder)], (path) => prefix + path, READ);
      layers.push(...own.map((layer) => admit(layer, "")));
      if (folder === top || dirname(folder) === folder) return layers;
    }
  }

  private filesIn(folder: string): string[] {
    return this.fileNames.map((name) => `${folder}/${name}`);
  }

  private readLayer(files: readonly string[], local: Layer["local"], flags = READ_INSIDE): Layer[] {
    const { disk } = this.session;
    const texts = files
      .filter((file) => attempt(() => (flags === READ ? disk.stat(file) : disk.lstat(file)))?.isFile())
      .map((file) => ignoring(["ENOENT"], () => readFile(disk, file, flags).toString()) ?? "");
    return texts.length > 0
      ? [{ rules: parse(texts.flatMap((text) => text.replace(/^\ufeff/, "").split(/\r?\n/))), local }]
      : [];
  }
}

function parse(rules: readonly string[] | Ignore): Ignore {
  return ignore({ ignoreCase: false, allowRelativePaths: true }).add(rules);
}

/** A folder is being entered although this layer ignores it. Without this, the layer would ignore all that is in it. */
function admit(layer: Layer, folder: string): Layer {
  const path = layer.local(folder);
  if (path === "" || !layer.rules.ignores(path)) return layer;
  const ancestors = Array.from(path.matchAll(/\//g), ({ index }) => `!/${escapePattern(path.slice(0, index))}/`);
  return { ...layer, rules: parse(layer.rules).add(ancestors) };
}

function escapePattern(text: string): string {
  return text.replace(/[\\*?[\]#!]/g, "\\$&");
}
