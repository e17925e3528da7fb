/** Applies a spec's rules to a tree. */
import { basename } from "node:path";
import {
  type Diagnostic,
  decodeAnyText,
  decodeText,
  formatCountRange,
  formatSize,
  parseExpression,
  parseNameCase,
  parseSlashedExpression,
  type RelPath,
  type Rule,
  unreadableEncoding,
  warning,
} from "@treeform/core";
import type { Session } from "@treeform/planner";
import { isInCase, stemOf } from "./cases.ts";
import { Glob, hasWildcard, unescapeGlob } from "./glob.ts";
import { type NameForm, nameProblem } from "./name-check.ts";
import { missingProblem, type Nearby, nearbyOf, takesNamedFolder } from "./nearby.ts";
import { find, type Search, type TreeNode } from "./tree.ts";
import { type CheckKind, countProblem, type Violation } from "./violation.ts";

/** A tree with the paths to check selected. */
export interface Subject {
  readonly base: TreeNode;
  /** Files that the change under check deletes. Some other path may have required one. */
  readonly removed: readonly RelPath[];
}

export interface Findings {
  readonly violations: Violation[];
  readonly warnings: Diagnostic[];
}

/** `contains` reads this much of a file. */
const CONTENT_LIMIT = 16 * 2 ** 20;

export async function evaluateRules(session: Session, rules: readonly Rule[], subject: Subject): Promise<Findings> {
  const findings: Findings = { violations: [], warnings: [] };
  for (const rule of rules) {
    await new RuleCheck(session, rule, subject, findings).run();
    if (session.progress.step(0)) await session.progress.yieldToEventLoop();
  }
  return findings;
}

type Problem = Pick<Violation, "problem" | "expected" | "fix" | "offBy">;

class RuleCheck {
  private readonly glob: Glob;
  private readonly exceptions: Exceptions;
  private readonly matches = new Map<boolean, TreeNode[]>();

  constructor(
    private readonly session: Session,
    private readonly rule: Rule,
    private readonly subject: Subject,
    private readonly findings: Findings,
  ) {
    this.glob = Glob.compile(rule.for ?? ["./"], rule);
    this.exceptions = new Exceptions(Glob.compile(rule.except ?? [], rule));
  }

  async run(): Promise<void> {
    const { name, require = [], forbid = [], maxSize, contains = [] } = this.rule;
    if (name) await this.checkName(name);
    for (const glob of require) this.checkRequired(glob);
    for (const glob of forbid) this.checkForbidden(glob);
    if (maxSize !== undefined) await this.checkSize(maxSize);
    for (const expression of contains) await this.checkContent(expression);
    this.checkCount();
    this.warnOfMissingSlash();
  }

  private async checkName(written: readonly string[]): Promise<void> {
    const forms: NameForm[] = [];
    for (const text of written) {
      const nameCase = parseNameCase(text);
      const expression = parseSlashedExpression(text);
      if (expression)
        forms.push({ text, test: (await import("./expressions.ts")).compileExpression(expression, this.rule.at) });
      else if (nameCase) forms.push({ text, nameCase, test: (stem) => isInCase(stem, nameCase) });
    }
    for (const node of this.matched(true)) {
      const stem = stemOf(node.name);
      if (stem === "" || forms.some(({ test }) => test(stem)) || !this.appliesTo(node)) continue;
      this.report(node, "name", written.join(" | "), nameProblem(node, stem, forms));
    }
  }

  private checkRequired(written: string): void {
    const { removed } = this.subject;
    for (const node of this.matched(removed.length === 0)) {
      if (this.exceptions.covers(node)) continue;
      const nearby = this.nearby(node, written);
      const problem = missingProblem(node, nearby, this.rule.at);
      if (problem && !node.isHidden && (node.isSelected || this.wasRemoved(nearby)))
        this.report(node, "require", written, problem);
    }
  }

  private wasRemoved({ folder, glob }: Nearby): boolean {
    if (!folder) return false;
    const start = folder.pathTo("");
    const compiled = Glob.compile([glob], this.rule);
    return this.subject.removed.some(
      (path) => path.startsWith(start) && compiled.matchesOnTheWayTo(path.slice(start.length)),
    );
  }

  private checkForbidden(written: string): void {
    for (const node of this.matched(false)) {
      const { folder, glob } = this.nearby(node, written);
      if (!folder || this.exceptions.covers(node)) continue;
      const search = { ...this.search(!node.isSelected), takesFolder: takesNamedFolder };
      const problem = node.type === "dir" ? "is forbidden" : `is forbidden beside ${node.name}`;
      for (const hit of find(folder, Glob.compile([glob], this.rule), search))
        if (hit !== node && this.appliesTo(hit) && !node.isHidden)
          this.report(hit, "forbid", written, { problem, expected: "Delete it, or keep it out of git." });
    }
  }

  private async checkSize(maxSize: number): Promise<void> {
    const files = this.files().filter((node) => !this.exceptions.covers(node));
    const sizes = await this.subject.base.source.sizes(files.map(({ origin }) => origin));
    const limit = formatSize(maxSize);
    for (const [index, node] of files.entries()) {
      const size = sizes[index] ?? 0;
      if (size > maxSize && !node.isHidden)
        this.report(node, "maxSize", limit, {
          problem: `has ${size} bytes`,
          expected: `It should be at most ${limit}.`,
        });
    }
  }

  private async checkContent(written: string): Promise<void> {
    const expression = parseExpression(written);
    const test = (await import("./expressions.ts")).compileExpression(expression, this.rule.at);
    const files = this.files().filter((node) => this.appliesTo(node));
    const { progress } = this.session;
    const shown = `/${expression.source}/${expression.flags}`;
    // git may convert line endings in a checkout, and that must not change what `$` or `\n` finds.
    const asksAboutEndings = /\\r|\\x0d|\r/i.test(expression.source);
    progress.start("checking", files.length);
    let index = 0;
    for await (const bytes of this.subject.base.source.contents(
      files.map(({ origin }) => origin),
      CONTENT_LIMIT,
    )) {
      const node = files[index++];
      if (progress.step()) await progress.yieldToEventLoop();
      if (!node || !bytes) continue;
      if (bytes.length >= CONTENT_LIMIT) {
        const message = `only the first ${formatSize(CONTENT_LIMIT)} of "${node.path}" were searched`;
        const hint = 'Put the file in "except" if the rule is not meant for it.';
        this.findings.warnings.push(warning({ code: "partly-read", message, hint, at: this.rule.at }));
      }
      const unreadable = bytes.includes(0) && !decodeText(bytes) && unreadableEncoding(bytes);
      if (unreadable) {
        const message = `"${node.path}" is ${unreadable}, so a search of its text may miss what is there`;
        this.findings.warnings.push(
          warning({ code: "encoding", message, hint: "Save it as UTF-8.", at: this.rule.at }),
        );
      }
      const { text } = decodeAnyText(bytes);
      if (test(asksAboutEndings ? text : text.replaceAll("\r\n", "\n"))) continue;
      const problem = expression.negated
        ? { problem: `contains ${shown}`, expected: "Take that out." }
        : { problem: `does not contain ${shown}`, expected: "Add text that matches." };
      this.report(node, "contains", written, problem);
    }
  }

  private checkCount(): void {
    const { count, for: globs = [] } = this.rule;
    if (!count) return;
    const { base, removed } = this.subject;
    const folder = sharedFolderOf(globs);
    const isConcerned =
      base.isSelected ||
      base.at(folder)?.isSelected ||
      this.matched(true).some((node) => node.isSelected && this.appliesTo(node)) ||
      removed.some((path) => this.glob.matchesOnTheWayTo(path));
    if (!isConcerned) return;
    const what = globs.join(", ");
    const problem = countProblem(this.matched(false).filter((node) => this.appliesTo(node)).length, count, what);
    if (problem) this.report({ path: folder, type: "dir" }, "count", `${formatCountRange(count)} of ${what}`, problem);
  }

  /** `for: packages/*` matches no folder, and a rule that matches nothing would pass for ever without a word. */
  private warnOfMissingSlash(): void {
    const { base } = this.subject;
    const { count, maxSize, contains, at } = this.rule;
    if (!base.isSelected || count || maxSize !== undefined || contains || this.matched(false).length > 0) return;
    const folders = find(base, this.glob, { ...this.search(false), takesFolder: takesNamedFolder });
    const folder = folders.find((node) => this.appliesTo(node));
    if (!folder) return;
    const message = `this rule matches no file, and a folder such as "${folder.path}" does not count`;
    const hint = 'End "for" with "/" to mean folders, or with "/**" to mean the files in them.';
    this.findings.warnings.push(warning({ code: "no-match", message, hint, at }));
  }

  /** What `for` matches, before exceptions. */
  private matched(narrowed: boolean): TreeNode[] {
    const { base } = this.subject;
    const key = narrowed && !base.isSelected;
    const found = this.matches.get(key) ?? find(base, this.glob, this.search(key));
    this.matches.set(key, found);
    return found;
  }

  private files(): TreeNode[] {
    return this.matched(true).filter(({ type, planned }) => type === "file" && !planned);
  }

  private search(narrowed: boolean): Search {
    return {
      narrowed,
      takesFolder: ({ foldersOnly }) => foldersOnly,
      enters: (folder) => !this.exceptions.coversAllIn(folder) && !folder.isHidden && !folder.isRepository,
    };
  }

  private nearby(node: TreeNode, written: string): Nearby {
    return nearbyOf(node, written, basename(this.session.base));
  }

  private appliesTo(node: TreeNode): boolean {
    return !this.exceptions.covers(node) && !node.isHidden;
  }

  private report(
    { path, type }: Pick<Violation, "path" | "type">,
    check: CheckKind,
    setting: string,
    problem: Problem,
  ): void {
    const { level = "error", message, at } = this.rule;
    this.findings.violations.push({
      path: path || ".",
      type,
      check,
      rule: `${check}: ${setting}`,
      level,
      ...problem,
      message,
      at,
    });
  }
}

/** A rule's `except`. A folder that is plainly meant as one, such as `vendor`, `vendor/` or `vendor/**`, covers all in it. */
class Exceptions {
  private readonly folders = new Map<TreeNode, Glob | "covered">();

  constructor(private readonly glob: Glob) {}

  covers(node: TreeNode): boolean {
    if (!node.parent || !this.glob.isOpen) return false;
    const here = this.inside(node.type === "dir" ? node : node.parent);
    return (
      here === "covered" || (node.type === "dir" ? here.endings.length > 0 : here.matchFile(node.name) !== undefined)
    );
  }

  coversAllIn(folder: TreeNode): boolean {
    return this.glob.isOpen && this.inside(folder) === "covered";
  }

  private inside(folder: TreeNode): Glob | "covered" {
    if (!folder.parent) return this.glob;
    let here = this.folders.get(folder);
    if (here) return here;
    here = this.inside(folder.parent);
    if (here !== "covered") here = here.enter(folder.name);
    if (here !== "covered" && here.endings.some(({ deep, foldersOnly, literal }) => deep || foldersOnly || literal))
      here = "covered";
    this.folders.set(folder, here);
    return here;
  }
}

/** The deepest folder that holds all that some globs can match. Empty for the base. */
function sharedFolderOf(globs: readonly string[]): string {
  const [first = [], ...others] = globs.map((glob) =>
    glob
      .split("/")
      .filter((name) => name !== "" && name !== ".")
      .slice(0, -1),
  );
  const end = first.findIndex((name, depth) => hasWildcard(name) || others.some((names) => names[depth] !== name));
  return unescapeGlob(first.slice(0, end < 0 ? undefined : end).join("/"));
}
