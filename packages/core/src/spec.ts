import type { Span } from "./diagnostics.ts";
import type { Claim } from "./keys/claim.ts";
import type { KeySyntax } from "./keys/syntax.ts";
import type { RelPath } from "./paths.ts";
import type { Rule } from "./rules.ts";

/** The one model that every format reads into and is written from. */
export interface Spec {
  /** The owner to record, in place of the spec's path. */
  readonly name?: string;
  /** As the author wrote them: in any order, perhaps repeated, and with parent folders perhaps left out. */
  readonly entries: readonly Entry[];
  /** A folder that heads the whole listing (`my-app/`) and may stand for the base. Entries include it in their paths. */
  readonly root?: RelPath;
  /**
   * A folder that all entries of a pasted listing are in, and whose name is a blank such as `<project-root>` or `Dataset
   * Path`. It stands for the base, unless a value, the disk or the user says that it is a folder.
   */
  readonly blankRoot?: RelPath;
  /** Paths that the spec does not name are allowed in the base itself. */
  readonly extras?: boolean;
  readonly vars?: ReadonlyMap<string, Variable>;
  readonly includes?: readonly Include[];
  /** Shell commands that the spec asks to have run, such as fspop's `actions`. */
  readonly actions?: readonly Action[];
  readonly rules?: readonly Rule[];
}

export type EntryType = "file" | "dir" | "link";

export interface Entry {
  readonly path: RelPath;
  readonly type: EntryType;
  /** The listing could not tell a file from a folder, so `type` is a guess that the disk may overrule. */
  readonly guessed?: boolean;
  /** Without it a file only has to exist. On a folder it is a `source`: a folder or a glob to copy in. */
  readonly content?: Content;
  /** What a link points at. */
  readonly target?: string;
  readonly mode?: number;
  /** The mode of the file or folder that this was copied from. It is found when sources are read: no spec spells it. */
  readonly sourceMode?: number;
  /** On a folder it holds for all that is inside and has none of its own. */
  readonly annotation?: "generated" | "manual" | "once";
  readonly optional?: boolean;
  /** A condition on a variable. If it is false, the entry is left out, and a folder takes its contents along. */
  readonly when?: string;
  /** Paths that the spec does not name are allowed inside this folder. */
  readonly extras?: boolean;
  /** In a pattern: make this, and what is inside it, in every folder that fits and not only in those created. */
  readonly each?: boolean;
  /** Where this entry used to be. */
  readonly from?: RelPath;
  /** Lines that the spec owns in a file that it need not own. */
  readonly append?: string;
  readonly prepend?: string;
  /** Keys and items that the spec owns, or keeps out, in a file that it need not own. */
  readonly claims?: readonly Claim[];
  /** How the file is written, if its name does not say. */
  readonly syntax?: KeySyntax;
  /** Globs that filter this entry and all that is under it. */
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly stub?: string;
  /** The path and the content are literal: `{{name}}` and `<name>` in them are not variables. */
  readonly raw?: boolean;
  /** The content is a Jinja template. On a folder it holds for the text files inside. */
  readonly render?: "jinja";
  readonly comment?: string;
  /** Any metadata, kept through conversions. */
  readonly data?: Json;
  readonly at?: Span;
}

export type Content =
  | { readonly kind: "bytes"; readonly bytes: Uint8Array }
  /** A path relative to the spec. `otherwise` is the content to use if no such file exists. */
  | { readonly kind: "source"; readonly source: string; readonly otherwise?: Uint8Array }
  | { readonly kind: "url"; readonly url: string; readonly sha256?: string };

export interface Variable {
  /** It may use other variables. */
  readonly default?: string;
  /** A regular expression that the whole value must match. */
  readonly pattern?: string;
  readonly description?: string;
  readonly choices?: readonly string[];
  readonly secret?: boolean;
}

export interface Include {
  /** A path relative to the spec, or a git source. */
  readonly file: string;
  /** Set for `{ path: ./, source: … }`, which no entry can stand for. `file` is then the folder or glob to copy. */
  readonly copy?: Pick<Entry, "annotation" | "include" | "exclude" | "raw" | "when">;
  /** The folder that the included entries go in; the base if there is none. */
  readonly under?: RelPath;
  readonly at?: Span;
}

export interface Action {
  readonly name: string;
  readonly commands: readonly string[];
}

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

/** Reads `755`, `0644` or `0o600`. A mode is always octal, however it is written. */
export function parseMode(text: string): number | undefined {
  const digits = /^(?:0o|0)?([0-7]{3,4})$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number.parseInt(digits, 8);
}

export function formatMode(mode: number): string {
  return mode.toString(8).padStart(3, "0");
}
