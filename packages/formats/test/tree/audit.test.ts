/**
 * The reader promises that no word is lost in silence. These tests judge that from the outside: they put words that
 * occur only once into listings of every layout, and look for each in the spec and the diagnostics.
 */
import assert from "node:assert/strict";
import { test } from "node:test";
import { type Diagnostic, isError, positionOf } from "@treeform/core";
import fc from "fast-check";
import { auditNames, auditWords } from "../../src/tree/audit/audit.ts";
import { Log } from "../../src/tree/log.ts";
import { noConventions } from "../../src/tree/rows/conventions.ts";
import { read } from "./support.ts";

const runs = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 1500) };

/** Each W becomes a word of its own. */
const WORDS = [
  "W",
  "W",
  "W.py",
  "W.py",
  "W/",
  "W.zz",
  "W\\",
  "W/W.c",
  "/W",
  "`W.py`",
  "**W**",
  "**`W` W**",
  "(W)",
  "[W]",
  "W...",
  '"W"',
  "W:",
  "页W",
];
const JOINS = [
  " ",
  " ",
  "  ",
  "    ",
  "\t",
  ", ",
  ",",
  " / ",
  " - ",
  " -- ",
  ": ",
  " # ",
  " <- ",
  " -> ",
  " | ",
  " ... ",
  "、",
  "(",
  "",
];
const LAYOUTS: readonly (readonly [head: string, start: (depth: number) => string, end?: string])[] = [
  ["", () => ""],
  ["top/\n", (depth) => "  ".repeat(depth + 1)],
  ["top\n", (depth) => `${"│   ".repeat(depth)}├── `],
  [".\n", (depth) => `${"|  ".repeat(depth)}|--`],
  ["├── top/  # the top\n", (depth) => `│${" ".repeat(depth * 6 + 3)}`],
  ["", (depth) => `${"  ".repeat(depth)}- `],
  ["| File | Use |\n|---|---|\n", () => "| ", " |"],
  ["$ ls\n", () => ""],
  ["$ ls -R\n.:\n", () => ""],
];

function listings(words: readonly string[], joins: readonly string[]) {
  const label = fc
    .tuple(
      fc.constantFrom(...words),
      fc.array(fc.tuple(fc.constantFrom(...joins), fc.constantFrom(...words)), { maxLength: 3 }),
    )
    .map((parts) => parts.flat(2).join(""));
  const rows = fc.array(fc.tuple(fc.nat(2), label), { minLength: 1, maxLength: 4 });
  return fc.tuple(fc.constantFrom(...LAYOUTS), rows).map(([[head, start, end = ""], all]) => {
    let count = 0;
    const text = head + all.map(([depth, each]) => start(depth) + each + end).join("\n");
    return text.replaceAll("W", () => `w${count++}w`);
  });
}

function linesWarnedOf(diagnostics: readonly Diagnostic[]): Set<number> {
  return new Set(
    diagnostics.flatMap(({ at, details = [] }) => [
      at ? positionOf(at).line : 0,
      ...details.map((detail) => Number(/^line (\d+)/.exec(detail)?.[1])),
    ]),
  );
}

/** The words on lines with no warning, each with what comes before it there. Nothing, if the text was refused. */
function silentWords(text: string) {
  const { spec, diagnostics } = read(text);
  if (diagnostics.some(isError)) return [];
  const warned = linesWarnedOf(diagnostics);
  // The warning about a placeholder says that the lines under it are left out too.
  if (diagnostics.some(({ message, details }) => `${message}${details}`.includes("lines under it are"))) return [];
  // The warning about columns is about all lines.
  if (diagnostics.some(({ message }) => message.startsWith("these lines"))) return [];
  const names = spec.entries.map(({ path, target }) => `${path} ${target}`).join(" ");
  return text.split("\n").flatMap((line, index) =>
    warned.has(index + 1)
      ? []
      : Array.from(line.matchAll(/w\d+w/g), ({ 0: word, index: at }) => ({
          word,
          line,
          before: line.slice(0, at),
          isName: names.includes(word),
          isAlone: spec.entries.some(({ path }) => path.split("/").includes(`${word}.py`)),
          isComment: spec.entries.some(({ comment }) => comment?.includes(word)),
        })),
  );
}

test("every word is a name, or is in a comment that something sets off, or is on a line with a warning", () => {
  const property = fc.property(listings(WORDS, JOINS), (text) => {
    for (const { word, line, before, isName, isComment } of silentWords(text)) {
      const isSetOff = /w\d+w.*(?:\s\s|\t|[-#:(|[]|\.{3}|[`*] )|\s{3}|^ +- |^\| /.test(before);
      const isAligned = text.split("\n").some((other) => {
        const column = before.indexOf(" ", before.search(/w/)) + 1;
        return /^\s\s\S/.test(other.slice(column - 2));
      });
      // A root line that tells where the tree is, and a sentence around the listing, are no entries.
      const isAround = /^\/.*\/./.test(line) || /^[^\s│|├-].*[.:]$/.test(line);
      // A comment has no entry to go with if its line is a placeholder, and a link's address is markup.
      const isDropped = / # | <- |\]\($/.test(before) || (isSetOff && /w\.{3}/.test(text)) || isAround;
      assert.ok(isName || (isComment && (isSetOff || isAligned)) || isDropped, `${word} was lost from:\n${text}`);
    }
  });
  fc.assert(property, runs);
});

test("of file names that share a line, each becomes an entry or the line draws a warning", () => {
  const property = fc.property(
    listings(["W.py", "`W.py`"], [" ", "  ", "\t", ", ", ",", " / ", " & ", "、", " | "]),
    (text) => {
      for (const { word, isAlone } of silentWords(text)) assert.ok(isAlone, `${word} is no entry of:\n${text}`);
    },
  );
  fc.assert(property, runs);
});

test("a word that a stage loses by mistake is reported", () => {
  const source = { name: "a.tree", text: "door.c  # lets in\n" };
  const [node] = read(source.text).syntax.nodes;
  assert.ok(node);
  for (const [mistake, word] of [
    [{ comment: undefined }, "lets"],
    [{ name: "c" }, "door"],
  ] as const) {
    const log = new Log(source);
    auditWords([{ ...node, ...mistake }], noConventions(), log);
    assert.deepEqual(
      log.diagnostics().map(({ at }) => source.text.slice(at?.start, at?.end)),
      [word],
    );
  }
});

test("a name that is missing from the finished spec is reported, whichever stage lost it", () => {
  for (const text of [
    "shop/\n├── door.c  # lets in\n└── key.c\n",
    "- shop/\n  - `door.c`: lets in\n  - `key.c`\n",
    "$ ls\nbell.c  door.c  key.c\n",
    "-rw-r--r-- 1 a b 0 Jan  3  2021 door\n-rw-r--r-- 1 a b 0 Jan  3  2021 key\n",
  ]) {
    const { syntax, spec } = read(text, "-");
    const log = new Log(syntax.source);
    auditNames(syntax.pastedRows ?? [], { entries: spec.entries.filter(({ path }) => !path.includes("door")) }, log);
    assert.match(
      log
        .diagnostics()
        .map(({ message }) => message)
        .join(),
      /^"door(?:\.c)?" was left out$/,
      text,
    );
  }
});
