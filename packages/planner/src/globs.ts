import { globLiterals, type Indexed, isAsciiText, PatternIndex, withComposedForm } from "@treeform/core";

export type Matcher = (path: string) => boolean;

interface Glob {
  readonly position: number;
  readonly matches: Matcher;
}

/**
 * Matches paths against what a user wrote, in either Unicode form. Each pattern also matches itself, so `(auth)` and
 * `[id]` are names.
 */
export async function globMatcher(patterns: readonly string[], { anyDepth = false } = {}): Promise<Matcher> {
  const find = await globFinder(patterns, { anyDepth });
  return (path) => find(path).length > 0;
}

/** Like `globMatcher`, and says which of the patterns match, by their positions. */
export async function globFinder(
  patterns: readonly string[],
  { anyDepth = false } = {},
): Promise<(path: string) => readonly number[]> {
  const literals = new Map<string, number[]>();
  const globs: Indexed<Glob>[] = [];
  const picomatch = patterns.some(isGlob) ? (await import("picomatch")).default : undefined;
  const forms = patterns.flatMap((each, position) => withComposedForm(each).map((given) => ({ position, given })));
  for (const { position, given } of forms) {
    const pattern = given.replace(/^(?:\.\/)+/, "").replace(/(?<=[^/])\/+$/, "");
    literals.set(pattern, [...(literals.get(pattern) ?? []), position]);
    if (!picomatch || !isGlob(pattern)) continue;
    const glob = anyDepth && !pattern.includes("/") ? `**/${pattern}` : pattern;
    const escaped = glob.replace(/(?<![\\@!+*?])\(([^()]*)\)/g, "\\($1\\)");
    // A glob is compiled only once some path has the text that it calls for.
    let compiled: Matcher | undefined;
    const matches: Matcher = (path) => {
      compiled ??= picomatch(escaped, { dot: true, flags: "s", nonegate: true });
      return compiled(path);
    };
    for (const each of globLiterals(glob)) globs.push({ value: { position, matches }, literals: each });
  }
  const index = globs.length > 0 ? new PatternIndex(globs) : undefined;
  const find = (path: string): number[] => [
    ...(literals.get(path) ?? []),
    ...((anyDepth && literals.get(path.slice(path.lastIndexOf("/") + 1))) || []),
    ...(index?.candidates(`/${path}/`).flatMap(({ position, matches }) => (matches(path) ? position : [])) ?? []),
  ];
  return (path) => (isAsciiText(path) ? find(path) : withComposedForm(path).flatMap(find));
}

function isGlob(pattern: string): boolean {
  return /[*?{]/.test(pattern);
}
