import assert from "node:assert/strict";
import { test } from "node:test";
import {
  decode,
  decodeText,
  diffHunks,
  encodeText,
  fillBytes,
  hasMarkers,
  liftBlocks,
  merge,
  reconcileBlocks,
} from "@treeform/core";
import { latin1, UNICODE_SAVINGS } from "./savings.ts";

const same = (actual, expected, message?) => assert.deepEqual(actual && Buffer.from(actual), expected, message);

for (const [kind, save] of Object.entries(UNICODE_SAVINGS)) {
  test(`a file in ${kind} is decoded, and an edit is saved in the same way`, () => {
    const decoded = decodeText(save("name = café\nport = 1\n"));
    assert.equal(decoded.text.replaceAll("\r\n", "\n"), "name = café\nport = 1\n");
    assert.equal(decoded.doubtful, undefined);
    same(encodeText(decoded.text.replace("1", "Мир"), decoded), save("name = café\nport = Мир\n"));
  });
}

test("a file in an unknown code page keeps every byte, and takes nothing new outside ASCII", () => {
  const upperHalf = String.fromCharCode(...Array.from({ length: 128 }, (_, index) => 255 - index).reverse());
  for (const foreign of ["caf\xe9", "\xcc\xe8\xf0", upperHalf, "caf\xe9\nZo\xc3\xab"]) {
    const decoded = decodeText(latin1(`${foreign}\nport = 1\n`));
    same(encodeText(decoded.text.replace("= 1", "= 2"), decoded), latin1(`${foreign}\nport = 2\n`));
    assert.equal(encodeText(`${decoded.text}é\n`, decoded), undefined);
  }
});

test("a stray byte does not garble the lines that are UTF-8", () => {
  assert.equal(decodeText(latin1("# caf\xe9\nZo\xc3\xab\n")).text, "# caf\udce9\nZoë\n");
});

test("a file that is only partly UTF-16 is refused by that name", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  for (const ascii of ["a\n", "ab\n", "dist/\n", "node_modules\n", "node_modules"]) {
    const files = [[Buffer.from(ascii), utf16("*.db\r\n*.log\r\n")]];
    if (ascii.length > 2 && ascii.endsWith("\n")) files.push([utf16("\ufeff*.db\r\n"), Buffer.from(ascii)]);
    for (const parts of files)
      assert.match(decode(Buffer.concat(parts), "rules").diagnostics[0]?.message ?? "", /partly UTF-16/, ascii);
  }
});

test("UTF-8 with letters outside ASCII is noticed before, after and between parts in UTF-16", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le");
  // Each has an even number of bytes, or it could not pass for UTF-16 in the first place.
  for (const parts of [
    [utf16("\ufeff*.db\r\n"), Buffer.from("café\n")],
    [utf16("\ufeff*.db\r\n"), Buffer.from("build/\r\n"), utf16("*.log\r\n")],
    [Buffer.from("# çà\n\n"), utf16("*.db\r\n*.log\r\n")],
  ])
    assert.match(decode(Buffer.concat(parts), "rules").diagnostics[0]?.message ?? "", /partly UTF-16/);
  // The bytes of these characters include those of CR and LF.
  for (const text of ["马上不来\n《书》\n", "അവന്\u200dമ\nമലയാളം\n", "ગુજરાતી\nਪੰਜਾਬੀ"])
    for (const bytes of [utf16(`\ufeff${text}`), utf16(`\ufeff${text}`).swap16()])
      assert.equal(decodeText(bytes).text, text);
});

const append = (text, lines, recorded = []) =>
  reconcileBlocks({ path: ".gitignore", text, recorded, owner: "a", wanted: { append: lines } });

for (const [kind, save] of Object.entries(UNICODE_SAVINGS)) {
  test(`owned lines, merges, diffs and variables work on a file in ${kind}`, async () => {
    const added = append(save("café\nb\n"), "café\nnaïve\n");
    same(added.text, save("café\nb\nnaïve\n"));
    same(liftBlocks(added.text, added.blocks).bare, save("café\nb\n"));
    same(append(added.text, "", added.blocks).text, save("café\nb\n"));

    const [base, spec] = [Buffer.from("é\n1\n2\n3\n"), Buffer.from("é\n1\n2\nnew ï\n")];
    same(merge({ base, spec, mine: save("mine\n1\n2\n3\n") }).bytes, save("mine\n1\n2\nnew ï\n"));
    assert.ok(hasMarkers(merge({ base, spec, mine: save("é\n1\n2\nmine\n") }).bytes));

    const [{ lines }] = await diffHunks(save("a\né\n"), save("a\nï\n"));
    assert.deepEqual(lines.map((line) => line.trimEnd()).slice(1), ["-é", "+ï"]);
    same(
      fillBytes(save("a\nname={{name}}\n"), () => "Zoë"),
      save("a\nname=Zoë\n"),
    );
  });
}

test("a file in a code page is edited where the edit is ASCII, and refused where it is not", () => {
  const file = latin1("caf\xe9\nb\n");
  same(append(file, "café\nc\n").text, latin1("caf\xe9\nb\nc\n"));
  assert.equal(append(file, "naïve\n").status, "encoding");
  same(
    fillBytes(latin1("\xe9 {{a}}"), () => "x"),
    latin1("\xe9 x"),
  );
  assert.equal(
    fillBytes(latin1("\xe9 {{a}}"), () => "é"),
    undefined,
  );

  const [base, mine] = [Buffer.from("café\n1\n2\n3\n"), latin1("caf\xe9 mine\n1\n2\n3\n")];
  same(merge({ base, mine, spec: Buffer.from("café\n1\n2\nnew\n") }).bytes, latin1("caf\xe9 mine\n1\n2\nnew\n"));
  assert.equal(merge({ base, mine, spec: Buffer.from("café\n1\n2\nï\n") }), undefined);
});

test("a source in a code page merges with a file in one, and not with a file in UTF-8", () => {
  const [base, spec] = [latin1("0\n1\n2\n3\n"), latin1("0\n1\n2\n\xcc\n")];
  for (const first of ["mine", "\xe8\xf0"])
    same(merge({ base, spec, mine: latin1(`${first}\n1\n2\n3\n`) }).bytes, latin1(`${first}\n1\n2\n\xcc\n`));
  assert.equal(merge({ base, spec, mine: Buffer.from("é\n1\n2\n3\n") }), undefined);
});

test("hiragana in UTF-16, whose bytes are printable, are not taken for a part in UTF-8", () => {
  for (const text of ["# ありがとうございます\nsrc/\n", "ありがとうございます上手\nsrc/\n"]) {
    const { source, diagnostics } = decode(Buffer.from(`\ufeff${text}`, "utf16le"), "spec.tree");
    assert.deepEqual({ text: source.text, diagnostics }, { text, diagnostics: [] });
  }
});
