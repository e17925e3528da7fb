/**
 * Globs that are matched one name at a time, while a tree is walked. A walk thus never enters a folder in which nothing
 * can match, and no glob takes more than the product of its length and the name's, which a backtracking matcher would.
 */
import { isAsciiText, type Span, TreeformError } from "@treeform/core";

const MOST_CHOICES = 1024;

/** How one of the globs ends. */
export interface Ending {
  /** Its place in the list that was compiled. */
  readonly index: number;
  /** It ends in `/`. */
  readonly foldersOnly: boolean;
  /** Its last name is `**`. */
  readonly deep: boolean;
  /** Its last name has no wildcard. */
  readonly literal: boolean;
}

/** One name of a glob. */
interface Step {
  /** Undefined for `**`. */
  readonly test?: (name: string) => boolean;
  /** Every name that passes starts with one of these, and none of them starts with another. */
  readonly prefixes: readonly string[];
  readonly next?: Step;
  readonly ending: Ending;
}

export interface GlobOptions {
  /** Whether `[id]` also matches the name `[id]`. Default: yes. */
  readonly literalBrackets?: boolean;
  readonly at?: Span;
}

/** Some globs, as far as they have been followed into one folder. */
export class Glob {
  private constructor(
    private readonly steps: readonly Step[],
    /** The globs that match this folder itself. `a/**` matches `a`. */
    readonly endings: readonly Ending[],
  ) {}

  static compile(globs: readonly string[], { literalBrackets = true, at }: GlobOptions = {}): Glob {
    const steps: Step[] = [];
    const ofStart: Ending[] = [];
    for (const [index, written] of globs.entries()) {
      for (const glob of expandBraces(written, at)) {
        const names = glob.split("/").filter((name) => name !== "" && name !== ".");
        const last = names.at(-1) ?? "";
        const ending = { index, foldersOnly: glob.endsWith("/"), deep: last === "**", literal: !hasWildcard(last) };
        let next: Step | undefined;
        for (const name of names.reverse()) next = { ...testInAnyForm(name, literalBrackets), next, ending };
        if (next) reach(next, next.ending, steps, []);
        else ofStart.push({ ...ending, foldersOnly: true });
      }
    }
    return new Glob(steps, ofStart);
  }

  /** Whether anything inside this folder could match. */
  get isOpen(): boolean {
    return this.steps.length > 0;
  }

  /** Every name in this folder that matters starts with one of these. */
  get prefixes(): readonly string[] {
    return (this.steps.length === 1 && this.steps[0]?.prefixes) || [""];
  }

  enter(folder: string): Glob {
    const steps: Step[] = [];
    const endings: Ending[] = [];
    for (const step of this.steps) {
      if (!step.test) reach(step, step.ending, steps, endings);
      else if (step.test(folder)) reach(step.next, step.ending, steps, endings);
    }
    return new Glob(steps, endings);
  }

  /** The first of the globs that matches a file in this folder. */
  matchFile(name: string): Ending | undefined {
    for (const { next, ending, test } of this.steps)
      if (!next && !ending.foldersOnly && (!test || test(name))) return ending;
    return undefined;
  }

  /** Whether a file at this path from here, or a folder on the way to it, matches. */
  matchesOnTheWayTo(path: string): boolean {
    const [name = "", ...rest] = path.split("/");
    if (rest.length === 0) return this.matchFile(name) !== undefined;
    const inner = this.enter(name);
    return inner.endings.length > 0 || (inner.isOpen && inner.matchesOnTheWayTo(rest.join("/")));
  }
}

/** A `**` may stand for no folder at all, so reaching it is reaching what follows it too. */
function reach(step: Step | undefined, ending: Ending, steps: Step[], endings: Ending[]): void {
  if (!step) endings.push(ending);
  else if (!steps.includes(step)) {
    steps.push(step);
    if (!step.test) reach(step.next, ending, steps, endings);
  }
}

export function hasWildcard(glob: string): boolean {
  return /[*?[{]/.test(glob.replace(/\\./gs, ""));
}

export function unescapeGlob(glob: string): string {
  return glob.replace(/\\(.)/gs, "$1");
}

/** `{a,b}c` gives `ac` and `bc`. */
export function expandBraces(glob: string, at?: Span): string[] {
  if (!glob.includes("{")) return [glob];
  const done: string[] = [];
  const waiting = [glob];
  for (let each = waiting.pop(); each !== undefined; each = waiting.pop()) {
    const choices = expandFirstBraces(each);
    if (choices) waiting.push(...choices.reverse());
    else done.push(each);
    if (done.length + waiting.length > MOST_CHOICES) {
      const message = `the braces in "${glob}" stand for more than ${MOST_CHOICES} globs`;
      throw new TreeformError({ code: "limit", message, hint: "Use a wildcard in place of some of them.", at });
    }
  }
  return done;
}

function expandFirstBraces(glob: string): string[] | undefined {
  const cuts: number[] = [];
  for (let at = 0, depth = 0; at < glob.length; at++) {
    const char = glob[at];
    if (char === "\\") at++;
    else if (char === "{" ? depth++ === 0 : char === "," && depth === 1) cuts.push(at);
    else if (char === "}" && depth > 0 && --depth === 0) {
      const [before, after] = [glob.slice(0, cuts[0]), glob.slice(at + 1)];
      return cuts.map((cut, index) => before + glob.slice(cut + 1, cuts[index + 1] ?? at) + after);
    }
  }
  return undefined;
}

/** Any run of characters, one character, or a test of one. */
type Token = "*" | { readonly char: string } | ((char: string) => boolean);

const TOKEN = /\\(.)|(\*+)|(\?)|\[([!^]?)((?:\\.|[^\]\\])+)\]|(.)/gsu;

/** A glob with letters outside ASCII matches a name whether either of them is composed (NFC) or decomposed (NFD). */
function testInAnyForm(glob: string, literalBrackets: boolean): Pick<Step, "test" | "prefixes"> {
  const { test, prefix } = nameTest(glob, literalBrackets);
  if (!test || isAsciiText(glob)) return { test, prefixes: [prefix] };
  const composed = nameTest(glob.normalize("NFC"), literalBrackets).test;
  return {
    test: (name) => test(name) || composed?.(name.normalize("NFC")) === true,
    prefixes: [...new Set([prefix, prefix.normalize("NFC"), prefix.normalize("NFD")])],
  };
}

function nameTest(glob: string, literalBrackets: boolean): Pick<Step, "test"> & { prefix: string } {
  if (glob === "**") return { prefix: "" };
  // Nearly every name in a glob is one of these, and they are tested once for each file in the tree.
  const [plain, prefix = "", star, suffix = ""] = /^([^\\*?[]*)(?:(\*)([^\\*?[]*))?$/.exec(glob) ?? [];
  if (plain !== undefined && !star) return { prefix, test: (name) => name === prefix };
  if (plain !== undefined) {
    const least = prefix.length + suffix.length;
    return { prefix, test: (name) => name.endsWith(suffix) && name.startsWith(prefix) && name.length >= least };
  }
  const tokens = Array.from(glob.matchAll(TOKEN), ([, escaped, stars, any, not, members, char]): Token => {
    if (members !== undefined) return classTest(members, not !== "");
    return stars ? "*" : any ? () => true : { char: escaped ?? char ?? "" };
  });
  const hasClass = literalBrackets && /(?<!\\)\[/.test(glob);
  const asText = hasClass ? nameTest(glob.replace(/(?<!\\)\[/g, "\\["), false).test : undefined;
  return {
    prefix: unescapeGlob(/^(?:\\.|[^\\*?[])*/s.exec(glob)?.[0] ?? ""),
    test: (name) => matchTokens(tokens, [...name]) || asText?.(name) === true,
  };
}

function classTest(members: string, negated: boolean): (char: string) => boolean {
  const codeOf = (char: string): number => char.codePointAt(0) ?? 0;
  const ranges = Array.from(members.matchAll(/\\?(.)(?:-\\?(.))?/gsu), ([, from = "", to = from]) => ({
    from: codeOf(from),
    to: codeOf(to),
  }));
  return (char) => ranges.some(({ from, to }) => codeOf(char) >= from && codeOf(char) <= to) !== negated;
}

/** After a mismatch only the latest star needs to take one more character, since it can absorb what earlier ones could. */
function matchTokens(tokens: readonly Token[], chars: readonly string[]): boolean {
  let [next, at, star, resumeAt] = [0, 0, -1, 0];
  for (let char = chars[at]; char !== undefined; char = chars[at]) {
    const token = tokens[next];
    if (token === "*") [star, resumeAt] = [next++, at];
    else if (typeof token === "function" ? token(char) : token?.char === char) [next, at] = [next + 1, at + 1];
    else if (star < 0) return false;
    else [next, at] = [star + 1, ++resumeAt];
  }
  return tokens.slice(next).every((token) => token === "*");
}
