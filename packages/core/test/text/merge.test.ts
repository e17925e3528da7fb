import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import fc from "fast-check";
import { hasMarkers, merge } from "../../src/text/merge.ts";
import { BOM, bytes, joinLines, numbered, spell } from "./bytes.ts";
import { gitMerge, randomEdits } from "./git-merge.ts";

function merged(base: string, mine: string, spec: string): { clean: boolean; text: string } {
  const result = merge({ base: bytes(base), mine: bytes(mine), spec: bytes(spec) });
  return { clean: result.clean, text: spell(result.bytes) };
}
const clean = (text: string) => ({ clean: true, text });
const clash = (text: string) => ({ clean: false, text });

test("changes to different lines are both kept, in any encoding", () => {
  assert.deepEqual(merged("a\nb\nc\n", "\xe9\nb\nc\n", "a\nb\n\xff\n"), clean("\xe9\nb\n\xff\n"));
});

test("a final lone CR becomes CRLF when lines come after it", () => {
  assert.deepEqual(merged("a\n", "a\nb\r", "a\nc\n"), clash("a\n<<<<<<< mine\nb\r\n=======\nc\n>>>>>>> spec\n"));
});

test("a change that both made is made once", () => {
  assert.deepEqual(merged("a\nb\nc\n", "a\nx\nb\nc\n", "a\nx\nb\nC\n"), clean("a\nx\nb\nC\n"));
});

test("a clash is marked around only the lines that differ", () => {
  assert.deepEqual(
    merged("a\nb\n", "a\nsame\nmine\n", "a\nsame\nspec\n"),
    clash("a\nsame\n<<<<<<< mine\nmine\n=======\nspec\n>>>>>>> spec\n"),
  );
});

test("changes to neighbouring lines clash, as they do in git", () => {
  assert.equal(merged("a\nb\n", "A\nb\n", "a\nB\n").clean, false);
});

test("markers stand on lines of their own, in the file's endings", () => {
  assert.deepEqual(
    merged("a\nb", "a\r\nm", "a\ns"),
    clash("a\r\n<<<<<<< mine\r\nm\r\n=======\r\ns\r\n>>>>>>> spec\r\n"),
  );
});

test("the file keeps its line endings, line by line if they are mixed", () => {
  assert.deepEqual(merged("a\nb\nc\n", "A\r\nb\nc\r\n", "a\nb\nc\nd\n"), clean("A\r\nb\nc\r\nd\r\n"));
  assert.deepEqual(merged("a\nb\nc\n", "A\nb\nc\n", "a\r\nb\r\nC\r\n"), clean("A\nb\nC\n"));
});

test("the final newline and the BOM follow the side that changed them", () => {
  assert.deepEqual(merged("a\nb\n", `${BOM}a\nb`, "A\nb\nc\n"), clean(`${BOM}A\nb\nc`));
  assert.deepEqual(merged(`${BOM}a\nb`, `${BOM}A\nB`, "a\nb\n"), clean("A\nB\n"));
});

test("binary files merge only when one side left them alone", () => {
  assert.deepEqual(merged("\0a", "\0a", "\0s"), clean("\0s"));
  assert.deepEqual(merged("\0\na\nb\nc\n", "\0\nA\nb\nc\n", "\0\na\nb\nC\n"), clash("\0\nA\nb\nc\n"));
});

test("markers count until both outer ones are gone", () => {
  for (const text of [`${BOM}<<<<<<< mine\r\n`, "a\n>>>>>>> spec"]) assert.equal(hasMarkers(bytes(text)), true);
  for (const text of ["Title\n=======\n", "<<<<<<< HEAD\n", "see <<<<<<< mine\n", "<<<<<<< miner\n"]) {
    assert.equal(hasMarkers(bytes(text)), false);
  }
});

test("a huge file that was shuffled clashes, and loses no line of either side", () => {
  const lines = numbered(50_000);
  const mine = lines.map((_, index) => `line ${(index * 7919) % lines.length}`);
  const result = merged(joinLines(lines), joinLines(mine), joinLines(numbered(50_000, "new")));
  assert.equal(result.clean, false);
  assert.equal(result.text.split("\n").length, 100_004);
});

test("thousands of separate edits to a huge file all merge", () => {
  const edit = (...offsets: number[]) =>
    joinLines(numbered(50_000).map((line, index) => (offsets.includes(index % 10) ? `${line}!` : line)));
  assert.deepEqual(merged(edit(), edit(2), edit(7)), clean(edit(2, 7)));
});

test("when only one side changed, the result is that side", () => {
  const property = fc.property(randomEdits, ({ base, mine }) => {
    for (const result of [merged(base, mine, base), merged(base, base, mine), merged(base, mine, mine)]) {
      assert.deepEqual(result, clean(mine));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test("no line that a side added is lost, and a clean merge brings back none that a side removed", () => {
  const property = fc.property(randomEdits, ({ base, mine, spec }) => {
    const result = merged(base, mine, spec);
    const linesOf = (text: string) => new Set(text.split("\n").filter(Boolean));
    const [before, after] = [linesOf(base), linesOf(result.text)];
    assert.equal(hasMarkers(bytes(result.text)), !result.clean);
    for (const side of [linesOf(mine), linesOf(spec)]) {
      for (const line of side) assert.ok(before.has(line) || after.has(line), `lost ${line}`);
      const removed = [...before].filter((line) => /\d{5}/.test(line) && !side.has(line));
      const once = (line: string) => [base, mine, spec].every((text) => text.split(line).length <= 2);
      if (result.clean)
        assert.deepEqual(
          removed.filter((line) => after.has(line) && once(line)),
          [],
        );
    }
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("whatever git merges cleanly, we merge to the same bytes", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "treeform-merge-"));
  t.after(() => rmSync(folder, { recursive: true }));
  let compared = 0;
  const property = fc.property(randomEdits, (versions) => {
    const git = gitMerge(folder, versions);
    if (!git.clean) return;
    compared++;
    assert.deepEqual(merged(versions.base, versions.mine, versions.spec), git);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
  assert.ok(compared > 100);
});
