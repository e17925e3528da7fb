import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { outline, type RelPath } from "@treeform/core";
import { reformatTree, tree } from "../../src/tree/index.ts";
import { lines, read } from "./support.ts";

function rewrite(text: string): string {
  const { spec } = read(text);
  return tree.write({ ...spec, entries: outline(spec.entries).entries }, {}).text;
}

describe("the writer", () => {
  test("heads a tree with a dot, and quotes only what needs it", () => {
    const text = rewrite(
      lines("a/(shop)/my page.tsx @mode:600", '"a/x # y" # odd', "a/l -> ../b", "@include z.tree", "..."),
    );
    const expected = [
      ".",
      "├── a/",
      "│   ├── (shop)/",
      "│   │   └── my page.tsx  @mode:600",
      "│   ├── l -> ../b",
      '│   └── "x # y"  # odd',
      "├── @include z.tree",
      "└── ...",
    ];
    assert.equal(text, lines(...expected));
  });

  test("keeps a root and its variables", () => {
    for (const root of ["app", "src/pages", "{{name}}"]) {
      const text = lines(`${root}/`, "└── <page>/", "    └── {{page}}.ts");
      assert.equal(rewrite(text), text);
    }
  });

  test("says what it cannot hold", () => {
    const entries = [
      { path: "a" as RelPath, type: "file", content: { kind: "bytes", bytes: Buffer.from("x") }, data: 1 },
      { path: "b" as RelPath, type: "file", content: { kind: "url", url: "https://example.com/b" }, append: "x" },
    ] as const;
    const { losses } = tree.write({ entries, vars: new Map([["v", {}]]) }, {});
    assert.deepEqual(
      losses.map(({ details }) => details),
      [["a"], ["b"], ["b"], ["a"], ["v"]],
    );
  });
});

describe("the formatter", () => {
  const format = (text: string, sort = false, name = "a.tree"): string => reformatTree({ name, text }, { sort }).text;

  test("redraws, and keeps comments, braces and includes", () => {
    const text = lines(
      "// head",
      "",
      "app",
      "|- src // code",
      "|  # inner",
      "|  `- f{1..3}.ts (@manual) <- three",
      "|- @include x.tree",
      "# end",
    );
    const expected = [
      "# head",
      "",
      "app/",
      "├── src/  # code",
      "│   # inner",
      "│   └── f{1..3}.ts  @manual  # three",
      "└── @include x.tree",
      "# end",
    ];
    assert.equal(format(text), lines(...expected));
  });

  test("keeps indentation and path lists as they are laid out", () => {
    assert.equal(format("a\r\n\tb.ts\r\nc.ts"), "a/\r\n  b.ts\r\nc.ts\r\n");
    assert.equal(format(lines("a/Makefile   # x", "docs")), lines("a/Makefile  # x", "docs"));
  });

  test("leaves a guess a guess", () => {
    assert.equal(format(lines("|- a", "|  |- b.ts", "|- docs")), lines("├── a", "│   └── b.ts", "└── docs"));
  });

  test("sorts, and comments move with their entries", () => {
    assert.equal(
      format(lines("# head", "", "# of b", "b", "...", "a"), true),
      lines("# head", "", "a", "# of b", "b", "..."),
    );
  });

  test("leaves the prose of a document alone", () => {
    const around = (...listing: string[]): string =>
      lines("# Title", "", "Some   words here.", "", ...listing, "", "The end.");
    assert.equal(format(around("```", "a/", "|- b.ts", "```")), around("```", "a/", "└── b.ts", "```"));
    assert.equal(format(around("- a/", "  - b.ts"), false, "a.md"), around("```tree", "a/", "└── b.ts", "```"));
  });

  test("leaves a spec with errors unchanged", () => {
    assert.equal(format("a.ts      @oops"), "a.ts      @oops");
  });
});

test("owned keys are reported as lost", () => {
  const { losses } = tree.write({ entries: [{ path: "a.json", type: "file", claims: [] }] }, {});
  assert.deepEqual(
    losses.map(({ message }) => message),
    ["tree text cannot hold owned keys"],
  );
});

test("names that the first release captured without quotes are still whole", () => {
  const names = [
    ".metadata",
    "Hardware, software, standards.md",
    "Mac OS Xで試す",
    "README copy.md",
    "cpu,cpuacct",
    "lib B",
    "loki + grafana.md",
    "os.makedirs(dir)",
    "記事 ── その 2 (改).md",
  ];
  const { spec } = read(lines("# notes", ".", "└── notes/", ...names.map((name) => `    ├── ${name}`)));
  assert.deepEqual(
    spec.entries.slice(1).map(({ path, type }) => `${type} ${path}`),
    names.map((name) => `file notes/${name}`),
  );
});

test("a description in a spec that is drawn like a captured one is still a description", () => {
  const { spec } = read(
    lines(
      ".",
      "├── LICENSE MIT license",
      "├── a.c the start",
      "├── b.c, c.c",
      "├── docs/ the manual",
      "└── lib - shared parts",
    ),
  );
  assert.deepEqual(
    spec.entries.map(({ path }) => path),
    ["LICENSE", "a.c", "b.c", "c.c", "docs", "lib"],
  );
});

test("a spec keeps the names that a typed listing would be mended of", () => {
  const names = [
    "100张照片",
    "Song_1 (live)",
    "ShopTill (old)",
    "movie.mkv[hd]",
    "How to win friends and keep them for ten long years/",
  ];
  for (const name of names) {
    const { spec } = read(lines("z/", `  ${name}`, "a.c"));
    assert.equal(spec.entries[1]?.path, `z/${name.replace(/\/$/, "")}`);
  }
  assert.equal(
    read(String.raw`src\__tests__\__snapshots__\a.snap`).spec.entries[0]?.path,
    "src/__tests__/__snapshots__/a.snap",
  );
});
