import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Collector } from "../src/document/collector.ts";
import { isScalar, type Node } from "../src/document/node.ts";
import { parsePlainYaml } from "../src/document/plain-yaml.ts";
import { parseAnyYaml } from "../src/document/yaml.ts";

/** Where a block ends is a matter of taste; every other place has to agree. */
function shapeOf(node: Node | undefined): unknown {
  if (!node || isScalar(node)) return node;
  if (node.kind === "list") return { start: node.start, items: node.items.map(shapeOf) };
  return { start: node.start, pairs: node.pairs.map(({ key, value }) => [key, shapeOf(value)]) };
}

/** Returns whether the quick reader took the text. */
function agrees(text: string): boolean {
  const quick = parsePlainYaml(text);
  if (!quick) return false;
  const collector = new Collector({ name: "spec.yaml", text }, ({ message }) => assert.fail(message));
  assert.deepEqual(shapeOf(quick), shapeOf(parseAnyYaml(collector)));
  return true;
}

const USUAL = [
  '---\n# all of it\nentries:\n  - path: a/b c.ts # why\n    content: |\n      one\n\n        two\n    mode: 0644\n  - { path: "x\\n", data: [1, true] }\n',
  "app/:\n- src/:\n    - 'a b'\n    - e/: []\n- lib/:\n- - http://x/y#z\nlast: |-\n  text\n\n# end\n",
  "a:\n  b:\n  c: ~\n  d:\n    word\n\ne: {}\nf:",
].flatMap((text) => [text, text.replaceAll("\n", "\r\n")]);

test("the usual ways to write a spec are read without the library", () => {
  for (const text of USUAL) assert.ok(agrees(text), text);
});

test("whatever the quick reader takes, the library reads in the same way", () => {
  const pieces = [
    ..." \n\t:-#|\"'\\[]{},&*!>?%@`a1.é\u00a0",
    "  ",
    "\n  ",
    "\n\n",
    "\r",
    "\r\n",
    "\r\n  ",
    ": ",
    "- ",
    " #",
    "...",
    "---",
    "<<",
    "\\u00e9",
  ];
  const edit = fc.tuple(fc.nat(200), fc.nat(3), fc.constantFrom("", ...pieces));
  const edited = fc
    .tuple(fc.constantFrom(...USUAL), fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map(([usual, edits]) =>
      edits.reduce((text, [place, length, piece]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(at + length);
      }, usual),
    );
  let taken = 0;
  fc.assert(
    fc.property(edited, (text) => {
      if (agrees(text)) taken++;
    }),
    { seed: 3, numRuns: 4000 },
  );
  assert.ok(taken > 400, `only ${taken} were taken`);
});

test("a path that starts with a pattern is read quickly, and a merge key is left to the library", () => {
  assert.ok(agrees("entries:\n  - path: <name>/a.txt\n  - <name>/b.txt\n  - { path: <name>/c.txt }\n"));
  assert.equal(parsePlainYaml("a:\n  <<: { b: c }\n"), undefined);
});
