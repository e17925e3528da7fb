/** What a spec leaves open, and the disk or the user decides. Each function takes and returns an outline. */
import { byPath, type Diagnostic, type Entry, isInside, parentOf, type RelPath, warning } from "@treeform/core";
import { isSafeGuess } from "@treeform/formats";
import { Observer, type Session } from "@treeform/planner";
import type { Recorded } from "@treeform/state";

/** Whether to make an optional entry that is not there yet. */
export type OptionalChoice = boolean | ((path: string) => Promise<boolean>);

export function resolveGuessedTypes(
  session: Session,
  entries: readonly Entry[],
  recorded: Recorded,
): { entries: readonly Entry[]; warnings: Diagnostic[] } {
  if (!entries.some((entry) => entry.guessed)) return { entries, warnings: [] };
  const observer = new Observer(session);
  const guesses: string[] = [];
  const typed = entries.map((entry) => {
    if (!entry.guessed) return entry;
    const type = observer.look(entry.path)?.type ?? recorded.resources.get(entry.path)?.type;
    if (type === "file" || type === "dir") return { ...entry, type };
    if (!isSafeGuess(entry)) guesses.push(entry.type === "dir" ? `${entry.path}/ (folder)` : `${entry.path} (file)`);
    return entry;
  });
  // Only the first few are shown, so those come first that have no extension to speak for them.
  const hasExtension = (guess: string): number => Number(/[^/]\.\w+ \(file\)$/.test(guess.slice(-40)));
  guesses.sort((a, b) => hasExtension(a) - hasExtension(b));
  const message = "the listing does not say whether these are files or folders, so they are a guess";
  const hint = 'End the name of each folder with "/", so that there is no need to guess.';
  return {
    entries: typed,
    warnings: guesses.length ? [warning({ code: "guessed", message, details: guesses, hint })] : [],
  };
}

/** The optional entries that are neither on disk nor wanted, with all that is inside them. */
export async function skippedOptionals(
  session: Session,
  entries: readonly Entry[],
  choice: OptionalChoice,
): Promise<Set<RelPath>> {
  const observer = new Observer(session);
  const skipped = new Set<RelPath>();
  let top: RelPath | undefined;
  for (const { path, type, optional, from } of entries.some((entry) => entry.optional) ? entries : []) {
    if (top && isInside(path, top)) skipped.add(path);
    else if (optional && !observer.look(path) && !(from && observer.look(from))) {
      if (typeof choice === "boolean" ? choice : await choice(type === "dir" ? `${path}/` : path)) continue;
      skipped.add(path);
      top = path;
    }
  }
  return skipped;
}

/** Git keeps no empty folder, so each one gets a file. */
export function withGitkeeps(entries: readonly Entry[], skipped: Set<RelPath>): readonly Entry[] {
  const filled = new Set(entries.filter(({ path }) => !skipped.has(path)).map(({ path }) => parentOf(path)));
  const keeps = entries
    .filter(({ path, type }) => type === "dir" && !filled.has(path))
    .map(({ path }): Entry => {
      const keep = `${path}/.gitkeep` as RelPath;
      if (skipped.has(path)) skipped.add(keep);
      return { path: keep, type: "file" };
    });
  return [...entries, ...keeps].sort(byPath);
}
