import { encodeName, isAsciiText } from "../names.ts";
import { type Indexed, PatternIndex } from "./pattern-index.ts";
import { lowerAscii, matchesTokens, type Token, tokenize } from "./wildcards.ts";

interface Rule {
  readonly line: number;
  readonly tokens: readonly Token[];
  readonly isNegated: boolean;
  readonly foldersOnly: boolean;
}

export interface IgnoreOptions {
  readonly ignoreCase?: boolean;
  /**
   * Which rules also match a name that is in another Unicode form. With `ignoring`, a negated rule cannot bring back
   * such a name, so that all that git ignores stays ignored. Default: `all`.
   */
  readonly anyForm?: "all" | "ignoring" | "none";
}

/** Lines in gitignore's syntax, as they stand in one folder. */
export class IgnoreList {
  /** A rule without a slash is tried on the name, and any other on the whole path. */
  private readonly names?: PatternIndex<Rule>;
  private readonly paths?: PatternIndex<Rule>;
  private readonly ignoreCase: boolean;
  private readonly anyForm: IgnoreOptions["anyForm"];
  /** The same rules in NFC. It is made when the first path outside ASCII is asked about. */
  private composed?: IgnoreList;

  constructor(
    private readonly lines: readonly string[],
    { ignoreCase = false, anyForm = "all" }: IgnoreOptions = {},
  ) {
    this.ignoreCase = ignoreCase;
    this.anyForm = anyForm;
    const [names, paths]: [Indexed<Rule>[], Indexed<Rule>[]] = [[], []];
    for (const [line, text] of lines.entries()) {
      if (text.startsWith("#")) continue;
      const trimmed = withoutTrailingSpaces(asBytes(text));
      const [isNegated, foldersOnly] = [trimmed.startsWith("!"), trimmed.endsWith("/")];
      const pattern = trimmed.slice(isNegated ? 1 : 0, foldersOnly ? -1 : undefined);
      const tokens = tokenize(pattern.replace(/^\//, ""), ignoreCase);
      if (!tokens?.length) continue;
      const value = { line, tokens, isNegated, foldersOnly };
      (pattern.includes("/") ? paths : names).push({ value, literals: literalsOf(tokens) });
    }
    if (names.length > 0) this.names = new PatternIndex(names);
    if (paths.length > 0) this.paths = new PatternIndex(paths);
  }

  /**
   * True if the last rule that matches ignores the path, false if it is a negated one, and undefined if none matches.
   * The folders above the path are not looked at.
   */
  decide(path: string, isFolder: boolean): boolean | undefined {
    const last = isAsciiText(path) ? this.lastRule(path, isFolder) : this.lastRuleInAnyForm(path, isFolder);
    return last && !last.isNegated;
  }

  private lastRuleInAnyForm(path: string, isFolder: boolean): Rule | undefined {
    const exact = this.lastRule(asBytes(path), isFolder);
    if (this.anyForm === "none") return exact;
    this.composed ??= this.compose();
    const composedPath = path.normalize("NFC");
    if (this.composed === this && composedPath === path) return exact;
    const other = this.composed.lastRule(asBytes(composedPath), isFolder);
    if (this.anyForm === "ignoring") return other && !other.isNegated ? other : exact;
    return other && other.line > (exact?.line ?? -1) ? other : exact;
  }

  private compose(): IgnoreList {
    const lines = this.lines.map((line) => line.normalize("NFC"));
    const isSame = lines.every((line, at) => line === this.lines[at]);
    return isSame ? this : new IgnoreList(lines, { ignoreCase: this.ignoreCase });
  }

  /** `path` has one character for each byte. */
  private lastRule(path: string, isFolder: boolean): Rule | undefined {
    const bytes = this.ignoreCase ? lowerAscii(path) : path;
    const byName = lastMatch(this.names, bytes.slice(bytes.lastIndexOf("/") + 1), isFolder, undefined);
    return lastMatch(this.paths, bytes, isFolder, byName);
  }
}

/** The rule that matches just this text. */
export function escapeIgnorePattern(text: string): string {
  return text.replace(/[\\*?[\]#!]/g, "\\$&");
}

function lastMatch(
  index: PatternIndex<Rule> | undefined,
  text: string,
  isFolder: boolean,
  earlier: Rule | undefined,
): Rule | undefined {
  let last = earlier;
  const candidates = index?.candidates(`/${text}/`) ?? [];
  for (let at = candidates.length - 1; at >= 0; at--) {
    const rule = candidates[at] as Rule;
    if (rule.line > (last?.line ?? -1) && (isFolder || !rule.foldersOnly) && matchesTokens(rule.tokens, text))
      last = rule;
  }
  return last;
}

/** The text is looked up between slashes, which ties a literal to the start or the end. */
function literalsOf(tokens: readonly Token[]): string[] {
  return tokens.flatMap((token, at) =>
    typeof token === "string" ? `${at === 0 ? "/" : ""}${token}${at === tokens.length - 1 ? "/" : ""}` : [],
  );
}

function withoutTrailingSpaces(line: string): string {
  let end = 0;
  for (let at = 0; at < line.length; at++) if (line[at] !== " ") end = (line[at] === "\\" ? ++at : at) + 1;
  return line.slice(0, end);
}

function asBytes(text: string): string {
  return isAsciiText(text) ? text : encodeName(text).toString("latin1");
}
