import assert from "node:assert/strict";
import { test } from "node:test";
import { checkPath, decode, decodeName, type Entry, isError, outline, type RelPath } from "@treeform/core";
import fc from "fast-check";
import { parseTree, reformatTree, tree } from "../../src/tree/index.ts";
import { readQuickly } from "../../src/tree/quick.ts";
import { meaningOf } from "../../src/tree/write/reformat.ts";
import { LAYOUTS as GENERATED, judge } from "./generated/judge.ts";
import { lines, read } from "./support.ts";

const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

const PIECES = [
  ...`a b src Makefile README x.ts .git .md 1 01. C: ~ . .. ... … # // /* <!-- @ @manual @include @mode:7 ? * - -- -> <- → : , ; " ' \``.split(
    " ",
  ),
  ...`\\ \\n { } {a,b} {1..3} {{v}} <v> ( ) [ ] [4.0K] (empty) | |-- ├── │ └ + _ __ ** \`\`\` 📁 📄 🐍 \ue5ff é 页 （ $ % > <br> etc &nbsp; â”œâ”€`.split(
    " ",
  ),
  ...[" ", " ", " ", "  ", "\t", "\n", "\r", "\u00a0", "\u3000", "\u2028", "\ufeff", "\x1b[0m", " directories", "tree"],
];
const text = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(""));
const bytes = fc.uint8Array({ minLength: 1, maxLength: 6 }).map((values) => decodeName(Buffer.from(values)));
const name = fc
  .oneof({ weight: 6, arbitrary: text }, { weight: 1, arbitrary: bytes })
  .filter((value) => !value.includes("/") && checkPath(value) === value);
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });

const entry: fc.Arbitrary<Entry> = fc
  .record({
    names: fc.array(name, { minLength: 1, maxLength: 3 }),
    type: fc.constantFrom("file", "dir", "link" as const),
    target: text,
    mode: maybe(fc.integer({ min: 0, max: 0o7777 })),
    source: maybe(text),
    from: maybe(name),
    exclude: maybe(fc.array(text, { minLength: 1, maxLength: 2 })),
    annotation: maybe(fc.constantFrom("generated", "manual" as const)),
    optional: maybe(fc.constant(true)),
    extras: maybe(fc.constant(true)),
    comment: maybe(fc.constantFrom("note", "two\nlines", "see @manual # here")),
  })
  .map(({ names, type, target, mode, source, from, extras, ...rest }) => ({
    ...rest,
    path: names.join("/") as RelPath,
    type,
    raw: true,
    from: from as RelPath | undefined,
    ...(type === "link" ? { target } : { mode }),
    ...(type === "dir" && { extras }),
    ...(type === "file" && source !== undefined && !source.endsWith("/") && { content: { kind: "source", source } }),
  }));

test("any tree that is written reads back the same, with no warning and no guess", () => {
  const property = fc.property(fc.array(entry, { maxLength: 5 }), (written) => {
    const { entries, diagnostics } = outline(written);
    fc.pre(diagnostics.length === 0);
    const output = tree.write({ entries }, {});
    const back = parseTree(decode(Buffer.from(output.text), "out.tree").source);
    assert.deepEqual([...output.losses, ...back.diagnostics], [], output.text);
    assert.ok(!back.spec.entries.some(({ guessed }) => guessed), output.text);
    assert.equal(meaningOf(back.spec), meaningOf({ entries }), output.text);
    // Through a pipe it has no name that shows it to be a spec.
    assert.equal(meaningOf(read(output.text, "-").spec), meaningOf({ entries }), output.text);
  });
  fc.assert(property, runs);
});

const SEEDS = [
  lines(
    "# top",
    "app/",
    "├── src/  # code",
    "│   ├── a.ts @manual",
    "│   └── ...",
    "├── n{1..2}/?",
    "└── l -> src/a.ts",
  ),
  lines("proj", "|-- docs", "|-- bin", "|   `-- run   <- starts it", "|              and more", "`-- Makefile"),
  lines("Intro text here:", "", "```", "@include x.tree", "lib/", "  // why", "  b.rs", "a.md", "```", "Bye."),
  lines("- **src/**: code", "  - `a.py` - entry", "- [b.md](b.md)"),
  lines("C:.", "│   a.txt", "│", "└───sub", "        b"),
  lines(".:", "a.c  d", "", "./d:", "e"),
  lines("./a", "./a/b c.txt", '"q\\n"'),
];
const mutated = fc
  .tuple(fc.constantFrom(...SEEDS), fc.array(fc.tuple(fc.nat(200), fc.nat(3), maybe(text)), { maxLength: 3 }))
  .map(([seed, edits]) =>
    edits.reduce((all, [place, count, piece]) => {
      const at = place % (all.length + 1);
      return all.slice(0, at) + (piece ?? "") + all.slice(at + count);
    }, seed),
  );

test("mutated input gives safe paths and diagnostics that point into the text", () => {
  const property = fc.property(mutated, (input) => {
    const { spec, diagnostics } = read(input);
    for (const { path } of spec.entries) assert.equal(checkPath(path), path);
    for (const { at } of [...spec.entries, ...diagnostics]) {
      assert.ok(at && at.start >= 0 && at.start <= at.end && at.end <= input.length);
    }
  });
  fc.assert(property, runs);
});

test("random bytes never crash the decoder or the reader", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 60 }), (input) => void parseTree(decode(input, "x").source)),
    runs,
  );
});

test("formatting is idempotent and keeps the meaning", () => {
  const property = fc.property(mutated, fc.boolean(), fc.constantFrom("a.tree", "a.md"), (input, sort, file) => {
    const once = reformatTree({ name: file, text: input }, { sort });
    assert.equal(reformatTree({ name: file, text: once.text }, { sort }).text, once.text);
    assert.equal(meaningOf(read(once.text, file).spec), meaningOf(read(input, file).spec));
    if (once.diagnostics.some(isError)) assert.equal(once.text, input);
  });
  fc.assert(property, runs);
});

const plainLine = fc.tuple(
  fc.constantFrom(0, 1, 1, 1, 2, 2, 3),
  fc.constantFrom(
    "a/",
    "b/",
    "a/",
    "c.ts/",
    "c.ts",
    "d",
    "src",
    ".env",
    ".git/",
    "@x/",
    "_y",
    "a/e",
    "./f",
    "1.2",
    "",
    "# n",
  ),
  fc.boolean(),
);
const LAYOUTS: ((depth: number, last: boolean) => string)[] = [
  () => "",
  (depth) => "  ".repeat(depth),
  (depth, last) => (depth ? `${(last ? "    " : "│   ").repeat(depth - 1)}${last ? "└" : "├"}── ` : ""),
];

test("the quick reader agrees with the full one on all that it accepts", () => {
  const accepted = new Set<unknown>();
  const rows = fc.array(plainLine, { minLength: 1, maxLength: 5 });
  const head = fc.constantFrom("", ".\n", "top/\n", "# c\n\ntop/\n");
  const property = fc.property(head, rows, fc.constantFrom(...LAYOUTS), fc.boolean(), (top, all, layout, crlf) => {
    const input = top + all.map(([depth, label, last]) => layout(depth, last) + label).join(crlf ? "\r\n" : "\n");
    const source = { name: "a.tree", text: input };
    const quick = readQuickly(source);
    if (!quick) return;
    accepted.add(layout);
    const { spec, diagnostics } = parseTree(source);
    assert.deepEqual({ spec: quick, diagnostics: [] }, { spec, diagnostics }, input);
  });
  fc.assert(property, { ...runs, numRuns: runs.numRuns * 10 });
  assert.equal(accepted.size, LAYOUTS.length);
});

for (const layout of Object.keys(GENERATED) as (keyof typeof GENERATED)[]) {
  test(`a generated listing is read exactly if it is clear, and never wrongly in silence: ${layout}`, () => {
    for (let count = 0; count < runs.numRuns / 4; count++) {
      const { text, silent, inexact } = judge(layout, runs.seed * 1_000_000 + count);
      assert.deepEqual({ silent, inexact }, { silent: [], inexact: [] }, text);
    }
  });
}
