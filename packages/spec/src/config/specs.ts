/** Turns what a config declares into loaded specs. */
import { dirname, relative, resolve } from "node:path";
import {
  checkPath,
  type Diagnostic,
  type Entry,
  entriesBehind,
  LIMITS,
  type RelPath,
  ruleUnder,
  type Spec,
  TooManyEntriesError,
  TreeformError,
  throwIfErrors,
  warning,
} from "@treeform/core";
import { fromData, readAbridged } from "@treeform/formats";
import { realPathOf } from "@treeform/planner";
import { decodeOnce } from "../load/files.ts";
import { parseSpecFile, readSpecFile } from "../load/load.ts";
import { type LoadedSpec, ownerOf, type SpecOptions } from "../load/loaded-spec.ts";
import { findSpecFile, noSpecError } from "../load/locate.ts";
import type { SpecSession } from "../session.ts";
import { isFile } from "./find.ts";
import { groupNamed, groupOwner, isGlob, isInline, rootsOf, structureFileOf } from "./groups.ts";
import type { Project } from "./open.ts";
import { transformed } from "./plugins.ts";
import { withStubs } from "./stubs.ts";
import type { Group } from "./types.ts";

export interface LoadedGroup extends LoadedSpec {
  /** The folders that it has been placed in; `undefined` is the base. */
  readonly roots?: readonly (RelPath | undefined)[];
}

/** The file of the one spec that a config stands for. Undefined if it has groups or an inline structure instead. */
export async function onlySpecOf(session: SpecSession, project: Project): Promise<string | undefined> {
  const { config } = project;
  if (config.groups?.length || isInline(config)) return undefined;
  const file = structureFileOf(session, project);
  if (isFile(session.disk, file)) return relative(session.cwd, file);
  if (config.structureFile) throw missingStructure(session, file, project.name);
  if (config.groups || config.structure) return undefined;
  const found = await findSpecFile(session);
  if (found === undefined)
    throw project.isScaffold ? missingStructure(session, file, project.name) : await noSpecError(session);
  return found;
}

export function groupFilesOf(session: SpecSession, project: Project): string[] {
  const groups = project.config.groups?.filter((group) => !isInline(group)) ?? [];
  return [...new Set(groups.map((group) => relative(session.cwd, structureFileOf(session, project, group))))];
}

/** All the groups, or the one that `name` picks. */
export async function loadProject(session: SpecSession, project: Project, { name }: SpecOptions): Promise<LoadedSpec> {
  const { config } = project;
  const own = ownerOf(session, project.file);
  if (!config.groups?.length) {
    const inline = await loadInline(project, config, "structure", name ?? own);
    return { ...(await adapted(session, project, inline)), replaces: name === undefined ? own : undefined };
  }
  const chosen = name === undefined ? config.groups : [groupNamed(project, name.replace(`${own}#`, ""))];
  const parts = await loadGroups(session, project, chosen);
  if (name !== undefined && parts[0]) return parts[0];
  return {
    spec: joined(parts),
    format: "json",
    file: project.file,
    folder: dirname(project.file),
    owner: own,
    draft: parts[0]?.draft,
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
    parts,
    replaces: own,
  };
}

/** Gives a spec in a file what the config adds. A group's structure file stays that group, at its root. */
export async function configured(
  session: SpecSession,
  project: Project,
  loaded: LoadedSpec,
  { name }: SpecOptions,
): Promise<LoadedSpec> {
  const real = loaded.file && realPathOf(session.disk, loaded.file);
  const isIt = (group?: Group): boolean => realPathOf(session.disk, structureFileOf(session, project, group)) === real;
  const groups = project.config.groups?.filter((group) => !isInline(group) && isIt(group)) ?? [];
  if (groups.length > 0 && name === undefined) {
    const parts = await loadGroups(session, project, groups);
    return { ...loaded, owner: parts[0]?.owner ?? loaded.owner, spec: joined(parts), parts };
  }
  if (!isIt()) return adapted(session, project, loaded);
  // @timeax/scaffold has no root lines.
  const spec = project.isScaffold ? { ...loaded.spec, root: undefined } : loaded.spec;
  return adapted(session, project, checkIndentation(project, { ...loaded, spec }));
}

async function adapted(
  session: SpecSession,
  project: Project,
  loaded: LoadedSpec,
  group?: string,
): Promise<LoadedSpec> {
  return withStubs(session, project, await transformed(session, project, loaded, group));
}

async function loadGroups(session: SpecSession, project: Project, groups: readonly Group[]): Promise<LoadedGroup[]> {
  const parts: LoadedGroup[] = [];
  // Globs come last, so that they match the folders that other groups declare and one run is enough.
  for (const group of groups.toSorted((a, b) => Number(isGlob(a.root)) - Number(isGlob(b.root)))) {
    const declared = isGlob(group.root) ? parts.flatMap(({ spec }) => spec.entries.flatMap(folderOf)) : [];
    const roots = await rootsOf(session, group, declared);
    const loaded = await adapted(session, project, await loadGroup(session, project, group, roots.length), group.name);
    const message = `the root "${group.root}" of the group "${group.name}" matches no folder`;
    const unmatched = roots.length === 0 ? [warning({ code: "no-match", message })] : [];
    parts.push({
      ...loaded,
      spec: placed(loaded.spec, roots),
      roots,
      diagnostics: [...loaded.diagnostics, ...unmatched],
    });
  }
  return parts;
}

function folderOf({ path, type, optional }: Entry): RelPath[] {
  if (optional || /<.*>|\{\{/.test(path)) return [];
  return type === "dir" ? [path] : path.includes("/") ? [path.slice(0, path.lastIndexOf("/")) as RelPath] : [];
}

async function loadGroup(session: SpecSession, project: Project, group: Group, roots: number): Promise<LoadedSpec> {
  const name = groupOwner(session, project, group.name);
  const file = structureFileOf(session, project, group);
  const exists = isFile(session.disk, file);
  if (isInline(group) || (group.structure && !group.structureFile && !exists))
    return loadInline(project, group, `the structure of the group "${group.name}"`, name);
  if (!exists) throw missingStructure(session, file, `the group "${group.name}"`);
  const given = await readSpecFile(session, { spec: relative(session.cwd, file) });
  // A plugin may take entries out, so with one the spec has to be read whole before it can be counted.
  const abridged =
    roots > 1 && !project.config.plugins?.length && (await readAbridged(decodeOnce(given), given, "any"));
  if (abridged) checkCopies(abridged.spec, roots, true);
  const loaded = await parseSpecFile(session, given, { name });
  throwIfErrors(loaded.diagnostics);
  return checkIndentation(project, loaded);
}

async function loadInline(
  { file, name }: Project,
  { structure = [] }: Pick<Group, "structure">,
  what: string,
  owner: string,
): Promise<LoadedSpec> {
  const { spec, warnings } = await fromData(structure, `${name} (${what})`);
  return { spec, format: "json", folder: dirname(file), owner, diagnostics: warnings };
}

function missingStructure({ cwd }: SpecSession, file: string, whose: string): TreeformError {
  const message = `${relative(cwd, file)}, the structure file of ${whose}, does not exist`;
  const hint = 'Start it with "treeform structures", or make it from the disk with "treeform capture --groups".';
  return new TreeformError({ code: "no-spec", message, hint });
}

function checkCopies({ entries }: Spec, roots: number, isAbridged: boolean): void {
  if (roots * (entriesBehind(entries, isAbridged) + 1) <= LIMITS.entries) return;
  const hint = "Give the group a root that matches fewer folders.";
  throw new TooManyEntriesError(`${roots.toLocaleString("en-US")} roots`, hint, entries[0]?.at);
}

/** A copy of the spec under each root. */
function placed(spec: Spec, roots: readonly (RelPath | undefined)[]): Spec {
  if (roots.length > 1) checkCopies(spec, roots.length, false);
  const copies = roots.map((root): Spec => {
    if (!root) return spec;
    const under = (path: RelPath, at: Entry["at"]): RelPath => {
      const whole = checkPath(`${root}/${path}`);
      if (typeof whole !== "string") throw new TreeformError({ ...whole, at });
      return whole;
    };
    const globs = (given?: readonly string[]): string[] | undefined =>
      given?.flatMap((glob) => [glob, `${root}/${glob}`]);
    const entries = spec.entries.map((entry) => ({
      ...entry,
      path: under(entry.path, entry.at),
      from: entry.from && under(entry.from, entry.at),
      include: globs(entry.include),
      exclude: globs(entry.exclude),
    }));
    return {
      entries: [{ path: root, type: "dir", extras: spec.extras }, ...entries],
      rules: spec.rules?.map((rule) => ruleUnder(rule, root)),
      includes: spec.includes?.map((each) => ({ ...each, under: each.under ? under(each.under, each.at) : root })),
    };
  });
  return {
    ...spec,
    root: undefined,
    extras: copies.some(({ extras }) => extras),
    entries: copies.flatMap(({ entries }) => entries),
    rules: spec.rules && copies.flatMap(({ rules = [] }) => rules),
    includes: spec.includes && copies.flatMap(({ includes = [] }) => includes),
  };
}

/** The groups as one spec, for a command that looks at a spec and applies none. */
function joined(parts: readonly LoadedSpec[]): Spec {
  const vars = new Map(parts.flatMap(({ spec }) => [...(spec.vars ?? [])]));
  return {
    entries: parts.flatMap(({ spec, folder }) =>
      spec.entries.map((entry) =>
        entry.content?.kind === "source"
          ? { ...entry, content: { ...entry.content, source: resolve(folder, entry.content.source) } }
          : entry,
      ),
    ),
    includes: parts.flatMap(({ spec: { includes = [] }, folder }) =>
      includes.map((each) => ({ ...each, file: resolve(folder, each.file) })),
    ),
    extras: parts.some(({ spec }) => spec.extras),
    vars: vars.size > 0 ? vars : undefined,
    actions: parts.flatMap(({ spec }) => spec.actions ?? []),
    rules: parts.some(({ spec }) => spec.rules) ? parts.flatMap(({ spec }) => spec.rules ?? []) : undefined,
  };
}

/** Depth comes from columns, so a slip still has a meaning. It may not be the one that was meant. */
function checkIndentation({ config: { indentStep } }: Project, loaded: LoadedSpec): LoadedSpec {
  if (!indentStep || loaded.format !== "tree") return loaded;
  const slips = loaded.spec.entries.flatMap(({ at }): Diagnostic[] => {
    const margin = at?.source.text.slice(at.source.text.lastIndexOf("\n", at.start) + 1, at.start) ?? "";
    if (!/^ +$/.test(margin) || margin.length % indentStep === 0) return [];
    const message = `this line is indented by ${margin.length}, and indentStep is ${indentStep}`;
    return [warning({ code: "indentation", message, hint: "Check which folder it is meant to be in.", at })];
  });
  return { ...loaded, diagnostics: [...loaded.diagnostics, ...slips.slice(0, 1)] };
}
