import type { Diagnostic, RelPath, Spec } from "@treeform/core";
import { type Session, type SessionOptions, withSession } from "@treeform/planner";
import type { Recorded } from "@treeform/state";
import { Fetches } from "./fetches.ts";
import type { LoadedSpec, SpecFile, SpecOptions } from "./load/loaded-spec.ts";

/** Where a session's specs come from: files alone (`FILE_PROVIDER`), or a config, which may name files too. */
export interface SpecProvider {
  /** The spec to use when none is named, as a path from the session's folder. */
  find(session: SpecSession): Promise<string | undefined>;
  read(session: SpecSession, options: SpecOptions): Promise<SpecFile>;
  /** The spec as it is written. Its problems, errors included, are in `diagnostics`. */
  parse(session: SpecSession, file: SpecFile, options: SpecOptions): Promise<LoadedSpec>;
  /** Adds to a spec that has no errors whatever the provider has to say about it. */
  complete(session: SpecSession, file: SpecFile, parsed: LoadedSpec, options: SpecOptions): Promise<LoadedSpec>;
  /** Whether `complete` leaves the entries of every spec as they are written. */
  readonly keepsEntries: boolean;
  /** Whether a plugin reads files of this name, in place of a built-in format. */
  hasPluginFor(name: string): boolean;
  /** Undefined unless `hasPluginFor` the file. */
  parseByPlugin(session: SpecSession, file: SpecFile): Promise<{ spec: Spec; diagnostics: Diagnostic[] } | undefined>;
  /** Lets the entries that name a stub get their first content from it. */
  withStubs(session: SpecSession, loaded: LoadedSpec): LoadedSpec;
  /** The provider's own files in the base, which are never extras. */
  ownFiles(session: SpecSession): RelPath[];
  /** The recorded owners that a spec or a name stands for, where those are the groups of a config. */
  groupOwners(session: SpecSession, recorded: Recorded, options: Pick<SpecOptions, "spec" | "name">): string[];
}

/** A session that can load specs. A command may plan twice, so it also holds what must be asked or read only once. */
export interface SpecSession extends Session {
  readonly specs: SpecProvider;
  /** What was typed at a prompt, by owner and variable. */
  readonly answers: Map<string, string>;
  /** The content of each `--var-file`, since a pipe can be read only once. */
  readonly varFiles: Map<string, Uint8Array>;
  /** Files that hold a secret, or did. Their content is never shown. */
  readonly secretFiles: Set<string>;
  readonly fetches: Fetches;
  /** Marks work as the reading of specs and sources, so that a watch can follow the files that it touches. */
  reading<T>(work: () => Promise<T>): Promise<T>;
}

export async function withSpecs<T>(
  options: SessionOptions & { readonly fetches?: Fetches },
  specs: SpecProvider,
  work: (session: SpecSession) => Promise<T>,
): Promise<T> {
  const fetches = options.fetches ?? new Fetches(options.onFetch);
  const own = { specs, answers: new Map(), varFiles: new Map(), secretFiles: new Set<string>(), fetches };
  try {
    return await withSession(options, (session) => work({ ...session, ...own, reading: (read) => read() }));
  } finally {
    if (!options.fetches) await fetches.close();
  }
}
