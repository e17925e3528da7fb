import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { liftBlocks } from "../../src/text/block-lift.ts";
import { BOM, bytes, spell } from "./bytes.ts";
import { SharedFile, type Wanted } from "./shared-file.ts";

const RUNS = { seed: 1, numRuns: 300 };
const OWNERS = ["a", "b", "c"];

const entry = fc.constantFrom("x", "y", "z", "k=1", "# note", "");
const structure = fc.constantFrom("f() {\n  one\n}", "g() {\n  one\n}", "[s]\nk=1");
const block = fc
  .array(fc.oneof(entry, entry, entry, structure), { minLength: 1, maxLength: 4 })
  .map((parts) => `${parts.join("\n")}\n`);
const wanted: fc.Arbitrary<Wanted> = fc.record({ append: block, prepend: block }, { requiredKeys: [] });
const runs = fc.array(fc.tuple(fc.constantFrom(...OWNERS), wanted), { maxLength: 6 });
const leaving = fc.shuffledSubarray(OWNERS, { minLength: OWNERS.length });
const original = fc
  .tuple(
    fc.constantFrom("", BOM, "#!/bin/sh\n"),
    fc.array(fc.oneof(entry, structure, fc.constantFrom("mine", "\xff")), { maxLength: 4 }),
    fc.constantFrom("", "\n", "\nlast\r", "\n\r"),
    fc.constantFrom("\n", "\r\n"),
  )
  .map(([start, parts, end, ending]) => (start + parts.join("\n") + end).replaceAll("\n", ending));

function assertHas(file: SharedFile, owner: string, wants: Wanted): void {
  const { text, blocks } = file;
  assert.equal(file.apply(owner, wants), "ok");
  assert.deepEqual([file.text, file.blocks], [text, blocks]);
}

test("no owner disturbs another, and when all have left the file is as it was", () => {
  const property = fc.property(original, runs, leaving, (text, steps, order) => {
    const file = new SharedFile(text);
    const current = new Map<string, Wanted>();
    for (const [owner, wants] of [...steps, ...order.map((name) => [name, {}] as const)]) {
      assert.equal(file.apply(owner, wants), "ok");
      current.set(owner, wants);
      for (const [other, theirs] of current) assertHas(file, other, theirs);
      assert.equal(spell(liftBlocks(bytes(file.text), file.blocks).bare), text);
    }
    assert.deepEqual([file.text, file.blocks], [text, []]);
  });
  fc.assert(property, RUNS);
});

test("blocks that are put back on new content are complete, and come off it again", () => {
  const property = fc.property(original, runs, original, (text, steps, next) => {
    const file = new SharedFile(text);
    for (const [owner, wants] of steps) file.apply(owner, wants);
    const lifted = liftBlocks(bytes(file.text), file.blocks);
    assert.deepEqual(lifted.restore(lifted.bare), { text: bytes(file.text), blocks: file.blocks });

    const restored = lifted.restore(bytes(next));
    Object.assign(file, { text: spell(restored.text), blocks: restored.blocks });
    for (const [owner, wants] of new Map(steps)) assertHas(file, owner, wants);
    assert.equal(spell(liftBlocks(restored.text, restored.blocks).bare), next);
  });
  fc.assert(property, RUNS);
});

test("whatever people do between runs, a line that they wrote is never removed without force", () => {
  const edit = fc.record({ at: fc.nat(30), remove: fc.nat(2), write: fc.boolean() });
  const steps = fc.array(fc.tuple(fc.constantFrom(...OWNERS), wanted, edit), { maxLength: 8 });
  const property = fc.property(original, steps, fc.boolean(), (text, all, force) => {
    const file = new SharedFile(text);
    const theirs = () => file.text.match(/theirs \d+/g);
    for (const [index, [owner, wants, { at, remove, write }]] of all.entries()) {
      const lines = file.text.split("\n");
      file.text = lines.toSpliced(at % lines.length, remove, ...(write ? [`theirs ${index}`] : [])).join("\n");
      const before = theirs();
      const status = file.apply(owner, wants, force);
      if (force) assert.match(status, /ok|released/);
      else assert.deepEqual(theirs(), before);
    }
  });
  fc.assert(property, RUNS);
});
