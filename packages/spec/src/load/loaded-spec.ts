import type { Diagnostic, Entry, Include, RelPath, Spec, TreeformError } from "@treeform/core";
import type { FormatName } from "@treeform/formats";
import { type RunCallbacks, relativeTo, type Session } from "@treeform/planner";
import type { Pin } from "@treeform/state";
import { asListed } from "./letter-case.ts";

export const STANDARD_INPUT = "-";

export interface SpecOptions {
  /** The spec's file, a template folder, a git source, or `-` for `input`. Default: `treeform.tree` or the like. */
  readonly spec?: string;
  /** The spec itself, when it is not in a file. */
  readonly input?: string | Uint8Array | AsyncIterable<Uint8Array>;
  readonly format?: FormatName;
  /** The owner to record, in place of the spec's path. */
  readonly name?: string;
}

export interface SpecFile {
  /** As the user wrote it. */
  readonly name: string;
  /** Absolute. Undefined for standard input or a pipe. */
  readonly file?: string;
  readonly bytes: Uint8Array;
  /** It stands for the config's groups or inline structure, and has neither a file nor bytes. */
  readonly isConfig?: boolean;
  /** With `isConfig`: the groups' files, from the session's folder, for a command that works on a spec's text. */
  readonly structureFiles?: readonly string[];
  /** It stands for the source that `name` names, or for the project's pins, and has neither a file nor bytes. */
  readonly from?: "source" | "pins";
  /** The config chose it, as all that it declares. */
  readonly byConfig?: boolean;
}

export interface LoadedSpec {
  readonly spec: Spec;
  readonly format: FormatName;
  readonly file?: string;
  /** What the spec's sources are relative to. */
  readonly folder: string;
  readonly owner: string;
  /** Set for a spec that is not trusted: its sources and includes must lie inside this folder, links resolved. */
  readonly confinedTo?: string;
  /** Gives the first draft of an entry that names a stub. Undefined if there is no stub of that name. */
  readonly draft?: (entry: Entry) => Promise<Uint8Array | undefined>;
  readonly diagnostics: readonly Diagnostic[];
  /** A config's groups, each its own owner. `spec` is then all of them as one, for looking at. */
  readonly parts?: readonly LoadedSpec[];
  /** The config that this is the whole of, as an owner. Whatever else it declared before leaves the spec. */
  readonly replaces?: string;
  /** For a spec that has a name: its path, under which it may have been applied before it got one. */
  readonly formerOwner?: string;
  /** For a template, whose includes have been put in: the folders that it copies into the base. */
  readonly copies?: readonly { readonly folder: string; readonly settings: NonNullable<Include["copy"]> }[];
  /** Set for a spec that comes from a source. */
  readonly pinned?: Pinned;
  /** The spec has stand-ins among its entries, and is only to be counted. */
  readonly isAbridged?: boolean;
}

export interface Pinned {
  /** What the run records. */
  readonly pin: Pin;
  /** What the state had when that version was chosen. */
  readonly recorded?: Pin;
  /** Set for another tool's template, which has put its own values in. */
  readonly rendered?: RenderFacts;
  /** Set if the state stands in for the source. It is the error for a run that turns out to need the source itself. */
  readonly missing?: TreeformError;
}

export interface RenderFacts {
  /** With `mayNameFolder`: the folder to make the project in. */
  readonly folderName?: RelPath;
  /** The template's file behind each path, from its folder. By these, a rename in its history becomes a move. */
  readonly origins?: ReadonlyMap<RelPath, string>;
  /** Work around the run's writes. The session is that of the project's own folder. */
  callbacks?(session: Session): RunCallbacks;
  /** Programs that change the project before the run does. */
  readonly prepare?: (session: Session) => Promise<void>;
}

/** The spec's path from the base, which is the same in every clone. */
export function ownerOf(session: Session, file: string | undefined): string {
  return file ? relativeTo(session.disk, session.base, asListed(session, file)) : STANDARD_INPUT;
}
