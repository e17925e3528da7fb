/**
 * Which format version a file needs. A file is written in the oldest version that can hold it, so that teammates on an
 * older treeform can go on working until the project uses something that theirs would drop or misread.
 *
 * The lists here say what version 1 can hold, and never change. Anything else needs version 2, so a new field asks for
 * it just by having a value. A field that is not in use must therefore be undefined, and not false or empty.
 */
import type { PathChange, SettingsChange } from "./change.ts";
import type { Resource } from "./resource.ts";
import { type Settings, settingsJson } from "./settings.ts";

export const NEWEST_FORMAT_VERSION = 2;

const POLICIES_1: ReadonlySet<string> = new Set(["exists", "managed", "generated", "manual"]);
const RESOURCE_1 = new Set("path type policy sha256 target mode owners author origin from blocks".split(" "));
const SETTINGS_1 = new Set("gitkeep root pins vars defaulted instances secretFiles switched".split(" "));

export function formatVersion(needsVersion2: boolean): number {
  return needsVersion2 ? 2 : 1;
}

/** Whether an object has a value for a key that version 1 does not know, or a policy that it does not know. */
export function exceedsVersion1(value: object, knownKeys: ReadonlySet<string>): boolean {
  const fields = value as Readonly<Record<string, unknown>>;
  for (const key in fields) if (fields[key] !== undefined && !knownKeys.has(key)) return true;
  return typeof fields.policy === "string" && !POLICIES_1.has(fields.policy);
}

export function resourceNeedsVersion2(resource: Resource | undefined): boolean {
  if (resource?.blocks?.some(({ addedNewline }) => addedNewline === "after-cr")) return true;
  return resource !== undefined && exceedsVersion1(resource, RESOURCE_1);
}

export function settingsNeedVersion2(settings: Settings | undefined): boolean {
  return exceedsVersion1(settingsJson(settings) ?? {}, SETTINGS_1);
}

/** A snapshot holds both sides of each change. */
export function runNeedsVersion2(changes: readonly PathChange[], settings: readonly SettingsChange[]): boolean {
  return (
    settings.some(({ before, after }) => settingsNeedVersion2(before) || settingsNeedVersion2(after)) ||
    changes.some(({ record }) => resourceNeedsVersion2(record?.before) || resourceNeedsVersion2(record?.after))
  );
}
