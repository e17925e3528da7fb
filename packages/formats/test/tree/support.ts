import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { type Entry, outline, type RelPath, type Spec } from "@treeform/core";
import { parseTree } from "../../src/tree/index.ts";

export const lines = (...all: string[]): string => `${all.join("\n")}\n`;

export const read = (text: string, name = "spec.tree") => parseTree({ name, text });

/** `folder/`, `file` or `link -> target`, with `~` after a guess. */
export function describeEntry({ path, type, target, guessed }: Entry): string {
  return path + (type === "dir" ? "/" : type === "link" ? ` -> ${target}` : "") + (guessed ? "~" : "");
}

/** The entries as they are applied when no values are given, so without a blank that stands for the base. */
export function entriesOf({ entries, blankRoot }: Spec): readonly Entry[] {
  if (!blankRoot) return entries;
  const inner = entries.filter(({ path }) => path !== blankRoot);
  return inner.map((entry) => ({ ...entry, path: entry.path.slice(blankRoot.length + 1) as RelPath }));
}

export const pathsOf = (text: string): string[] => outline(read(text).spec.entries).entries.map(describeEntry);

export const codesOf = (text: string): string[] => read(text).diagnostics.map(({ code }) => code);

/** Checks the whole result, and that the diagnostics are exactly those named. */
export function assertReads(text: string, paths: readonly string[], codes: readonly string[] = []): void {
  assert.deepEqual({ paths: pathsOf(text).sort(), codes: codesOf(text) }, { paths: paths.toSorted(), codes });
}

/** The lines, the paths that have nothing in them (`·` for a space), and the warning. Without one, there must be none. */
type Case = readonly [lines: readonly string[], leaves: string, warning?: RegExp];

export function check(group: string, cases: Record<string, Case>): void {
  describe(group, () => {
    for (const [name, [text, expected, warning = /^$/]] of Object.entries(cases)) {
      test(name, () => {
        const { spec, diagnostics } = read(lines(...text), "-");
        const { entries } = outline(entriesOf(spec));
        const leaves = entries.filter(({ path }) => !entries.some((other) => other.path.startsWith(`${path}/`)));
        assert.deepEqual(
          leaves.map(describeEntry).sort(),
          expected
            .split(" ")
            .map((path) => path.replaceAll("·", " "))
            .sort(),
        );
        assert.deepEqual(
          diagnostics.filter(({ severity }) => severity === "error"),
          [],
        );
        assert.match(diagnostics.map(({ message }) => message).join("\n"), warning);
      });
    }
  });
}
