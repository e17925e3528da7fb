/** Which version of a source to take: for a new project, and for an update. */
import { TreeformError, warning } from "@treeform/core";
import { type Pin, sameVersion } from "@treeform/state";
import type { SpecSession } from "../session.ts";
import { KINDS, kindWith, type Renderer, type TemplateKind } from "../templates/kinds.ts";
import { RemoteRepository } from "../templates/repository.ts";
import { type GitSource, type Source, withRef } from "../templates/source.ts";
import { isVersionTag, newestVersionTag } from "../templates/version-tags.ts";
import { checkRef, type OpenOptions, type OpenVersion, openVersion } from "./open.ts";
import { asRepository } from "./own-repository.ts";
import { chosenContentOf } from "./pin.ts";

/** A source as it is now. Without a ref, a repository gives its newest version tag, or else its default branch. */
export async function openNamed(session: SpecSession, source: Source, options?: OpenOptions): Promise<OpenVersion> {
  if (source.kind !== "git" || source.ref !== undefined || source.refAndPath)
    return openVersion(session, source, options);
  const tags = (await RemoteRepository.open(session, source)).tags();
  if (tags.length === 0) return openVersion(session, source, options);
  // Only its files say what kind of template it is, and so how its versions are named.
  const tag = (await tagChooser(await unlessMissing(kindAtTip(session, source), () => true)))(tags, undefined);
  // In a repository of several projects, the folder may be younger than the newest tag.
  const tagged = tag && (await unlessMissing(openVersion(session, withRef(source, tag), options), isMissing));
  return tagged || openVersion(session, source, options);
}

async function kindAtTip(session: SpecSession, source: GitSource): Promise<TemplateKind | undefined> {
  const repository = await RemoteRepository.open(session, source);
  const commit = await repository.resolve();
  await repository.fetchCommit(commit);
  const listing = (await repository.git.run(["ls-tree", "-z", `${commit}:${source.path ?? ""}`])).toString();
  return kindWith(
    Array.from(listing.matchAll(/ (\w+) \w+\t([^\0]+)/g), ([, type, name = ""]) => ({
      name,
      type: type === "blob" ? "file" : "dir",
    })),
  );
}

/** The source to put in the store: as it is named, unless it is of a kind whose own tool would take a tag. */
export async function sourceToStore(session: SpecSession, given: Source): Promise<Source> {
  const source = asRepository(session, given);
  if (source.kind !== "git" || source.ref !== undefined || source.refAndPath) return source;
  const tags = (await RemoteRepository.open(session, source)).tags();
  const kind = tags.length > 0 ? await unlessMissing(kindAtTip(session, source), () => true) : undefined;
  return kind ? withRef(source, (await tagChooser(kind))(tags, undefined)) : source;
}

function isMissing({ code }: TreeformError): boolean {
  return code === "no-template-source";
}

function unlessMissing<T>(work: Promise<T>, test: (error: TreeformError) => boolean): Promise<T | undefined> {
  return work.catch((error: unknown) => {
    if (error instanceof TreeformError && test(error)) return undefined;
    throw error;
  });
}

async function tagChooser(kind: TemplateKind | undefined): Promise<NonNullable<Renderer["chooseTag"]>> {
  const renderer = await kind?.load();
  return renderer?.chooseTag?.bind(renderer) ?? newestVersionTag;
}

export interface NextOptions extends Pick<OpenOptions, "beforeReading"> {
  /** The branch, tag or commit to move to. */
  readonly to?: string;
}

/** The version that `update` takes a pin to. If there is none newer, that is the pinned one. */
export async function openNext(
  session: SpecSession,
  pin: Pin,
  given: GitSource,
  { to, beforeReading }: NextOptions = {},
): Promise<OpenVersion> {
  const repository = await RemoteRepository.open(session, given);
  const source = repository.withRefAndPath(given);
  if (to === undefined || to === source.ref) checkRef(repository, source, pin);
  const ref = to ?? (await nextRef(repository, source, pin));
  const options = { content: chosenContentOf(session, pin), isRecorded: true, beforeReading };
  const wanted = ref === STAY ? source : withRef(source, ref);
  const commit = ref === STAY ? pin.commit : await repository.resolve(ref);
  if (commit && pin.commit && commit !== pin.commit) {
    // The plan will list the commits between the two versions, and git can fetch those while the new one is rendered.
    await repository.fetchCommit(commit);
    repository.startFetchingHistory();
  }
  const next = await openVersion(session, { ...wanted, commit }, options);
  const isSame = to === undefined && sameVersion(next.pin, { ...pin, path: source.path });
  if (isSame && ref === STAY && source.ref !== undefined && !isVersionTag(source.ref)) {
    const message = `${source.url} is pinned to the tag "${source.ref}", and no version tag comes after it`;
    session.warn(warning({ code: "fixed-tag", message, hint: "To follow a branch, name it with --to." }));
  }
  // A second name for the same commit is no reason to change the state.
  return isSame ? { ...next, pin } : next;
}

const STAY = Symbol("stay");

/** Undefined stands for the default branch. */
async function nextRef(
  repository: RemoteRepository,
  { ref }: GitSource,
  pin: Pin,
): Promise<string | undefined | typeof STAY> {
  const named = ref === undefined ? undefined : repository.find(ref);
  if (named && !named.isTag) return ref;
  const choose = await tagChooser(KINDS.find(({ name }) => name === pin.kind));
  const current = named && ref?.replace(/^refs\/tags\//, "");
  const tag = choose(repository.tags(), current);
  if (tag !== undefined && current !== undefined && isVersionTag(current)) return tag;
  const commit = tag === undefined ? undefined : repository.find(tag)?.commit;
  // A project that was made from the default branch may be ahead of the newest tag, and must not go back to it.
  const isLater = commit && pin.commit && (commit === pin.commit || (await comesAfter(repository, pin.commit, commit)));
  if (isLater) return tag;
  return named ? STAY : undefined;
}

async function comesAfter(repository: RemoteRepository, pinned: string, commit: string): Promise<boolean> {
  const isLater = await unlessMissing(repository.isAncestor(pinned, commit), isMissing);
  if (isLater !== undefined) return isLater;
  throw new TreeformError({
    code: "ref-gone",
    message: `the source no longer has the commit ${pinned}, which this project is pinned to`,
    hint: 'Its history may have been rewritten. Name the version to go to with "treeform update --to REF".',
  });
}
