import {
  type Diagnostic,
  type Entry,
  hasBlock,
  outline,
  parentOf,
  type RelPath,
  TreeformError,
  TreeList,
  throwIfErrors,
} from "@treeform/core";
import { blobOf, type Desired, type DesiredEntry, type ScopeOptions, scopeOf } from "@treeform/planner";
import type { Policy, Recorded } from "@treeform/state";
import { Downloads } from "../download/downloads.ts";
import { type LoadedSpec, STANDARD_INPUT } from "../load/loaded-spec.ts";
import type { SpecSession } from "../session.ts";
import { unsettledWarnings } from "./blank-root.ts";
import { type OptionalChoice, resolveGuessedTypes, skippedOptionals, withGitkeeps } from "./choices.ts";
import { checkCollisions } from "./collisions.ts";
import { Drafts } from "./drafts.ts";
import { type ExpandOptions, expand } from "./expand.ts";
import { applyFilters } from "./filters.ts";
import { ownedKeysOf, withKeysInContent } from "./keys.ts";
import { type SourceContent, Sources } from "./sources.ts";
import type { Filled } from "./unfilled.ts";
import { refuseOpenDownloads } from "./untrusted.ts";

export interface DesireOptions extends ExpandOptions, ScopeOptions {
  /** Put a `.gitkeep` in each empty folder. Remembered. */
  readonly gitkeep?: boolean;
  /** Whether to make optional entries that are missing. Default: no. */
  readonly optional?: OptionalChoice;
  /** Fetch each URL again, instead of using what it was pinned to. */
  readonly refresh?: boolean;
  /** Let a template download without a hash. */
  readonly unsafe?: boolean;
  /** Gets the entries with their values put in, which still say where their content comes from. */
  readonly onFilled?: (entries: readonly Filled[]) => void;
}

/** Turns a spec into what is desired, one stage after another. */
export async function desire(
  session: SpecSession,
  loaded: LoadedSpec,
  recorded: Recorded,
  options: DesireOptions,
): Promise<Desired> {
  const { owner } = loaded;
  const remembered = recorded.settings.get(owner);
  const gitkeep = options.gitkeep ?? remembered?.gitkeep;
  const sources = new Sources(session, loaded.folder, loaded.confinedTo);
  const drafts = new Drafts(session, loaded.draft);
  const downloads = new Downloads(session, { pins: remembered?.pins, refresh: options.refresh });

  const expanded = await expand(session, loaded, recorded, sources, options);
  throwIfErrors(expanded.diagnostics);
  const outlined = outline(expanded.entries);
  throwIfErrors(outlined.diagnostics);
  const typed = resolveGuessedTypes(session, await applyFilters(outlined.entries), recorded);
  const skipped = await skippedOptionals(session, typed.entries, options.optional ?? false);
  const listed: readonly Filled[] = gitkeep ? withGitkeeps(typed.entries, skipped) : typed.entries;

  options.onFilled?.(listed);
  const hasSources = loaded.pinned || expanded.settings.includes;
  const foreign = hasSources ? listed.filter((entry) => loaded.pinned || entry.includedFrom) : [];
  if (!options.unsafe) refuseOpenDownloads(foreign);

  const list: DesiredEntry[] = [];
  const open = new Set<RelPath | undefined>(expanded.extras ? [undefined] : []);
  const annotations = new Map<RelPath | undefined, Entry["annotation"]>();
  const owners = [owner];
  session.progress.start("reading", listed.length);
  const add = (entry: Filled, given: SourceContent | undefined): void => {
    const { path, type } = entry;
    const annotation = entry.annotation ?? (annotations.size > 0 ? annotations.get(parentOf(path)) : undefined);
    if (type === "dir" && annotation) annotations.set(path, annotation);
    if (entry.extras) open.add(path);
    const keys = entry.claims && ownedKeysOf(entry, annotation);
    const sourceMode = entry.mode === undefined ? (entry.sourceMode ?? given?.sourceMode) : undefined;
    list.push({
      path,
      type,
      policy: policyOf(entry, annotation),
      owners,
      blob: given?.blob,
      target: entry.target,
      mode: type === "link" ? undefined : (entry.mode ?? executableMode(type, sourceMode)),
      sourceMode,
      from: entry.from,
      renamed: entry.renamed,
      once: annotation === "once" || undefined,
      secret: entry.secret,
      lines: hasBlock(entry) ? new Map([[owner, { append: entry.append, prepend: entry.prepend }]]) : undefined,
      keys: keys && new Map([[owner, keys]]),
      syntax: entry.syntax,
      at: entry.at,
      skipped: entry.skipped || (skipped.size > 0 && skipped.has(path)),
    });
  };
  const fetch = async (entry: Filled): Promise<SourceContent | undefined> => {
    const { content } = entry;
    if (entry.stub && entry.type === "file") return skipped.has(entry.path) ? undefined : drafts.read(entry);
    if (content?.kind === "source") return sources.read(entry, content);
    return content?.kind === "url" && !skipped.has(entry.path) ? downloads.read(entry, content) : undefined;
  };
  await session.progress.each(listed, (entry) => {
    const { content } = entry;
    const quick = content?.kind === "source" && !entry.stub && sources.readIfQuick(content);
    if (quick) return add(entry, quick);
    if ((entry.stub && entry.type === "file") || (content && content.kind !== "bytes"))
      return fetch(entry).then((given) => add(entry, given));
    return add(entry, content && { blob: blobOf(content.bytes) });
  });

  for (const [index, entry] of list.entries()) {
    if (entry.keys && entry.blob) list[index] = await withKeysInContent(session, entry);
  }
  const entries = new TreeList(list);

  const collisions = outlined.hasFoldingPairs || gitkeep ? checkCollisions(session, listed) : [];
  const warnings = [
    ...unsettledWarnings(loaded, expanded),
    ...expanded.diagnostics,
    ...asOne(outlined.diagnostics),
    ...[sources, drafts, downloads].flatMap(({ diagnostics }) => diagnostics),
    ...typed.warnings,
    ...collisions,
  ];
  throwIfErrors(warnings);
  const additive = owner === STANDARD_INPUT;
  const narrowed = Boolean(options.targets?.length || options.ignore?.length);
  const secretFiles = secretFilesOf(list, remembered?.secretFiles, additive || narrowed);
  for (const path of secretFiles) session.secretFiles.add(path);
  const desired = {
    owners: new Set(owners),
    additive,
    entries,
    patterns: expanded.patterns,
    rules: expanded.rules,
    open,
    inputs: sources.inputs,
    fromSources: hasSources && new Set(foreign.map(({ path }) => path)),
    settings: new Map([[owner, { ...expanded.settings, gitkeep, pins: downloads.pins, secretFiles }]]),
    warnings,
  };
  if (narrowed) await checkRenames(session, desired, options);
  return desired;
}

/** The outline warns of each file that is listed twice, and a pasted session may list all of them twice. */
function asOne([first, ...others]: readonly Diagnostic[]): Diagnostic[] {
  if (!first || others.length === 0) return first ? [first] : [];
  return [{ ...first, details: others.map(({ message }) => message) }];
}

function executableMode(type: Entry["type"], sourceMode = 0): number | undefined {
  return type === "file" && sourceMode & 0o100 ? 0o755 : undefined;
}

/** `@generated` needs content to win with: on a bare name it would only empty the file. */
function policyOf({ content, type, stub }: Entry, annotation: Entry["annotation"]): Policy {
  if (annotation === "manual") return "manual";
  if (annotation === "once") return "exists";
  return (content && !stub) || type === "link" ? (annotation ?? "managed") : "exists";
}

/** A file stays on the list after the spec takes the secret out, because the old content still has it. */
function secretFilesOf(entries: readonly DesiredEntry[], before: readonly string[] = [], partial: boolean): string[] {
  const held = new Set(before);
  const isHeld = ({ path, from }: DesiredEntry): boolean => held.has(path) || held.has(from ?? path);
  const secret = entries.filter((entry) => entry.secret || (held.size > 0 && isHeld(entry)));
  return [...(partial ? before : []), ...secret.map(({ path }) => path)];
}

/** The new values are remembered at once, so a move that is left for later would lose its old path. */
async function checkRenames(session: SpecSession, desired: Desired, options: ScopeOptions): Promise<void> {
  const renamed = [...desired.entries.values()].filter((entry) => entry.renamed);
  if (renamed.length === 0) return;
  const scope = await scopeOf(session, desired, options);
  const left = renamed.filter(({ path, type }) => !scope.includes(path, type === "dir"));
  if (left.length === 0) return;
  throw new TreeformError({
    code: "narrowed-move",
    message: "a changed variable moves paths that this run leaves out",
    details: left.map(({ from, path }) => `${from} → ${path}`),
    hint: "Change the variable in a run without --targets or --ignore.",
  });
}
