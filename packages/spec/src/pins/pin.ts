/** Between a source as a user names it and as a project records it. */
import { basename, isAbsolute, posix, resolve } from "node:path";
import { TreeformError } from "@treeform/core";
import type { Pin } from "@treeform/state";
import type { TemplateVersion } from "@treeform/state/templates";
import { pathInWorkTree } from "../load/work-tree.ts";
import type { SpecSession } from "../session.ts";
import { badSource, type GitSource, parseRemote, parseSource, type Source, spellSource } from "../templates/source.ts";

type Facts = Pick<TemplateVersion, "digest" | "commit" | "contentUrl" | "contentCommit" | "contentChosen">;

export function pinOf(session: SpecSession, source: Source, facts: Facts): Pin {
  const { digest, commit, contentUrl, contentCommit, contentChosen } = facts;
  // Content that the user chose from a folder cannot be found from another clone, so the whole cannot be.
  if (contentChosen && !contentCommit) return { digest };
  const content =
    contentUrl && contentCommit ? { source: contentUrl, commit: contentCommit, chosen: contentChosen } : undefined;
  if (source.kind === "builtin") return { source: spellSource(source), digest, content };
  if (source.kind === "local") return { source: pathInWorkTree(session, source.path), digest, content };
  const { url, path, ref, refAndPath } = source;
  const address = refAndPath ? spellSource(source) : (isAbsolute(url) && pathInWorkTree(session, url)) || url;
  return { source: address, path, ref, commit, content };
}

export function pinOfStored(session: SpecSession, version: TemplateVersion): Pin {
  return pinOf(session, sourceOfStored(session, version), version);
}

/** A stored source is read by what it was when it was fetched, whatever is at its path now. */
function sourceOfStored(session: SpecSession, { source, commit }: TemplateVersion): Source {
  if (!isAbsolute(source)) return parseSource(session, source, session.cwd);
  if (!commit) return { kind: "local", path: source };
  const [address = "", ...fragment] = source.split("#");
  return parseRemote(address, fragment.join("#"));
}

/** The state may come from a pull request, so this goes through the same checks as a source that is typed. */
export function sourceOfPin(session: SpecSession, pin: Pin): Source | undefined {
  const { source } = pin;
  return source === undefined ? undefined : blamingState(() => parsePinned(session, source, pin));
}

function parsePinned(session: SpecSession, words: string, { ref, path, commit }: Pin): Source {
  if (commit) {
    const address = /^\.\.?(?:\/|$)/.test(words) ? resolve(session.base, words) : words;
    if (isAbsolute(address)) return parseRemote(address, "", { ref, subdir: path });
    const source = parseSource(session, address, session.fetches.scratch(), { ref, subdir: path });
    if (source.kind === "git") return source;
    throw badSource("it has a commit, but is not a git URL");
  }
  const source = parseSource(session, words, session.base);
  if (source.kind === "builtin") return source;
  if (source.kind === "local" && pathInWorkTree(session, source.path)) return source;
  throw badSource("it has no commit, and is not a folder in this work tree");
}

export function gitSourceOfPin(session: SpecSession, pin: Pin): GitSource | undefined {
  const source = pin.commit ? sourceOfPin(session, pin) : undefined;
  return source?.kind === "git" ? source : undefined;
}

/** The folder of a repository that a template's files come from. A pin's path may name the spec in it. */
export function folderInRepository(path: string | undefined, spec: string | undefined): string {
  if (path === undefined) return "";
  return spec !== undefined && basename(spec) === posix.basename(path) ? path.replace(/\/?[^/]*$/, "") : path;
}

/** The content source that the user chose, if there is one. */
export function chosenContentOf(session: SpecSession, { content }: Pin): GitSource | undefined {
  if (!content?.chosen) return undefined;
  return blamingState(() => {
    const source = parseSource(session, content.source, session.base);
    if (source.kind === "git") return source;
    throw badSource("it takes its content from something that is not a git repository");
  });
}

/** Nobody typed this source, so an error has to say where it comes from. */
function blamingState<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof TreeformError) || error.code !== "bad-template-source") throw error;
    throw badSource(
      `the source that the state records cannot be used: ${error.message}`,
      'Check the last change to .state.json. To name the source yourself, run "treeform update --source SOURCE".',
    );
  }
}
