/** Moves a project's pins. It is an ordinary run, whose specs are the newer versions. */
import { relative, resolve } from "node:path";
import { TreeformError } from "@treeform/core";
import type { Operation } from "@treeform/planner";
import {
  countAhead,
  isFile,
  type LoadedSpec,
  loadSpec,
  readSpecFile,
  readSpecOrSource,
  STANDARD_INPUT,
  templateCounter,
  templateOf,
} from "@treeform/spec";
import {
  chosenContentOf,
  gitSourceOfPin,
  loadVersion,
  missingError,
  type OpenOptions,
  type OpenVersion,
  openNamed,
  openNext,
  openVersion,
  originOf,
  pathInWorkTree,
  pinOfStored,
  readRecorded,
  sourceOfPin,
  together,
} from "@treeform/spec/pins";
import {
  defaultName,
  listTemplates,
  parseSource,
  recordOf,
  templateOwner,
  versionOf,
  withRef,
} from "@treeform/spec/templates";
import { ownersOf, type Pin, type Recorded } from "@treeform/state";
import { applyingSpec } from "../operations/apply.ts";
import type { ApplyOptions, Reconciled } from "../operations/reconciled.ts";
import type { ProjectSession } from "../session.ts";
import { openStored } from "./stored-version.ts";
import { findForeignPins, takingOver } from "./take-over.ts";

export interface UpdateOptions extends ApplyOptions {
  /** The pin to move: its owner, the NAME of `template:NAME`, or the name of an included source. Default: all. */
  readonly name?: string;
  /** The branch, tag or commit to move to. Default: the newest version tag, or the tip of the pinned branch. */
  readonly to?: string;
  /** Where the template is now, if that is not what the state records. */
  readonly source?: string;
}

/** A template's owner, or a local spec's owner with the sources that it includes. */
interface Target {
  readonly owner: string;
  readonly pin?: Pin;
  readonly includes?: readonly string[];
}

export async function updating(session: ProjectSession, options: UpdateOptions): Promise<Operation<Reconciled>> {
  // Standard input can be read only once, and the spec may be loaded several times.
  const input = options.spec === STANDARD_INPUT ? (await readSpecFile(session, options)).bytes : undefined;
  const given = { ...options, input };
  const operation = await toNewerVersions(session, given);
  const { prepare } = operation;
  if (!prepare) return operation;
  // A migration may change the recorded answers, so the templates are rendered again after it.
  const prepareAndReload = async (): Promise<Operation<Reconciled>> => {
    await prepare();
    return { ...(await toNewerVersions(session, given)), prepare: undefined };
  };
  return { ...operation, prepare: prepareAndReload };
}

async function toNewerVersions(session: ProjectSession, given: UpdateOptions): Promise<Operation<Reconciled>> {
  const { name, to, source, ...rest } = given;
  const recorded = await readRecorded(session);
  const foreign = await findForeignPins(session, recorded, source);
  const all = [
    ...foreign.map(([owner, pin]) => ({ owner, pin })),
    ...targetsIn(session, recorded).filter(({ owner }) => !foreign.some(([taken]) => taken === owner)),
  ];
  const { targets, included } = select(session, all, name);
  const count = targets.reduce((sum, { includes }) => sum + (included ? 1 : (includes?.length ?? 1)), 0);
  if ((to !== undefined || source !== undefined) && count > 1) {
    const message = `--${to === undefined ? "source" : "to"} is for one source, and this project has several`;
    throw new TreeformError({
      code: "usage",
      message,
      details: namesOf(session, all),
      hint: "Name the one to update.",
    });
  }
  const options = {
    ...rest,
    keepDeleted: true,
    moveIncludes: { name: included, to },
    typedSource: source,
    isRefNamed: to !== undefined,
  };
  const parts: LoadedSpec[] = [];
  for (const { owner, pin, includes } of targets) {
    if (!includes)
      parts.push(await loadVersion(session, await openNewer(session, owner, pin, given), owner, pin, options));
    else if (!parts.some((part) => (part.parts ?? [part]).some((each) => each.owner === owner)))
      parts.push(await loadIncluder(session, owner, given));
  }
  const loaded = together(parts);
  const taken = foreign.filter(([owner]) => targets.some((target) => target.owner === owner));
  return takingOver(session, applyingSpec(session, "update", loaded, options), loaded, taken, options);
}

function targetsIn(session: ProjectSession, recorded: Recorded): Target[] {
  return ownersOf(recorded).flatMap((owner): Target[] => {
    const { source, includes } = recorded.settings.get(owner) ?? {};
    // A project that an older treeform made from a template has no pin yet.
    if (source || (templateOf(owner) && !isFile(session.disk, resolve(session.base, owner))))
      return [{ owner, pin: source }];
    return includes ? [{ owner, includes: Object.keys(includes) }] : [];
  });
}

/** `included` is set if the name is that of an included source. */
function select(
  session: ProjectSession,
  all: readonly Target[],
  name: string | undefined,
): { targets: readonly Target[]; included?: string } {
  if (all.length === 0) {
    throw new TreeformError({
      code: "no-pins",
      message: `nothing in ${session.base} is pinned to a source, so there is nothing to update`,
      hint: 'Start a project with "treeform new SOURCE DIR". To follow a local spec, run "treeform apply".',
    });
  }
  if (name === undefined) return { targets: all };
  const owner = all.find((each) => each.owner === name) ?? all.find((each) => each.owner === templateOwner(name));
  if (owner) return { targets: [owner] };
  const targets = all.filter(({ includes }) =>
    includes?.some((key) => key === name || includedName(session, key) === name),
  );
  if (targets.length > 0) return { targets, included: name };
  const message = `no source is pinned under the name "${name}"`;
  const hint = "Only the names that are listed above are pinned. To name a version, use --to.";
  throw new TreeformError({ code: "unknown-owner", message, details: namesOf(session, all), hint });
}

function includedName(session: ProjectSession, key: string): string {
  return defaultName(parseSource(session, key, session.base));
}

function namesOf(session: ProjectSession, all: readonly Target[]): string[] {
  return all.flatMap(
    ({ owner, includes }) => includes?.map((key) => includedName(session, key)) ?? templateOf(owner) ?? owner,
  );
}

async function openNewer(
  session: ProjectSession,
  owner: string,
  pin: Pin | undefined,
  options: UpdateOptions,
): Promise<OpenVersion> {
  const { to, source: words } = options;
  const count = templateCounter(session, options);
  const beforeReading: NonNullable<OpenOptions["beforeReading"]> = (template) => count(template, () => owner);
  const recorded = words === undefined && pin ? sourceOfPin(session, pin) : undefined;
  if (pin && recorded?.kind === "git") return openNext(session, pin, recorded, { to, beforeReading });
  if (words !== undefined) {
    const named = parseSource(session, words, session.cwd, { ref: to });
    // A repository that has only moved goes on following the same branch or tags.
    const keepsRef = pin?.commit && named.kind === "git" && named.ref === undefined && !named.refAndPath;
    return keepsRef
      ? openNext(session, pin, withRef(named, pin.ref), { beforeReading })
      : openNamed(session, named, { beforeReading });
  }

  const stored = listTemplates(session).find(({ name }) => name === templateOf(owner));
  const known = stored?.versions.findLast(({ digest }) => digest !== undefined && digest === pin?.digest);
  // A project that an older treeform made goes on from what is stored here.
  const version = !pin && stored && !stored.builtIn ? recordOf(session, stored.name) : undefined;
  const assumed = version && pinOfStored(session, versionOf(owner, version));
  const repository = assumed && gitSourceOfPin(session, assumed);
  if (assumed && repository) return openNext(session, assumed, repository, { to, beforeReading });
  if (to !== undefined) {
    const message = `${owner} does not come from a git repository, so it has no ref to move to`;
    throw new TreeformError({ code: "usage", message, hint: "Leave out --to, or name a repository with --source." });
  }
  const content = pin && chosenContentOf(session, pin);
  if (recorded) return openVersion(session, recorded, { content, isRecorded: true, beforeReading });
  // Only this machine can know where a folder outside the work tree is.
  const folder = (pin && originOf(session, pin)) ?? (known?.contentChosen ? undefined : known?.source);
  if (folder !== undefined && session.disk.stat(folder))
    return openVersion(session, { kind: "local", path: folder }, { content, beforeReading });
  // A stored template that never had the pinned files may have only its name in common with them.
  if (stored && (known || !pin)) {
    const opened = await openStored(session, stored.name, undefined, pin);
    await beforeReading(opened);
    return opened;
  }
  if (pin) throw missingError(owner, pin);
  throw new TreeformError({
    code: "source-missing",
    message: `the state does not say where ${owner} comes from, and no such template is stored here`,
    hint: `Name it once, with "treeform update ${owner} --source SOURCE". Every clone knows it from then on.`,
  });
}

/** The local spec, or the config, that an owner stands for. */
async function loadIncluder(session: ProjectSession, owner: string, options: UpdateOptions): Promise<LoadedSpec> {
  if (options.source !== undefined) {
    const message = `--source is for a template, and ${owner} names its sources itself`;
    throw new TreeformError({ code: "usage", message, hint: "Change the include in the spec." });
  }
  const file = resolve(session.base, owner);
  const missing = (why: string): TreeformError => {
    const message = `the spec of ${owner}, which includes pinned sources, ${why}`;
    return new TreeformError({ code: "no-spec", message, hint: "Name it with --file." });
  };
  const isNamedByState = options.spec === undefined && isFile(session.disk, file);
  // The state may come from a pull request, which must not get just any file on this machine read as a spec.
  if (isNamedByState && !pathInWorkTree(session, file)) throw missing("lies outside this work tree");
  const spec = isNamedByState ? relative(session.cwd, file) : options.spec;
  const named = { spec, input: options.input, format: options.format };
  const read = await readSpecOrSource(session, named);
  await countAhead(session, read, { ...options, name: owner });
  const loaded = await loadSpec(session, named, read);
  if ((loaded.parts ?? [loaded]).some((part) => part.owner === owner)) return loaded;
  if (options.spec !== undefined && !loaded.parts) return { ...loaded, owner };
  throw missing("was not found");
}
