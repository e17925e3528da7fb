/** Every check of a spec that needs no disk, with the edits that mend what can be mended safely. */
import {
  applyEdits,
  type Diagnostic,
  type Entry,
  encodeName,
  foldingPairs,
  isIllegalOnWindows,
  nameOf,
  outline,
  positionOf,
  type RelPath,
  warning,
} from "@treeform/core";
import { removalsOf } from "./duplicates.ts";
import { type ReadOptions, type ReadResult, readSpec } from "./read.ts";
import { isSafeGuess } from "./tree/names/known-names.ts";

/** Reads a spec, and reports all its problems in the order of the text. Edits are to `source.text` of the result. */
export async function lintSpec(bytes: Uint8Array, options: ReadOptions): Promise<ReadResult> {
  const read = await readSpec(bytes, options);
  const whole = outline(read.spec.entries);
  const found = [
    // An edit to text that was unwrapped from the file has no place in the file.
    ...read.diagnostics.map((each) => (each.at?.source.name === read.source.name ? each : { ...each, fix: undefined })),
    ...(await withRemovals(read, [...whole.diagnostics, ...repeatedFolders(read)])),
    ...lintNames(whole.entries),
    ...guesses(whole.entries),
  ];
  return { ...read, diagnostics: found.sort((a, b) => (a.at?.start ?? -1) - (b.at?.start ?? -1)) };
}

/** Other tools' formats name a folder again to add to it. */
function repeatedFolders({ spec, format }: ReadResult): Diagnostic[] {
  if (!["tree", "yaml", "json", "toml"].includes(format)) return [];
  const first = new Map<RelPath, Entry>();
  return spec.entries.flatMap((entry) => {
    if (entry.type !== "dir" || entry.path === spec.root) return [];
    const earlier = first.get(entry.path);
    if (!earlier) first.set(entry.path, entry);
    if (!earlier?.at || outline([earlier, entry]).diagnostics.some(({ code }) => code === "duplicate")) return [];
    const message = `"${entry.path}/" is already declared on line ${positionOf(earlier.at).line}`;
    return [warning({ code: "duplicate", message, hint: "Join the two.", at: entry.at })];
  });
}

async function withRemovals(read: ReadResult, diagnostics: Diagnostic[]): Promise<Diagnostic[]> {
  const repeats = diagnostics.filter(({ code, severity }) => code === "duplicate" && severity === "warning");
  if (repeats.length === 0) return diagnostics;
  const removals = await removalsOf(read);
  return diagnostics.map((each) => {
    const removal = each.code === "duplicate" && each.at && removals.get(each.at.start);
    return removal ? { ...each, fix: [removal] } : each;
  });
}

/** The names in an outline that would collide, or be refused, on another system. */
export function lintNames(entries: readonly Entry[]): Diagnostic[] {
  return [...collisions(entries), ...entries.flatMap(unportableName)];
}

function collisions(entries: readonly Entry[]): Diagnostic[] {
  return foldingPairs(entries).map(([first, second]) =>
    warning({
      code: "names-collide",
      message: `"${first.path}" and "${second.path}" are one name on macOS and Windows`,
      hint: "Rename one of the two.",
      at: (first.at?.start ?? 0) > (second.at?.start ?? 0) ? first.at : second.at,
    }),
  );
}

function unportableName({ path, raw, at }: Entry): Diagnostic[] {
  // The brackets and bars of a variable are gone by the time that the name is used.
  const name = raw ? nameOf(path) : nameOf(path).replace(/\{\{.*?\}\}|<[\w-]+>/g, "x");
  const report = (systems: string, why: string): Diagnostic[] => [
    warning({
      code: "unportable-name",
      message: `"${path}" cannot exist on ${systems}, because its name ${why}`,
      hint: "Rename it, if the tree is to be used there.",
      at,
    }),
  ];
  if (!name.isWellFormed()) return report("macOS or Windows", "is not UTF-8");
  if (!isIllegalOnWindows(name)) return [];
  const sign = /[<>:"\\|?*]/.exec(name)?.[0];
  if (sign) return report("Windows", `has the character ${sign}`);
  if (/\p{Cc}/u.test(name)) return report("Windows", "has a control character");
  return report("Windows", /[. ]$/.test(name) ? "ends in a dot or a space" : "is that of a device");
}

/** One for each line, however many names its braces make. A guess has no fix, because only the author knows. */
function guesses(entries: readonly Entry[]): Diagnostic[] {
  const byLine = new Map(
    entries.filter((entry) => entry.guessed && !isSafeGuess(entry)).map((entry) => [entry.at?.start, entry]),
  );
  return Array.from(byLine.values(), ({ path, type, at }) =>
    warning({
      code: "guessed",
      message: `"${path}" could be a file or a folder, and is taken to be a ${type === "dir" ? "folder" : "file"}`,
      hint: 'End the name of a folder with "/", and put that of such a file in quotes.',
      at,
    }),
  );
}

export interface Mended {
  readonly text: string;
  /** What was mended. Each is placed in the text as it was at the time. */
  readonly fixed: readonly Diagnostic[];
  /** The mended spec, with the problems that are left. */
  readonly result: ReadResult;
}

/** A fix can bring another problem to light, such as a misspelt key that hid a duplicate. */
const MOST_ROUNDS = 10;

export async function mendSpec(linted: ReadResult, options: ReadOptions): Promise<Mended> {
  let result = linted;
  let fixed: Diagnostic[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const chosen = compatible(result.diagnostics);
    if (chosen.length === 0) break;
    const text = applyEdits(
      result.source.text,
      chosen.flatMap(({ fix = [] }) => fix),
    );
    fixed = fixed.concat(chosen);
    result = await lintSpec(encodeName(text), options);
  }
  return { text: result.source.text, fixed, result };
}

/** The fixes that do not touch each other. The rest wait for the next round. */
function compatible(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  let start = -1;
  let end = -1;
  return diagnostics.filter(({ fix = [] }) => {
    if (fix.length === 0 || fix.some((edit) => edit.start < end || edit.start <= start)) return false;
    start = Math.max(...fix.map((edit) => edit.start));
    end = Math.max(...fix.map((edit) => edit.end));
    return true;
  });
}
