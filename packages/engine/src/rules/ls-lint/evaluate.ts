/** Applies `.ls-lint.yml` to a tree, so that the same paths fail as with ls-lint. Like it, this knows nothing of git. */
import { escapeGlob, parentOf, warning } from "@treeform/core";
import type { Session } from "@treeform/planner";
import { attempt } from "@treeform/state";
import { stemOf } from "../cases.ts";
import type { Subject } from "../evaluate.ts";
import { type Ending, expandBraces, Glob } from "../glob.ts";
import { nameProblem } from "../name-check.ts";
import type { RuleSet } from "../rule-set.ts";
import type { TreeNode } from "../tree.ts";
import { countProblem, type Violation } from "../violation.ts";
import { type Block, type LsLintConfig, readLsLintConfig, type Setting } from "./config.ts";
import { Forms } from "./forms.ts";

const FOLDERS = ".dir";

export async function lsLintRules(session: Session, bytes: Uint8Array, name: string): Promise<RuleSet> {
  const config = await readLsLintConfig(bytes, name, (each) => session.warn(each));
  const settings = [...config.blocks.values()].flatMap((block) => [...block.values()]);
  const hasExpression = settings.some(({ forms }) => forms.some(({ nameCase }) => !nameCase));
  const forms = new Forms(hasExpression ? (await import("../expressions.ts")).compileRe2 : undefined);
  const hint = 'Put them under the key "ls".';
  const warnings =
    settings.length > 0
      ? []
      : [warning({ code: "no-rules", message: `${name} has no rules, so nothing was checked`, hint })];
  return {
    followsGit: false,
    evaluate: async (subject) => ({ violations: new Linter(session, config, subject, forms).run(), warnings }),
  };
}

function isGlobKey(key: string): boolean {
  return /[*{}]/.test(key);
}

/** A plain key is compared with paths as it is written, so `dist/` and `./out` match nothing. */
function globsOf(key: string): string[] {
  if (!isGlobKey(key)) return /(?:^|\/)\.?(?:\/|$)/.test(key) ? [] : [escapeGlob(key)];
  // A glob may end in "/", and may start with "./" if a wildcard follows in the very next name.
  return expandBraces(key.replace(/^\.\/(?=[^/]*[*?[{])/, "")).filter((glob) => !/(?:^|\/)\.?\/|^$/.test(glob));
}

function matchesBase(key: string): boolean {
  return key === "." || globsOf(key).some((glob) => /^(?:\*\*\/?)+$/.test(glob));
}

function compileKeys(keys: readonly string[]): { readonly glob: Glob; readonly keyOf: (ending: Ending) => string } {
  const usable = keys.flatMap((key) => globsOf(key).map((glob) => ({ key, glob })));
  const glob = Glob.compile(
    usable.map((each) => each.glob),
    { literalBrackets: false },
  );
  return { glob, keyOf: ({ index }) => usable[index]?.key ?? "" };
}

/** A literal key wins, as in ls-lint. Between globs, where ls-lint picks at random, the one with more plain characters does. */
function byPrecedence(a: string, b: string): number {
  const plain = (key: string): number => key.replace(/[*?]|\{.*?\}/g, "").length;
  return Number(isGlobKey(a)) - Number(isGlobKey(b)) || plain(b) - plain(a);
}

/** Where a walk is: how far the globs have come, and the block of the nearest folder that has one. */
interface Place {
  readonly keys: Glob;
  readonly ignored: Glob;
  readonly block: Block | undefined;
  readonly isSelected: boolean;
}

interface Tally {
  count: number;
  /** Whether a selected path was counted. */
  isSelected: boolean;
}

class Linter {
  private readonly violations: Violation[] = [];
  private readonly keys: ReturnType<typeof compileKeys>;
  private readonly ignored: Glob;
  private readonly settingsByExtension = new Map<Block, Map<string, Setting | undefined>>();
  /** By the folder that has the block. */
  private readonly tallies = new Map<string, Map<Setting, Tally>>();

  constructor(
    private readonly session: Session,
    private readonly config: LsLintConfig,
    private readonly subject: Subject,
    private readonly forms: Forms,
  ) {
    this.keys = compileKeys([...config.blocks.keys()].sort(byPrecedence));
    this.ignored = compileKeys(config.ignore).glob;
  }

  run(): Violation[] {
    const { base } = this.subject;
    const { blocks, ignore } = this.config;
    const place = {
      keys: this.keys.glob,
      ignored: this.ignored,
      block: blocks.get(""),
      isSelected: base.isSelected,
    };
    if (!ignore.some(matchesBase)) this.visit(base, place, true);
    for (const [key, block] of blocks) {
      const counted = [...block.values()].filter(({ counts }) => counts.length > 0);
      if (counted.length === 0) continue;
      for (const folder of this.foldersOf(key)) for (const setting of counted) this.checkCounts(folder, setting);
    }
    return this.violations;
  }

  private visit(folder: TreeNode, place: Place, hasOwnBlock: boolean): void {
    const { path } = folder;
    for (const node of folder.children()) {
      const isSelected = place.isSelected || node.selection === "whole";
      if (node.type !== "dir") {
        if (!this.isIgnoredFile(node, place.ignored)) this.checkFile(node, path, place, hasOwnBlock, isSelected);
        continue;
      }
      const ignored = place.ignored.enter(node.name);
      if (ignored.endings.length > 0 || node.isHidden) continue;
      if (!isSelected && !node.selection && this.subject.removed.length === 0) continue;
      const keys = place.keys.enter(node.name);
      const own = this.winnerOf(keys);
      const block = own === undefined ? place.block : this.config.blocks.get(own);
      const setting = block?.get(FOLDERS);
      if (setting && own !== undefined) this.count(node.path, setting, isSelected);
      if (setting && (isSelected || node.selection)) this.checkName(node, node.name, node.path, setting);
      this.visit(node, { keys, ignored, block, isSelected }, own !== undefined);
    }
  }

  private checkFile(node: TreeNode, folder: string, place: Place, hasOwnBlock: boolean, isSelected: boolean): void {
    const ownKey = this.keyOfFile(node, place.keys);
    const block = ownKey === undefined ? place.block : this.config.blocks.get(ownKey);
    const stem = stemOf(node.name);
    const setting = block && this.settingFor(block, node.name.slice(stem.length));
    if (!setting) return;
    if (hasOwnBlock && ownKey === undefined && setting.counts.length > 0 && !node.isHidden)
      this.count(folder, setting, isSelected);
    if (isSelected) this.checkName(node, stem, folder, setting);
  }

  private isIgnoredFile(node: TreeNode, ignored: Glob): boolean {
    const { name, type } = node;
    if (ignored.matchFile(name)) return true;
    return type === "link" && ignored.enter(name).endings.length > 0 && this.folderBehind(node.origin) !== undefined;
  }

  /** ls-lint looks a file's own path up among the folder keys first. A glob matches it only if it is a link to a folder. */
  private keyOfFile(node: TreeNode, keys: Glob): string | undefined {
    if (node.type === "link" && this.folderBehind(node.origin)) return this.winnerOf(keys.enter(node.name));
    const ending = keys.matchFile(node.name);
    const key = ending && this.keys.keyOf(ending);
    return key === undefined || isGlobKey(key) ? undefined : key;
  }

  /** The real path of the folder that is at a path, or that a link there leads to. */
  private folderBehind(path: string): string | undefined {
    const { disk, base } = this.session;
    const file = `${base}/${path}`;
    return attempt(() => (disk.stat(file)?.isDirectory() ? disk.realPath(file) : undefined));
  }

  private winnerOf({ endings }: Glob): string | undefined {
    return endings.length === 0 ? undefined : this.keys.keyOf(endings.reduce((a, b) => (b.index < a.index ? b : a)));
  }

  /** A `*` stands for exactly one part. Of the keys that fit, the one whose first `*` comes latest wins. */
  private settingFor(block: Block, extension: string): Setting | undefined {
    const known = this.settingsByExtension.get(block) ?? new Map<string, Setting | undefined>();
    if (known.has(extension)) return known.get(extension);
    const parts = extension.split(".");
    const fits = (key: string): boolean => {
      const wanted = key.split(".");
      return (
        wanted.length === parts.length && wanted.every((part, at) => part === parts[at] || (part === "*" && at > 0))
      );
    };
    const starsOf = (key: string): string =>
      key.replace(/[^.]*\.|[^.]+$/g, (part) => (/^\*\.?$/.test(part) ? "1" : "0"));
    const [best] =
      extension === "" ? ["."] : [...block.keys()].filter(fits).sort((a, b) => (starsOf(a) < starsOf(b) ? -1 : 1));
    const setting = best === undefined ? undefined : block.get(best);
    this.settingsByExtension.set(block, known.set(extension, setting));
    return setting;
  }

  private checkName(node: TreeNode, stem: string, folder: string, setting: Setting): void {
    const forms = this.forms.of(setting, folder);
    if (forms.length === 0 || forms.some(({ test }) => test(stem)) || node.isHidden) return;
    const rule = `${setting.key}: ${forms.map(({ text }) => text).join(" | ")}`;
    const { path, type } = node;
    this.violations.push({
      path,
      type,
      check: "name",
      rule,
      level: "error",
      ...nameProblem(node, stem, forms),
      at: setting.at,
    });
  }

  private count(folder: string, setting: Setting, isSelected: boolean): void {
    if (setting.counts.length === 0) return;
    const tallies = this.tallies.get(folder) ?? new Map<Setting, Tally>();
    const tally = tallies.get(setting);
    this.tallies.set(
      folder,
      tallies.set(setting, { count: (tally?.count ?? 0) + 1, isSelected: isSelected || tally?.isSelected === true }),
    );
  }

  private checkCounts(folder: string, setting: Setting): void {
    const { base, removed } = this.subject;
    const tally = this.tallies.get(folder)?.get(setting);
    const isConcerned =
      base.isSelected ||
      tally?.isSelected ||
      base.at(folder)?.isSelected ||
      removed.some((path) => (parentOf(path) ?? "") === folder);
    if (!isConcerned || this.isIgnored(folder)) return;
    for (const { text, range } of setting.counts) {
      const problem = countProblem(tally?.count ?? 0, range, setting.key);
      const rule = `${setting.key}: ${text}`;
      if (problem)
        this.violations.push({
          path: folder || ".",
          type: "dir",
          check: "count",
          rule,
          level: "error",
          ...problem,
          at: setting.at,
        });
    }
  }

  /** The path need not exist, but a glob in `ignore` stands only for what does. */
  private isIgnored(path: string): boolean {
    const { ignore } = this.config;
    if (path === "" || path === ".") return path === "." && ignore.some(matchesBase);
    const names = path.split("/");
    let here = this.ignored;
    return names.some((name, depth) => {
      const prefix = names.slice(0, depth + 1).join("/");
      if (ignore.includes(prefix) && !isGlobKey(prefix)) return true;
      if (names[0] === ".") return false;
      if (here.matchFile(name) && this.subject.base.at(prefix)) return true;
      here = here.enter(name);
      return here.endings.length > 0 && this.folderBehind(prefix) !== undefined;
    });
  }

  /**
   * The folders whose counts a key sets. ls-lint expands a glob through links, and finds nothing to count behind one.
   * A glob that matches no folder is itself reported, as a literal key would be.
   */
  private foldersOf(key: string): string[] {
    if (!isGlobKey(key)) return [key];
    let hasMatched = matchesBase(key);
    const won = hasMatched && !this.config.blocks.has(".") ? ["."] : [];
    const visit = (folder: TreeNode, own: Glob, all: Glob, linked: readonly string[]): void => {
      for (const node of folder.children()) {
        const target = node.type === "link" ? this.folderBehind(node.origin) : undefined;
        if ((node.type !== "dir" && !target) || node.isHidden) continue;
        const [inner, innerAll] = [own.enter(node.name), all.enter(node.name)];
        hasMatched ||= inner.endings.length > 0;
        if (this.winnerOf(innerAll) === key) won.push(node.path);
        // Once the glob has matched, nothing in an ignored folder can change the verdict.
        if (hasMatched && this.isIgnored(node.path)) continue;
        if (inner.isOpen && !(target && linked.includes(target)))
          visit(node, inner, innerAll, target ? [...linked, target] : linked);
      }
    };
    visit(this.subject.base, compileKeys([key]).glob, this.keys.glob, []);
    return hasMatched ? won : [key];
  }
}
