import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { liftBlocks } from "../../src/text/block-lift.ts";
import { parseBlock } from "../../src/text/block-record.ts";
import { BOM, bytes, joinLines, numbered, spell } from "./bytes.ts";
import { fileWith, type SharedFile, type Wanted } from "./shared-file.ts";

const FUNCTION = "function f() {\n  return 1;\n}\n";
const OTHER = "function g() {\n  return 1;\n}\n";

function after(file: SharedFile, owner: string, wanted: Wanted, force = false): [status: string, text: string] {
  return [file.apply(owner, wanted, force), file.text];
}

describe("any block", () => {
  test("is written in the file's line endings, after a BOM and a #! line", () => {
    const file = fileWith(`${BOM}#!/bin/sh\r\nrun`, { prepend: "set -e", append: "echo é\n" });
    assert.equal(file.text, `${BOM}#!/bin/sh\r\nset -e\r\nrun\r\necho \xc3\xa9\r\n`);
    assert.deepEqual(after(file, "a", {}), ["ok", `${BOM}#!/bin/sh\r\nrun`]);
    assert.deepEqual(file.blocks, []);
  });

  test("completes a final lone CR with an LF, and gives the CR back when it leaves", () => {
    for (const [before, written] of [
      ["a\nb\r", "a\nb\r\nx\n"],
      ["a\r\nb\r\nc\nd\r", "a\r\nb\r\nc\nd\r\nx\r\n"],
      ["a\n\r", "a\n\r\nx\n"],
    ]) {
      const file = fileWith(before, { append: "x" });
      assert.equal(file.text, written);
      assert.deepEqual(after(file, "a", {}), ["ok", before]);
    }
    assert.equal(fileWith("a\nx\r", { append: "x" }).text, "a\nx\r");
    assert.equal(fileWith("a\n", { append: "x\ny\r" }).text, "a\nx\ny\n");
  });

  test("leaves no content in its record", () => {
    assert.doesNotMatch(JSON.stringify(fileWith("", { append: "TOKEN=secret" }).blocks), /TOKEN|secret/);
  });

  test("is replaced in place and taken out, whatever was written around it", () => {
    for (const [first, second] of [
      ["x\ny\n", "y\nz\nx\n"],
      [FUNCTION, OTHER],
      ["x\n", FUNCTION],
      [FUNCTION, "x\n"],
    ]) {
      const file = fileWith("top", { append: first });
      file.text += "bottom\n";
      assert.deepEqual(after(file, "a", { append: second }), ["ok", `top\n${second}bottom\n`]);
      assert.deepEqual(after(file, "a", {}), ["ok", "top\nbottom\n"]);
    }
  });

  test("survives git converting the line endings", () => {
    const file = fileWith("top\n", { prepend: "x", append: FUNCTION });
    file.edit("\n", "\r\n");
    assert.deepEqual(after(file, "a", {}), ["ok", "top\r\n"]);
  });

  test("moves when the spec puts it at the other end", () => {
    assert.deepEqual(after(fileWith("top\n", { append: "x" }), "a", { prepend: "x" }), ["ok", "x\ntop\n"]);
  });

  test("stays when its owner leaves and another wants it too", () => {
    for (const append of ["x\n", FUNCTION]) {
      const file = fileWith("top", { append });
      assert.deepEqual(after(file, "b", { append }), ["ok", `top\n${append}`]);
      assert.deepEqual(after(file, "a", {}), ["ok", `top\n${append}`]);
      assert.deepEqual(after(file, "b", {}), ["ok", "top"]);
    }
  });

  test("can be 50,000 lines long, all alike", () => {
    for (const line of ["x\n", "  x\n"]) {
      const file = fileWith(joinLines(numbered(1000)), { append: line.repeat(50_000) });
      assert.deepEqual(after(file, "a", {}), ["ok", joinLines(numbered(1000))]);
    }
  });
});

describe("a list", () => {
  test("neither adds nor removes a line that was already there", () => {
    const file = fileWith("dist/\n", { append: "[Bb]in/\ndist/\n/*\n*/a\n" });
    assert.equal(file.text, "dist/\n[Bb]in/\n/*\n*/a\n");
    assert.deepEqual(after(file, "a", {}), ["ok", "dist/\n"]);
  });

  test("is followed line by line after the file is sorted", () => {
    const file = fileWith("b\nd\n", { append: "e\na\nc\n" });
    file.text = "a\nb\nc\nd\ne\n";
    assert.deepEqual(after(file, "a", { append: "e\na\nc\n" }), ["ok", "a\nb\nc\nd\ne\n"]);
    assert.deepEqual(after(file, "a", { append: "e\na\nnew\n" }), ["ok", "a\nnew\nb\nd\ne\n"]);
    assert.deepEqual(after(file, "a", {}), ["ok", "b\nd\n"]);
  });

  test("gets back a line that someone deleted, even one that was theirs", () => {
    const file = fileWith("z\n", { append: "x\ny\nz\n" });
    file.text = "x\n";
    assert.deepEqual(after(file, "a", { append: "x\ny\nz\n" }), ["ok", "x\ny\nz\n"]);
    assert.deepEqual(after(file, "a", {}), ["ok", ""]);
  });

  test("takes its own blank lines with it, and no others", () => {
    const file = fileWith("top\n\n", { append: "\n# Build\ndist/\n" });
    file.edit("dist/", "\nmine\ndist/");
    assert.deepEqual(after(file, "a", {}), ["ok", "top\n\n\nmine\n"]);
  });

  test("removes one copy of a line that someone repeated", () => {
    const file = fileWith("top\n", { append: "x" });
    file.text = `x\n${file.text}`;
    assert.deepEqual(after(file, "a", {}), ["ok", "x\ntop\n"]);
  });

  test("does not rely on a line inside another owner's structure", () => {
    const file = fileWith("", { append: "[s]\nk=1\n" });
    assert.deepEqual(after(file, "b", { prepend: "k=1" }), ["ok", "k=1\n[s]\nk=1\n"]);
    assert.deepEqual(after(file, "a", {}), ["ok", "k=1\n"]);
  });
});

describe("a structured block", () => {
  test("is added whole even if the file has some of its lines", () => {
    const blocks = [FUNCTION, "[s]\nk=1\n", "k:\n- 1\n", "```\nls\n```\n", "if x; then\ny\nfi\n", "<p>\nx\n</p>\n"];
    for (const append of [...blocks, "cat <<E\nx\nE\n", 'K="a\nb"\n', "/*\nx\n*/\n", "#ifdef X\nx\n#endif\n"]) {
      const rest = append.slice(append.indexOf("\n") + 1);
      assert.equal(fileWith(rest, { append }).text, rest + append);
    }
  });

  test("that was already there is neither added nor removed", () => {
    assert.deepEqual(after(fileWith(`${FUNCTION}end\n`, { append: FUNCTION }), "a", {}), ["ok", `${FUNCTION}end\n`]);
  });

  test("is added again once deleted, though other code has lines like it", () => {
    const file = fileWith(OTHER, { append: FUNCTION });
    file.edit(FUNCTION, "if (x) {\n}\n");
    assert.deepEqual(after(file, "a", { append: FUNCTION }), ["ok", `${OTHER}if (x) {\n}\n${FUNCTION}`]);
  });

  test("is left alone once someone edits inside it", () => {
    const file = fileWith("", { append: FUNCTION });
    file.edit("1", "2");
    const { text, blocks } = file;
    assert.deepEqual(after(file, "a", { append: FUNCTION }), ["edited", text]);
    assert.deepEqual(after(file, "a", { append: OTHER, prepend: "x" }), ["clash", text]);
    assert.deepEqual(file.blocks, blocks);
    assert.deepEqual(after(file, "a", {}), ["released", text]);
    assert.deepEqual(file.blocks, []);
  });

  test("is owned again when the spec makes the same edit", () => {
    const file = fileWith("top\n", { append: FUNCTION });
    file.edit("1", "2");
    assert.equal(file.apply("a", { append: FUNCTION.replace("1", "2") }), "ok");
    assert.deepEqual(after(file, "a", {}), ["ok", "top\n"]);
  });

  test("is restored, replaced or removed by force, and what follows it is kept", () => {
    for (const append of [FUNCTION, "function h() {\n}\n", ""]) {
      const file = fileWith("top\n", { append: FUNCTION });
      file.edit("  return 1;\n}\n", `  log();\n  return 2;\n}\n${OTHER.replace("1", "3")}`);
      assert.deepEqual(after(file, "a", { append }, true), ["ok", `top\n${append}${OTHER.replace("1", "3")}`]);
    }
  });

  test("has an edited last setting put back by force", () => {
    const file = fileWith("", { append: "[s]\nk=1\n" });
    file.edit("k=1\n", "k=2\nmine=3\n");
    assert.deepEqual(after(file, "a", { append: "[s]\nk=1\n" }, true), ["ok", "[s]\nk=1\nmine=3\n"]);
  });

  test("loses nothing to force when its end cannot be found", () => {
    const file = fileWith("", { append: FUNCTION });
    file.edit("}\n", "} // mine\nrun();\n");
    const { text } = file;
    assert.deepEqual(after(file, "a", { append: FUNCTION }, true), ["ok", text + FUNCTION]);
  });

  test("is not split by a later prepend, even if it starts with #!", () => {
    const file = fileWith("", { prepend: `#!/usr/bin/env node\n${FUNCTION}` });
    assert.deepEqual(after(file, "b", { prepend: "x" }), ["ok", `#!/usr/bin/env node\n${FUNCTION}x\n`]);
  });
});

describe("lifting blocks", () => {
  function relaid(file: SharedFile, bare: string): string {
    const { text, blocks } = liftBlocks(bytes(file.text), file.blocks).restore(bytes(bare));
    Object.assign(file, { text: spell(text), blocks });
    return file.text;
  }

  test("gives the content without them, and puts them back on new content", () => {
    const file = fileWith("old", { prepend: "p", append: FUNCTION });
    file.apply("b", { prepend: "q", append: "x" });
    assert.equal(spell(liftBlocks(bytes(file.text), file.blocks).bare), "old");
    assert.equal(relaid(file, "new\n"), `q\np\nnew\n${FUNCTION}x\n`);
  });

  test("gives up a line that the new content has, and takes on one that it lost", () => {
    const file = fileWith("x\n", { append: "x\ny\n" });
    assert.equal(relaid(file, "y\n"), "y\nx\n");
    assert.deepEqual(after(file, "a", {}), ["ok", "y\n"]);
  });

  test("keeps a block above what people wrote below it", () => {
    const file = fileWith("old\n", { append: "*.log" });
    file.text += "!keep.log\n";
    assert.equal(relaid(file, "new\n!keep.log\n"), "new\n*.log\n!keep.log\n");
  });

  test("leaves an edited block in the content, and keeps its record", () => {
    const file = fileWith("old\n", { append: FUNCTION });
    file.edit("1", "2");
    assert.equal(spell(liftBlocks(bytes(file.text), file.blocks).bare), file.text);
    relaid(file, file.text.replace("old", "new"));
    assert.equal(file.apply("a", { append: FUNCTION }), "edited");
  });
});

describe("a record from a state file", () => {
  const good = { lines: ["0123456789ab", "ba9876543210"], side: "append", owner: "a" };

  test("comes back with its keys in order", () => {
    assert.deepEqual(Object.keys(parseBlock({ found: [1], ...good }) ?? {}), ["owner", "side", "lines", "found"]);
  });

  test("is refused if any part is wrong", () => {
    const flaws = [
      ...[{ owner: "" }, { side: "middle" }, { lines: [] }, { lines: ["dist/"] }, { whole: 1 }, { extra: true }],
      ...[[2], [1, 0], [0, 0], [-1], [0.5], null].map((found) => ({ found })),
      ...[{ copies: [1, 1] }, { whole: true, copies: [1] }, { addedNewline: "yes" }],
    ];
    for (const value of [null, "a", [], ...flaws.map((flaw) => ({ ...good, ...flaw }))]) {
      assert.equal(parseBlock(value), undefined, JSON.stringify(value));
    }
  });
});
