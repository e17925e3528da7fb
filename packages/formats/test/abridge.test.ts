import assert from "node:assert/strict";
import { test } from "node:test";
import { decode, entriesBehind, positionOf } from "@treeform/core";
import { readAbridged, readSpec } from "../src/read.ts";

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const abridge = (text, name = "s.tree") => readAbridged(decode(Buffer.from(text), name), { name }, "any");
/** Makes any of the texts below large enough to be abridged. */
const LARGE = "large/\n  f{1..50000}.txt\n";

const TEXTS = {
  "nested ranges, steps and lists": "d{1..20}/\n  {a,b{01..30}}/\n    f{0..100..10}.{c,h}\n",
  "ranges that are only text": '"q{1..900}.txt"\nn.txt # {1..900}\nd{1..10}/\n  "{1..10}"\n',
  "a long run, with a pattern deep in its last folder": `${lines(600, (n) => `d${n}/\n  a.{c,h}\n  b.txt # why`)}  <x>/\n    y.txt\nz.txt\n`,
  "a long run inside a range": `d{1..3}/\n${lines(1500, (n) => `  f${n}.txt`)}`,
  "braces on folders among ordinary lines": lines(
    3,
    (n) => `${lines(1100, (m) => `f${n}-${m}.txt`)}d${n}{a,b}/\n  x.txt`,
  ),
  "a drawing, with CRLF": `top/\n├── <x>/\n${lines(1200, (n) => `│   ├── f${n}.txt`)}└── end.txt\n`.replaceAll(
    "\n",
    "\r\n",
  ),
};

for (const [name, text] of Object.entries(TEXTS)) {
  test(`an abridged spec stands for as many entries as the whole one has: ${name}`, async () => {
    const { spec } = await abridge(text + LARGE);
    const whole = await readSpec(Buffer.from(text), { name: "s.tree" });
    assert.ok(spec.entries.length < 30);
    assert.equal(entriesBehind(spec.entries), whole.spec.entries.length + 50_001);
  });
}

test("a small spec, and one with an error, are not abridged", async () => {
  assert.equal(await abridge("d{1..20}/\n  f{1..20}.txt\n"), undefined);
  assert.equal(await abridge(`../out.txt\n${LARGE}`), undefined);
});

test("an abridged entry points at the line that was written", async () => {
  const { spec } = await abridge(`${lines(2000, (n) => `f${n}.txt`)}<x>/\n  f{1..90000}.txt\n`);
  const { line, column, lineText } = positionOf(spec.entries.at(-1).at);
  assert.deepEqual([line, column, lineText], [2002, 3, "  f{1..90000}.txt"]);
});

test("the blocks of a document are counted together, and a block that is not read is not counted", async () => {
  const blocks = (language) => lines(3, (n) => `\`\`\`${language}\nd${n}/\n  f{1..900000}.txt\n\`\`\`\n`);
  const read = async (text) => (await readSpec(Buffer.from(text), { name: "s.md" })).diagnostics;
  assert.match((await read(blocks("tree")))[0].message, /with its braces, the spec has more than 2,000,000 entries/);
  const others = await read(`\`\`\`tree\nd/\n  a.txt\n\`\`\`\n\n${blocks("python")}`);
  assert.deepEqual(
    others.filter(({ severity }) => severity === "error"),
    [],
  );
});
