/** From a source, or from a project's pins, to a spec. */
import { resolve } from "node:path";
import { type Spec, TreeformError, throwIfErrors, warning } from "@treeform/core";
import { type Pin, parseState, type Recorded, type Settings, versionLabel } from "@treeform/state";
import type { LoadedSpec, SpecOptions } from "../load/loaded-spec.ts";
import type { SpecSession } from "../session.ts";
import { templateOwner } from "../templates/catalog.ts";
import { kindOf, type RenderOptions, type RenderRequest } from "../templates/kinds.ts";
import { lfsWarnings } from "../templates/lfs.ts";
import { loadTemplate, type TemplateFiles } from "../templates/load.ts";
import { RemoteRepository } from "../templates/repository.ts";
import { defaultName, parseSource, type Source } from "../templates/source.ts";
import { openNamed } from "./choose.ts";
import { recordedRules } from "./from-state.ts";
import { checkRef, type OpenVersion, openPinned } from "./open.ts";
import { asRepository } from "./own-repository.ts";
import { gitSourceOfPin, pinOf } from "./pin.ts";

/** Gets a template before its spec is read, and may refuse it. */
export type BeforeReading = (template: TemplateFiles, ownerIn: OwnerIn) => Promise<void>;

/** The owner that a spec will have. Undefined if that cannot be told yet. */
export type OwnerIn = (recorded: Recorded, spec: Spec) => string | undefined;

export interface LoadOptions extends SpecOptions, RenderOptions {
  /**
   * Whether what the state records about a pinned source may stand in for the source: wherever it says enough
   * (`first`), or only where the source is a folder that is not available (`last`).
   */
  readonly fromState?: "first" | "last";
  readonly beforeReading?: BeforeReading;
}

export async function readRecorded(session: SpecSession): Promise<Recorded> {
  return parseState(await session.backend.readState());
}

/** `recorded` is the pin that the owner has now. */
export async function loadVersion(
  session: SpecSession,
  version: OpenVersion,
  owner: string,
  recorded: Pin | undefined,
  options: RenderOptions,
  purpose: RenderRequest["purpose"] = "run",
): Promise<LoadedSpec> {
  const { files, root } = version;
  const kind = version.spec === undefined ? kindOf(session, files, recorded?.kind) : undefined;
  const pin = { ...version.pin, kind: kind?.name, data: undefined };
  const pointers = purpose === "run" ? lfsWarnings(session, root) : [];
  if (!kind) {
    const loaded = await loadTemplate(session, version, owner);
    return { ...loaded, diagnostics: [...loaded.diagnostics, ...pointers], pinned: { pin, recorded } };
  }
  const repository = async (): Promise<RemoteRepository | undefined> => {
    const source = gitSourceOfPin(session, pin);
    return source && RemoteRepository.open(session, source);
  };
  const request = { folder: files, pin, recorded, purpose, options, repository };
  const { spec, data, diagnostics = [], missing, ...rendered } = await (await kind.load()).render(session, request);
  throwIfErrors(diagnostics);
  const pinned = { pin: { ...pin, data }, recorded, rendered, missing };
  return {
    spec,
    format: "json",
    folder: files,
    confinedTo: root,
    owner,
    diagnostics: [...diagnostics, ...pointers],
    pinned,
  };
}

/** A source that is named is taken as it is now. `isNew` if it is to start a project. */
export async function loadSource(
  session: SpecSession,
  words: string,
  options: LoadOptions,
  isNew = false,
): Promise<LoadedSpec> {
  const source = asRepository(session, parseSource(session, words, session.cwd));
  const ownerIn: OwnerIn = (recorded, { name }) => {
    // Until the ref is told from the path, the source cannot be looked up among the pins.
    const isUnknown = name !== undefined || (source.kind === "git" && source.refAndPath);
    if (options.name !== undefined || isUnknown) return options.name;
    return ownerBeforeCopy(session, recorded, source);
  };
  const beforeReading = async (template: TemplateFiles): Promise<void> => options.beforeReading?.(template, ownerIn);
  const version = await openNamed(session, source, { beforeReading });
  const { settings } = await readRecorded(session);
  const owner = options.name ?? (await ownerFor(session, source, version, settings, isNew));
  const was = settings.get(owner)?.source;
  const { pin } = version;
  if (was?.commit && source.kind === "git" && was.source === pin.source && was.ref === pin.ref)
    checkRef(await RemoteRepository.open(session, source), { ...source, ref: was.ref }, was);
  const isAnother = was?.commit && pin.commit && (was.source !== pin.source || was.path !== pin.path);
  if (isAnother && options.name === undefined) {
    throw new TreeformError({
      code: "other-source",
      message: `${owner} is pinned to another source, ${was.source}${was.path ? `#:${was.path}` : ""}`,
      hint: `To use both, give this one another owner with --name. To replace it, run "treeform update ${owner} --source SOURCE".`,
    });
  }
  return loadVersion(session, version, owner, was, { ...options, typedSource: words });
}

async function ownerFor(
  session: SpecSession,
  source: Source,
  version: OpenVersion,
  settings: Recorded["settings"],
  isNew: boolean,
): Promise<string> {
  const { pin } = version;
  const name = version.spec === undefined ? undefined : (await loadTemplate(session, version, "")).spec.name;
  const isSame = (other: Pin | undefined): boolean =>
    pin.source === undefined ? other?.digest === pin.digest : other?.source === pin.source && other.path === pin.path;
  const [known, second] = [...settings].flatMap(([owner, each]) => (isSame(each.source) ? owner : []));
  if (known !== undefined && second === undefined) return known;
  if (name === undefined) return templateOwner(defaultName(source));
  // With the name of a local spec, a template would take over all that that spec has made.
  const isTaken = session.disk.lstat(resolve(session.base, name))?.isFile();
  return isNew || isTaken || settings.has(templateOwner(name)) ? templateOwner(name) : name;
}

/** What `ownerFor` will give for a spec that has no name of its own. Undefined if that depends on the copy's digest. */
function ownerBeforeCopy(session: SpecSession, recorded: Recorded, source: Source): string | undefined {
  const usual = templateOwner(defaultName(source));
  const { source: address, path } = pinOf(session, source, { digest: "" });
  const pins = pinsOf(recorded);
  if (address === undefined)
    return pins.some(([owner, { digest }]) => digest !== undefined && owner !== usual) ? undefined : usual;
  const [known, second] = pins.filter(([, pin]) => pin.source === address && pin.path === path);
  return known && !second ? known[0] : usual;
}

/** The recorded owner that a source stands for, as far as that can be told without fetching it. */
export function ownerOfSource(session: SpecSession, recorded: Recorded, words: string): string | undefined {
  const source = parseSource(session, words, session.cwd);
  const named = pinOf(session, source, { digest: "" });
  const pins = pinsOf(recorded);
  const same = pins.find(
    ([, { source: address, path }]) => address !== undefined && address === named.source && path === named.path,
  );
  return (same ??
    pins.find(([owner, pin]) => pin.source === undefined && owner === templateOwner(defaultName(source))))?.[0];
}

/** The owners that are pinned to a source. With `name`, only that one. */
export function pinsOf({ settings }: Recorded, name?: string): [owner: string, pin: Pin][] {
  const all = [...settings].flatMap(([owner, { source }]): [string, Pin][] => (source ? [[owner, source]] : []));
  if (name === undefined) return all;
  const exact = all.filter(([owner]) => owner === name);
  return exact.length > 0 ? exact : all.filter(([owner]) => owner === templateOwner(name));
}

/** What the project is pinned to. No pin moves. */
export async function loadPins(session: SpecSession, options: LoadOptions): Promise<LoadedSpec> {
  const recorded = await readRecorded(session);
  const parts: LoadedSpec[] = [];
  for (const [owner, pin] of pinsOf(recorded, options.name))
    parts.push(await loadPin(session, owner, pin, recorded.settings.get(owner) ?? {}, options));
  if (parts.length > 0) return together(parts);
  const details = pinsOf(recorded).map(([owner]) => owner);
  const message = `no source is pinned under the name "${options.name}"`;
  throw new TreeformError({
    code: "unknown-owner",
    message,
    details,
    hint: "Only the names that are listed above are pinned.",
  });
}

async function loadPin(
  session: SpecSession,
  owner: string,
  pin: Pin,
  settings: Settings,
  options: LoadOptions,
): Promise<LoadedSpec> {
  const { fromState, vars = {}, varFiles = [] } = options;
  const { needsSource } = settings;
  const mayUseState = Object.keys(vars).length + varFiles.length === 0 ? fromState : undefined;
  const missing = missingError(owner, pin);
  const standIn = async (diagnostics: LoadedSpec["diagnostics"]): Promise<LoadedSpec> => {
    const pinned = { pin, recorded: pin, missing };
    const spec = { entries: [], rules: await recordedRules(settings) };
    return { spec, format: "json", folder: session.base, owner, diagnostics, pinned };
  };
  if (mayUseState === "first" && !needsSource) return standIn([]);
  const version = await openPinned(session, pin, "run").catch((error: unknown) => {
    if (mayUseState === "first" && error instanceof TreeformError && UNREACHABLE.includes(error.code)) return undefined;
    throw error;
  });
  if (version) {
    await options.beforeReading?.(version, () => owner);
    return loadVersion(session, version, owner, pin, options);
  }
  if (!mayUseState) throw missing;
  const unchecked = needsSource ? ", which says nothing of patterns, or of what a narrowed run left out" : "";
  const message = `${owner} is not available at ${versionLabel(pin)}, so the folder is compared with the state alone${unchecked}`;
  return standIn([warning({ code: "source-missing", message, hint: missing.diagnostics[0]?.hint })]);
}

const UNREACHABLE = ["fetch-failed", "no-git"];

export function missingError(owner: string, pin: Pin): TreeformError {
  const [why, hint] =
    pin.source === undefined
      ? [
          "a folder outside the work tree, which is known only by its digest and is not on this machine",
          `Name the folder with "treeform update ${owner} --source FOLDER". A git source could be fetched from any clone.`,
        ]
      : [
          `${pin.source} at ${versionLabel(pin)}, which has changed since or cannot be reached`,
          'Run "treeform update" to take it as it is now.',
        ];
  return new TreeformError({ code: "source-missing", message: `${owner} is pinned to ${why}`, hint });
}

/** One run for several owners. */
export function together(parts: readonly LoadedSpec[]): LoadedSpec {
  const [first] = parts;
  if (first && parts.length === 1) return first;
  const all = parts.flatMap((part) => part.parts ?? [part]);
  const spec = {
    entries: all.flatMap((part) => part.spec.entries),
    actions: all.flatMap((part) => part.spec.actions ?? []),
  };
  const owner = all.map((part) => part.owner).join(", ");
  const replaces = parts.find((part) => part.replaces)?.replaces;
  return { spec, format: "json", folder: first?.folder ?? "", owner, diagnostics: [], parts: all, replaces };
}
