/** Puts one version of a source on the disk: from the cache, from the template store, or from the source itself. */
import { TreeformError } from "@treeform/core";
import { type Pin, sameVersion, versionLabel } from "@treeform/state";
import { digestOf, type TemplateVersion } from "@treeform/state/templates";
import type { SpecSession } from "../session.ts";
import { storeOf } from "../templates/catalog.ts";
import { openSource, stage } from "../templates/fetch.ts";
import { storedFiles, type TemplateFiles } from "../templates/load.ts";
import { COMMIT, RemoteRepository } from "../templates/repository.ts";
import type { GitSource, Source } from "../templates/source.ts";
import { type Copy, SourceCache } from "./cache.ts";
import { chosenContentOf, pinOf, pinOfStored, sourceOfPin } from "./pin.ts";

export interface OpenVersion extends TemplateFiles {
  readonly pin: Pin;
}

export interface OpenOptions {
  /** A content source that wins over the template's own. */
  readonly content?: GitSource;
  /** The commit to take the content from, in place of the newest. */
  readonly contentCommit?: string;
  /** Nobody typed it, so it may not name a content source elsewhere on this machine. */
  readonly isRecorded?: boolean;
  /** It is only looked at, so the cache does not keep it. */
  readonly isPassing?: boolean;
  /** Gets the source's files before its spec is read, and may refuse them. */
  readonly beforeReading?: (template: TemplateFiles) => Promise<void>;
}

/** A git source is opened at its `commit` if it has one, and else at its ref. */
export async function openVersion(
  session: SpecSession,
  given: Source,
  options: OpenOptions = {},
): Promise<OpenVersion> {
  const { content, contentCommit, isRecorded, isPassing } = options;
  const source = given.kind === "git" ? await resolved(session, given) : given;
  const toPin = (copy: Copy): Pin => pinOf(session, source, { ...copy, contentChosen: content && true });
  const fill = async (folder: string): Promise<Omit<Copy, "digest">> => {
    const scratch = (): string => session.fetches.scratch();
    const opened = await openSource(session, source, scratch);
    await options.beforeReading?.(opened);
    const checked = { ...opened, isRemote: opened.isRemote || isRecorded };
    const staged = await stage(session, checked, scratch, content, { folder, contentCommit });
    return { ...staged, origin: source.kind === "local" ? source.path : undefined };
  };
  const what = source.kind === "git" ? [source.url, source.path, source.commit] : source;
  const copy = await session.fetches.once(
    JSON.stringify([what, content, contentCommit, isRecorded, isPassing]),
    async () => {
      // A built-in template is at hand anyway, and using one leaves the user's folder alone.
      if (!isPassing && source.kind !== "builtin")
        return new SourceCache(session).add(fill, (each) => keyOf(toPin(each)));
      const staged = await fill(session.fetches.scratch());
      return { ...staged, digest: digestOf(session.disk, staged.folder) };
    },
  );
  return { ...storedFiles(session, copy.folder, copy.spec), pin: toPin(copy) };
}

async function resolved(session: SpecSession, given: GitSource): Promise<GitSource> {
  const repository = await RemoteRepository.open(session, given);
  const source = repository.withRefAndPath(given);
  return { ...source, commit: source.commit ?? (await repository.resolve(source.ref)) };
}

function keyOf({ source, path, commit, digest, content }: Pin): string {
  return JSON.stringify(digest ?? [source, path, commit, content?.commit]);
}

/**
 * The very version that a pin names. Undefined if that is a folder's, and no copy of it is left. Unless it is only
 * wanted to merge from, a ref that is gone or a tag that has moved is an error.
 */
export async function openPinned(
  session: SpecSession,
  pin: Pin,
  purpose: "run" | "merge-base",
): Promise<OpenVersion | undefined> {
  const source = sourceOfPin(session, pin);
  const cached = new SourceCache(session).find(keyOf(pin));
  const kept = cached ? storedFiles(session, cached.folder, cached.spec) : findInStore(session, pin);
  if (kept) return { ...kept, pin };
  const options = { content: chosenContentOf(session, pin), contentCommit: pin.content?.commit, isRecorded: true };
  if (source?.kind === "git") {
    if (purpose === "run") checkRef(await RemoteRepository.open(session, source), source, pin);
    return { ...(await openVersion(session, { ...source, commit: pin.commit }, options)), pin };
  }
  if (!source || (source.kind === "local" && !session.disk.stat(source.path))) return undefined;
  const now = await openVersion(session, source, options);
  return now.pin.digest === pin.digest ? { ...now, pin } : undefined;
}

/** A stored version that has the pin's files, whatever the template is called in this store. */
function findInStore(session: SpecSession, pin: Pin): TemplateFiles | undefined {
  for (const [name, version] of storedVersions(session)) {
    const isSame = pin.digest ? pin.digest === version.digest : version.commit === pin.commit;
    if (!isSame) continue;
    const stored = pinOfStored(session, version);
    if (!pin.digest && !(stored.source === pin.source && sameVersion(stored, pin))) continue;
    const folder = unlessDamaged(() => storeOf(session).open(name, version));
    if (folder) return storedFiles(session, folder, version.spec);
  }
  return undefined;
}

export function storedVersions(session: SpecSession): [name: string, version: TemplateVersion][] {
  const store = storeOf(session);
  return store
    .names()
    .flatMap((name) =>
      (unlessDamaged(() => store.read(name))?.versions ?? []).map((each): [string, TemplateVersion] => [name, each]),
    );
}

function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof TreeformError) return undefined;
    throw error;
  }
}

/** The folder on this machine that a pin's files were copied from, if this machine made the copy. */
export function originOf(session: SpecSession, pin: Pin): string | undefined {
  return new SourceCache(session).find(keyOf(pin))?.origin;
}

/** Throws if the remote no longer agrees with what was recorded about its ref. */
export function checkRef(repository: RemoteRepository, source: GitSource, pin: Pin): void {
  const { ref, url } = repository.withRefAndPath(source);
  if (ref === undefined) return;
  const found = repository.find(ref);
  if (!found && !(COMMIT.test(ref) && pin.commit?.startsWith(ref.toLowerCase()))) {
    throw new TreeformError({
      code: "ref-gone",
      message: `${url} no longer has the branch or tag "${ref}", which this project is pinned to`,
      hint: `Name another with "treeform update --to REF". To stay where you are, give it the commit ${pin.commit}.`,
    });
  }
  if (!found?.isTag || found.commit === pin.commit) return;
  throw new TreeformError({
    code: "tag-moved",
    message: `the tag "${ref}" of ${url} has moved since this project was pinned to it`,
    details: [`pinned: ${versionLabel({ commit: pin.commit })}`, `now: ${versionLabel(found)}`],
    hint: `Find out why. To take it as it is now, run "treeform update --to ${found.commit}". To stay where you are, give --to the commit ${pin.commit}.`,
  });
}
