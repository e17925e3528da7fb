/** Makes a whole, checked copy of a template in a scratch folder. */

import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import {
  type Diagnostic,
  decodeText,
  isReservedName,
  type RelPath,
  STATE_FILE,
  TreeformError,
  throwIfErrors,
  warning,
} from "@treeform/core";
import { attempt, type Disk, READ, readFile, StatCache, stored } from "@treeform/state";
import type { TemplateVersion } from "@treeform/state/templates";
import { Sources } from "../desired/sources.ts";
import { mayRead, outsideError } from "../load/confinement.ts";
import type { LoadedSpec } from "../load/loaded-spec.ts";
import { DEFAULT_SPECS } from "../load/locate.ts";
import type { SpecSession } from "../session.ts";
import { builtInFolder } from "./built-in.ts";
import { countTemplate } from "./count.ts";
import { ignoredInTemplate } from "./ignore-file.ts";
import { type Item, LEFTOVERS, Picker, writeItems } from "./items.ts";
import { kindOf } from "./kinds.ts";
import { loadTemplate, storedFiles, type TemplateFiles } from "./load.ts";
import { isOnThisMachine, parseSource, type Source, spellSource } from "./source.ts";

const SOURCE_FILE = "source.json" as RelPath;

export interface Staged extends Pick<TemplateVersion, "spec" | "commit" | "contentUrl" | "contentCommit"> {
  readonly folder: string;
  /** What reading its spec gave. */
  readonly diagnostics?: readonly Diagnostic[];
}

/** A source as it lies on the disk. */
export interface Opened extends TemplateFiles {
  readonly commit?: string;
  /** Someone else wrote it, so it has no say about this machine's files. */
  readonly isRemote?: boolean;
  /** The submodules that could not be fetched, by their folders. */
  readonly failures?: ReadonlyMap<string, TreeformError>;
}

type Scratch = () => string;

export async function openSource(session: SpecSession, source: Source, scratch: Scratch): Promise<Opened> {
  const { path, commit, isFolder, failures } = await reach(session, source, scratch);
  const root = isFolder ? path : dirname(path);
  const spec = !isFolder ? basename(path) : kindOf(session, root) ? undefined : specIn(session, root);
  return { root, files: root, spec, commit, failures, isRemote: source.kind === "git" };
}

async function reach(
  session: SpecSession,
  source: Source,
  scratch: Scratch,
): Promise<Pick<Opened, "commit" | "failures"> & { path: string; isFolder: boolean }> {
  const { disk } = session;
  const { path, commit, failures } =
    source.kind === "git"
      ? await (await import("./git.ts")).fetchGit(session, source, scratch())
      : {
          path: source.kind === "local" ? source.path : builtInFolder(session, source.name),
          commit: undefined,
          failures: undefined,
        };
  if (source.kind === "git" && !mayRead(session, dirname(path), path))
    throw new TreeformError([outsideError(`the link "${basename(path)}"`, undefined)]);
  const stats = disk.stat(path);
  if (stats?.isDirectory() || stats?.isFile())
    return { path: disk.realPath(path), commit, failures, isFolder: stats.isDirectory() };
  throw new TreeformError({
    code: "no-template-source",
    message: `${spellSource(source)} ${stats ? "is neither a file nor a folder" : "does not exist"}`,
    hint: "Give a spec file, a folder or a git URL.",
  });
}

function specIn({ disk }: SpecSession, folder: string): string | undefined {
  const names = disk.list(folder).flatMap(({ name, type }) => (type === "dir" ? [] : name));
  const trees = names.filter((name) => /\.(?:tree|tss|stx)$/.test(name)).sort();
  const usual = [...DEFAULT_SPECS, "spec.tree"].find((name) => names.includes(name));
  if (usual || trees.length <= 1) return usual ?? trees[0];
  const hint = "Name the one to add, or call it treeform.tree.";
  throw new TreeformError({ code: "no-spec", message: "the folder has several specs", details: trees, hint });
}

export interface StageOptions {
  /** Where to put the copy. Default: in a scratch folder. */
  readonly folder?: string;
  /** The commit to take a git content source at. Default: that of its ref. */
  readonly contentCommit?: string;
}

/** `chosen` is the user's content source, which wins over the template's own. */
export async function stage(
  session: SpecSession,
  opened: Opened,
  scratch: Scratch,
  chosen?: Source,
  { folder = scratch(), contentCommit }: StageOptions = {},
): Promise<Staged> {
  const { spec, commit, files } = opened;
  if (spec === undefined && kindOf(session, files)) {
    // Only the other tool's own rules can say which of its files it uses.
    const copy = join(folder, "files");
    // What was fetched is in a scratch folder already, and moving it is much quicker than copying it.
    const mayMove = commit !== undefined && !opened.failures?.size;
    if (mayMove) attempt(() => session.disk.rename(files, copy));
    if (session.disk.lstat(copy)) return { folder, commit };
    const isProject = (path: string): boolean => path === session.base && hasState(session);
    const { items } = new Picker(session, files, true).takeAll(files, undefined, isProject);
    await writeItems(session, copy, withSubmodules(session, opened, items));
    return { folder, commit };
  }
  const declared = declaredContent(session, opened);
  await countTemplate(session, opened);
  const picked = spec === undefined ? pickAll(session, files) : await pickNamed(session, opened);
  const items = withSubmodules(session, opened, picked);
  const content = chosen ?? (declared === undefined ? undefined : contentSource(session, opened, declared));
  if (spec === undefined && declared !== undefined) {
    // Neither the pointer nor the folder that it points at is a part of the project.
    const inner = content?.kind === "local" ? join(content.path, "/") : undefined;
    for (const path of items.keys())
      if (path === SOURCE_FILE || (inner && join(opened.root, path, "/").startsWith(inner))) items.delete(path);
  }
  await writeItems(session, join(folder, "files"), items);
  const offered =
    content &&
    (await pickContent(session, content.kind === "git" ? { ...content, commit: contentCommit } : content, scratch));
  if (offered) await writeItems(session, join(folder, "content"), offered.items);

  // The copy is checked by itself, since that is all that later runs have.
  const copy = storedFiles(session, folder, spec);
  const loaded = await loadTemplate(session, copy, "template");
  await readSources(session, loaded);
  if (loaded.spec.entries.length === 0 && !loaded.spec.includes && !loaded.spec.rules?.length)
    throw new TreeformError({ code: "empty-template", message: "the template is empty", hint: "Check the source." });
  const isFilled = loaded.spec.entries.some(
    (entry) => entry.content?.kind === "source" && entry.content.source.startsWith("../content/"),
  );
  if (content && !isFilled) {
    const hint = "A file gets the content that is at the same path in that folder, if the spec gives it none.";
    session.warn(warning({ code: "unused-content", message: "the content source fills no file of the spec", hint }));
  }
  const isPassing = opened.isRemote && !chosen && content?.kind === "local";
  const contentUrl = isPassing ? declared : content && spellSource(content);
  return { folder, spec, commit, contentUrl, contentCommit: offered?.commit, diagnostics: loaded.diagnostics };
}

/** A project would lose the files of a submodule that is missing, so that is an error if the template copies it. */
function withSubmodules(
  session: SpecSession,
  { root, failures = new Map() }: Pick<Opened, "root" | "failures">,
  items: Map<RelPath, Item>,
): Map<RelPath, Item> {
  for (const [folder, failure] of failures) {
    if ([...items.keys()].some((path) => join(root, path) === folder)) throw failure;
    for (const each of failure.diagnostics) session.warn({ ...each, severity: "warning" });
  }
  return items;
}

function pickAll(session: SpecSession, folder: string): Map<RelPath, Item> {
  const isIgnored = ignoredInTemplate(session, folder);
  // A project may be made inside its template's folder, and is no part of the template.
  return new Picker(session, folder).takeAll(
    folder,
    LEFTOVERS,
    (path, isFolder) => (path === session.base && hasState(session)) || isIgnored(path, isFolder),
  ).items;
}

function hasState({ disk, base }: SpecSession): boolean {
  return disk.lstat(join(base, STATE_FILE)) !== undefined;
}

async function pickContent(
  session: SpecSession,
  source: Source,
  scratch: Scratch,
): Promise<{ items: Map<RelPath, Item>; commit?: string }> {
  const { path, isFolder, commit, failures } = await reach(session, source, scratch);
  if (isFolder) return { items: withSubmodules(session, { root: path, failures }, pickAll(session, path)), commit };
  const message = `the content source ${spellSource(source)} is not a folder`;
  throw new TreeformError({ code: "bad-template-source", message, hint: "Name the folder that holds the files." });
}

/** What a spec needs is what reading it opens, whatever its format, and the folders that it copies whole. */
async function pickNamed(session: SpecSession, opened: Opened): Promise<Map<RelPath, Item>> {
  const read = new Set<string>();
  const open: Disk["open"] = (path, ...rest) => {
    const fd = session.disk.open(path, ...rest);
    read.add(path);
    return fd;
  };
  // A file that the batch or the stat cache knows would not be opened, and so would be missed.
  const statCache = new StatCache(session.disk, session.base);
  statCache.distrust();
  const watched = { ...session, batch: undefined, statCache, disk: { ...session.disk, open } };
  const loaded = await loadTemplate(watched, opened, "template");
  await readSources(watched, loaded).catch((error: unknown) => {
    // A source that seems not to exist may be in a submodule that could not be fetched.
    throw [...(opened.failures?.values() ?? [])][0] ?? error;
  });
  const isIgnored = ignoredInTemplate(session, opened.files);
  const picker = new Picker(session, opened.root);
  // git's own files are opened too, to learn how a checkout keeps links and modes.
  const isInTemplate = (path: string): boolean =>
    path.startsWith(join(opened.root, sep)) && !relative(opened.root, path).split(sep).some(isReservedName);
  for (const path of read) if (isInTemplate(path)) picker.take(path);
  for (const { type, content } of loaded.spec.entries)
    if (type === "dir" && content?.kind === "source")
      picker.takeAll(resolve(opened.files, content.source), undefined, isIgnored);
  for (const folder of loaded.folders ?? []) picker.takeAll(folder, undefined, isIgnored);
  return picker.items;
}

async function readSources(session: SpecSession, { spec, folder, confinedTo }: LoadedSpec): Promise<void> {
  const sources = new Sources(session, folder, confinedTo);
  const entries = await sources.expand(spec.entries);
  for (const entry of entries) if (entry.content?.kind === "source") await sources.read(entry, entry.content);
  if (entries.some(({ render }) => render)) {
    // Finding the names that Jinja content reads also reads the files that it includes.
    const jinja = new (await import("../desired/jinja-content.ts")).JinjaContent(
      session,
      { folder, confinedTo },
      undefined,
    );
    for (const entry of jinja.inherited(entries)) if (entry.render) jinja.namesIn(entry);
  }
  throwIfErrors(sources.diagnostics);
}

/** A `source.json` that says nothing of `content_url` is one of the template's files like any other. */
function declaredContent(session: SpecSession, { root }: Opened): string | undefined {
  const file = join(root, SOURCE_FILE);
  if (!attempt(() => session.disk.stat(file))?.isFile()) return undefined;
  if (!mayRead(session, root, file)) throw new TreeformError([outsideError(SOURCE_FILE, undefined)]);
  const text = decodeText(readFile(session.disk, file, READ))?.text.trim() ?? "";
  if (!text.includes("content_url")) return undefined;
  try {
    const value: unknown = JSON.parse(text);
    if (stored.isFields(value) && typeof value.content_url === "string") return value.content_url;
  } catch {
    // The parser's message quotes the text, which may have a password in it.
  }
  const hint = 'Write it as { "content_url": "a folder or a git URL" }.';
  throw new TreeformError({ code: "bad-template-source", message: `${SOURCE_FILE} is not valid`, hint });
}

function contentSource(session: SpecSession, { root, isRemote }: Opened, text: string): Source {
  const source = parseSource(session, text, root);
  if (!isRemote || !isOnThisMachine(source)) return source;
  if (source.kind === "local" && !isAbsolute(text) && mayRead(session, root, source.path)) return source;
  throw new TreeformError({
    code: "outside-template",
    message: `the ${SOURCE_FILE} of a fetched template names a local path outside the template`,
    hint: "If you want the content to come from this machine, name its folder with --content-url.",
  });
}
