/** From a template's files to a spec that can read nothing else. */
import { join, relative, sep } from "node:path";
import {
  type Entry,
  isInside,
  ownsPart,
  type RelPath,
  type Spec,
  sha256,
  TreeformError,
  throwIfErrors,
} from "@treeform/core";
import { type ReadResult, readSpec } from "@treeform/formats";
import { attempt, READ, readFile } from "@treeform/state";
import { mayRead, outsideError } from "../load/confinement.ts";
import { decodeOnce } from "../load/files.ts";
import { inlineIncludes } from "../load/includes.ts";
import { readSpecFile } from "../load/load.ts";
import type { LoadedSpec } from "../load/loaded-spec.ts";
import type { SpecSession } from "../session.ts";
import { LEFTOVERS, Picker } from "./items.ts";

export interface TemplateFiles {
  /** Nothing outside it is read. */
  readonly root: string;
  /** The template's own files. */
  readonly files: string;
  /** The spec's name among them. Without one, the files themselves are the template. */
  readonly spec?: string;
  /** Files that give the spec's bare names their content. */
  readonly content?: string;
}

/** How a version is laid out in the store. */
export function storedFiles({ disk }: SpecSession, folder: string, spec: string | undefined): TemplateFiles {
  const root = disk.realPath(folder);
  const content = join(root, "content");
  return { root, files: join(root, "files"), spec, content: disk.lstat(content) && content };
}

/** Of its includes, only those that name sources are left. */
export async function loadTemplate(
  session: SpecSession,
  template: TemplateFiles,
  owner: string,
): Promise<LoadedSpec & { readonly folders?: readonly string[] }> {
  const { root, files, content } = template;
  const common = { folder: files, owner, confinedTo: root };
  const offered = content ? entriesOf(session, content, files) : [];
  if (template.spec === undefined) {
    const byPath = new Map([...offered, ...entriesOf(session, files, files)].map((entry) => [entry.path, entry]));
    return { ...common, spec: { entries: [...byPath.values()] }, format: "json", diagnostics: [] };
  }
  const file = join(files, template.spec);
  const bytes = await specBytes(session, template, template.spec);
  const { spec, format, diagnostics } = await readTemplateSpec(session, template, template.spec, bytes);
  throwIfErrors(diagnostics);
  const loaded = { ...common, spec, format, file, diagnostics };
  // Seen from the template's folder, an included file is named as its author knows it.
  const inlined = await inlineIncludes({ ...session, cwd: files }, loaded);
  throwIfErrors(inlined.diagnostics);
  return {
    ...loaded,
    folders: inlined.folders,
    copies: inlined.copies,
    spec: withContent(inlined.spec, offered),
    diagnostics: [...diagnostics, ...inlined.diagnostics],
  };
}

/**
 * A command reads a template's spec several times: to count it, to find its files, to check the copy and to use that.
 * The same bytes are parsed only once, unless the result depends on the files beside them too.
 */
export async function readTemplateSpec(
  session: SpecSession,
  { root, files }: TemplateFiles,
  name: string,
  bytes: Uint8Array,
): Promise<ReadResult> {
  let hasSiblings = false;
  const readSibling = (sibling: string): Uint8Array | undefined => {
    hasSiblings = true;
    const file = join(files, sibling);
    return mayRead(session, root, file) ? attempt(() => readFile(session.disk, file, READ)) : undefined;
  };
  const read = (): Promise<ReadResult> => readSpec(decodeOnce({ bytes, name }), { name, readSibling });
  const shared = await session.fetches.once(`template spec\0${name}\0${sha256(bytes)}`, async () => {
    const result = await read();
    return hasSiblings ? undefined : result;
  });
  return shared ?? read();
}

export async function specBytes(
  session: SpecSession,
  { root, files }: TemplateFiles,
  name: string,
): Promise<Uint8Array> {
  const spec = join(files, name);
  if (!mayRead(session, root, spec)) throw new TreeformError([outsideError(`the spec "${name}"`, undefined)]);
  return (await readSpecFile(session, { spec })).bytes;
}

function entriesOf(session: SpecSession, folder: string, from: string): Entry[] {
  const way = relative(from, folder).split(sep).filter(Boolean);
  return Array.from(new Picker(session, folder).takeAll(folder, LEFTOVERS).items, ([path, item]): Entry => {
    if (item.type !== "file") return { path, ...item };
    return { path, type: "file", content: { kind: "source", source: [...way, path].join("/") } };
  });
}

/** The spec says what exists. The content source only fills the files that it names and leaves empty. */
function withContent(spec: Spec, offered: readonly Entry[]): Spec {
  if (offered.length === 0) return spec;
  const byPath = new Map(offered.map((entry) => [entry.path, entry]));
  const { root } = spec;
  const entries = spec.entries.map((entry): Entry => {
    const below = root && isInside(entry.path, root) ? (entry.path.slice(root.length + 1) as RelPath) : entry.path;
    const given = byPath.get(entry.path) ?? byPath.get(below);
    const isBare = !entry.content && !entry.stub && !ownsPart(entry);
    const fits = given?.content && isBare && (entry.type === "file" || entry.guessed);
    return fits ? { ...entry, type: "file", guessed: undefined, content: given.content } : entry;
  });
  return { ...spec, entries };
}
