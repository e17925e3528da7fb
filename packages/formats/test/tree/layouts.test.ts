import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { isSafeGuess } from "../../src/tree/names/known-names.ts";
import { assertReads, lines, read } from "./support.ts";

/** The lines of the text, the paths that it gives, and the codes of its diagnostics. */
type Case = readonly [text: string[], paths: string[], codes?: string[]];

function check(group: string, cases: Record<string, Case>): void {
  describe(group, () => {
    for (const [name, [text, paths, codes]] of Object.entries(cases)) {
      test(name, () => assertReads(lines(...text), paths, codes));
    }
  });
}

const GUESS = ["guessed-name"];
const DATED = "1 kim kim 9 May  3 10:02";

check("ls", {
  "in columns": [
    ["$ ls", "Makefile  door  'old notes.md'", "a.c       till"],
    ["Makefile~", "door/~", "old notes.md", "a.c", "till/~"],
  ],
  "in columns, without a prompt": [
    ["a.c  door  go.mod", "b.c  till"],
    ["a.c", "b.c", "door/~", "till/~", "go.mod"],
    GUESS,
  ],
  "with -F": [["$ ls -F", "door/  go*  notes  now@"], ["door/", "go", "notes"], ["skipped-line"]],
  indented: [
    ["    $ ls -R", "    .:", "    a.c  door", "", "    ./door:", "    b.c  key"],
    ["a.c", "door/", "door/b.c", "door/key~"],
  ],
  "from BSD, with a folder named": [
    ["% ls -R shop", "a.c\tdoor", "", "shop/door:", "b.c"],
    ["shop/", "shop/a.c", "shop/door/", "shop/door/b.c"],
  ],
  "with collapsed spaces": [
    ["$ ls -R", ".:", "a.c door till", "./door:", "./till:", "b.c"],
    ["a.c", "door/", "till/", "till/b.c"],
    GUESS,
  ],
  "with one name on each line, spaces are part of it": [
    ["$ ls -1", "a.c", "old notes.md"],
    ["a.c", "old notes.md"],
  ],
  "of two folders": [
    ["$ ls door till", "door:", "a.c", "", "till:", "b.c"],
    ["door/", "door/a.c", "till/", "till/b.c"],
  ],
  "of an absolute folder": [
    ["/srv/shop:", "door", "", "/srv/shop/door:", "a.c"],
    ["door/", "door/a.c"],
  ],
  "long and indented": [
    ["    total 8", `    drwxr-xr-x ${DATED} door`, "    -rw-r--r-- 1 kim kim 9  5月  3  2021 a b.c"],
    ["door/", "a b.c"],
  ],
  "long, without dates": [["drwxr-xr-x 2 kim kim door", "-rw-r--r-- 1 kim kim key"], ["door/", "key"], GUESS],
  "long, with a socket": [[`srwxr-xr-x ${DATED} s`, `-rw-r--r-- ${DATED} a.c`], ["a.c"], ["skipped-line"]],
  "beside the output of another command": [["$ ls", "a.c", "$ whoami", "kim"], ["a.c"], ["skipped-line"]],
  "piped into a program that rewrites it": [["$ ls | sed s/a/b/", "it is done now."], [], ["not-a-listing"]],
  "with an error message": [["$ ls", "ls: door: Permission denied", "a.c"], ["a.c"], ["skipped-line"]],
  "after an indented prompt with spaces": [["    Mac:Part 2 kim$ ls", "    a.c"], ["a.c"]],
  "with a comment that names a program": [["$ ls", "door # the script"], ["door~"]],
  "cut off, so that a later name may be a folder": [
    ["$ ls -R", ".:", "bell  door  till", "", "./door:", "a.c"],
    ["bell", "door/", "door/a.c", "till~"],
  ],
  "ended by a prompt": [
    ["$ ls -R", ".:", "door  till", "", "./door:", "$"],
    ["door/", "till"],
  ],
  "quoted in an email": [
    ["> >>[kim@box ~]$ ls", "> >>a.c  b.c"],
    ["a.c", "b.c"],
  ],
  "of one folder, which has no headings": [["$ ls", "Notes:", "a.c"], ["Notes:/~", "a.c"], GUESS],
  "run twice": [
    ["$ ls door", "a.c", "$ ls till", "b.c"],
    ["door/", "door/a.c", "till/", "till/b.c"],
    ["joined-listing"],
  ],
  "and find, for folders only": [
    ["$ find . -type d", ".", "./door", "./door/v1.x"],
    ["door/", "door/v1.x/"],
  ],
});

check("several names on a line", {
  "parted by gaps": [["a/", "  b.py  c.ini  d.spec  ..."], ["a/", "a/b.py", "a/c.ini", "a/d.spec"], GUESS],
  "parted by commas, with a description": [["├── a.c, b/   the parts"], ["a.c", "b/"], GUESS],
  "as two extensions": [["├── a.c/h", "└── go.sh / .bat"], ["a.c", "a.h", "go.sh", "go.bat"], GUESS],
  "as the ends of a series": [["├── 01.png ... 99.png"], ["01.png", "99.png"], GUESS],
  "as bare words": [["├── door, till"], ["door/~", "till/~"], GUESS],
  "each in backticks": [["- `a.c`, `b/` and `c.h`: the parts"], ["a.c", "b/", "c.h"]],
  "after a folder they are in it, with a warning": [["├── a/   b.c  d.c"], ["a/", "a/b.c", "a/d.c"], GUESS],
  "after # they are a comment": [["├── a/   # b.c, d.c"], ["a/"]],
});

check("Markdown", {
  "a table": [
    ["| Part | Path | Use |", "|:--|---|---|", "| Door | [`door/`](door) | lets in |", "| Key | `a/key.c` | opens |"],
    ["door/", "a/", "a/key.c"],
  ],
  "a table of bare words": [
    ["Folder | Use", "--- | ---", "door | lets in", "till | takes money"],
    ["door/~", "till/~"],
  ],
  "a table with more names in another cell": [["| Path | Has |", "|-|-|", "| a/ | `b.c`, `d.c` |"], ["a/"], GUESS],
  "a table of something else": [["| Day | Hours |", "|-|-|", "| Monday | 9 to 5 |"], [], ["not-a-listing"]],
  "a table beside a drawing": [["└── a.c", "", "| File | Use |", "|-|-|", "| b.c | x |"], ["a.c"], ["skipped-line"]],
  "stars before backticks are bullets": [
    ["* `door`: lets in", "* `a.c`: the start"],
    ["door/~", "a.c"],
  ],
  "bare words, one of them a usual folder": [["- door: lets in", "- docs: the manual"], ["door/~", "docs/~"], GUESS],
  "a table of names with spaces": [["| File | Use |", "|-|-|", "| `old notes.md` | x |"], ["old notes.md"]],
  "a remark among names in backticks": [
    ["- Loose files: tools and", "  their data", "- `a/`: x", "- `b/`: y"],
    ["a/", "b/"],
    ["skipped-line"],
  ],
  "a described word among folders": [
    ["- `a/`: x", "- `b/door`: lets in"],
    ["a/", "b/", "b/door/~"],
  ],
  "a link whose text is a title": [["- [Door](./a/door.c): lets in"], ["a/", "a/door.c"], GUESS],
  "a verb before each path": [["- Create `a.c`: x", "- Modify `b.c`"], ["a.c", "b.c"], GUESS],
  "items that describe a file": [
    ["- `a.c`: the start", "  - Note: keep it short.", "- b/"],
    ["a.c", "b/"],
  ],
  "items under a skipped item": [["- a.c", "- Other things:", "  - b.c"], ["a.c", "b.c"], ["skipped-line"]],
  "a folder as a heading": [["## door/", "- a.c"], ["a.c"], ["skipped-line"]],
  "a Windows path in backticks": [["- `a\\[b].c`"], ["a/", "a/[b].c"]],
});

check("drawings", {
  "a backslash before a comment": [
    ["shop\\", "|--door\\  # lets in", "|--till\\ # pays"],
    ["shop/", "shop/door/", "shop/till/"],
  ],
  "spaced branches": [
    ["|_ _ a/", "|    |- - b.c", "|_ _ d.c"],
    ["a/", "a/b.c", "d.c"],
  ],
  "leading slashes in a flat list": [
    ["/door  # lets in", "/till", "a.c"],
    ["door/", "till/", "a.c"],
  ],
  "but not the paths of a system": [["/etc  # a", "/usr"], [], ["outside-base", "outside-base"]],
  "a variable for the root": [["$SHOP_ROOT", "└── a.c"], ["a.c"]],
  "a variable before the root": [
    ["$(ROOT)/door", "└── a.c"],
    ["door/", "door/a.c"],
  ],
  "any other variable": [["$NAME", "└── a.c"], ["a.c"], ["placeholder"]],
  "the language and the buttons of a chat page": [
    ["css", "Copy", "Edit", "a/", "└── b.c"],
    ["a/", "a/b.c"],
    ["skipped-line"],
  ],
  "garbled as GBK": [["鈹溾攢鈹€ a.c"], [], ["not-a-listing"]],
  "run together in ASCII": [["a/|-- b.c|-- d.c"], [], ["not-a-listing"]],
  "an application": [
    ["├── a/", "└── Shop.app"],
    ["a/", "Shop.app/~"],
  ],
  "all commented out": [["// a/", "//   b.c   # x"], [], ["skipped-listing"]],
  "short branches are not those of Windows": [
    ["a", "  b", "   |-c.zz"],
    ["a/", "a/b/", "a/b/c.zz~"],
  ],
  "a path among names with leading slashes": [
    ["/a.c", "/b", "  /d.c", "/e/f.c"],
    ["a.c", "b/", "b/d.c", "e/", "e/f.c"],
    GUESS,
  ],
  "a file in capitals": [["└── OWNERS"], ["OWNERS~"]],
  "a word with dots": [["a/", "  more..."], ["a/"], ["placeholder"]],
  "a glob at the end of a path": [["a/b/*.png"], ["a/", "a/b/"], ["placeholder"]],
  "notes in brackets": [
    ["Shop", "  Door", "    (keys go here)", "  Till(takes the money)"],
    ["Shop/", "Shop/Door/~", "Shop/Till/~"],
    ["skipped-line", "guessed-name"],
  ],
});

describe("a description with no marker is cut from the name, with a warning", () => {
  const texts = [
    "Door (lets people in)",
    "Door - lets people in",
    "Door 入口",
    "Door API接口",
    "Door(入口)",
    "Door：入口",
  ];
  for (const text of texts) test(text, () => assertReads(`└── ${text}`, ["Door/~"], GUESS));
});

describe("a name that may have a description in it draws a warning", () => {
  for (const name of ["door lets in", "door入口", "$(x) y"]) {
    test(name, () =>
      assert.equal(read(`└── ${name}`).diagnostics[0]?.message, `all of "${name}" was taken to be the name`),
    );
  }
});

check("a name without a slash, among folders that have one", {
  "is a file": [
    ["a/", "  notes", "b/"],
    ["a/", "a/notes", "b/"],
  ],
  "is a guess if it is described": [
    ["├── a/", "├── door  # lets in", "└── till  # the money folder"],
    ["a/", "door~", "till/~"],
  ],
  "is a guess if a usual folder lacks its slash too": [
    ["├── a/", "├── src", "└── door"],
    ["a/", "src/~", "door/~"],
  ],
});

test("a dotted name with a capital is a folder where none is marked", () => {
  assertReads(lines("├── Shop.Api", "└── a.Rmd"), ["Shop.Api/~", "a.Rmd"]);
});

test("a guess that nobody would question is safe", () => {
  const { entries } = read(
    lines(...["LICENSE", "Makefile", "src", ".github", "door", "Authors"].map((name) => `├── ${name}`)),
  ).spec;
  assert.deepEqual(
    entries.filter((entry) => !isSafeGuess(entry)).map(({ path }) => path),
    ["door", "Authors"],
  );
});

test("warnings of one kind are one warning, which names each line", () => {
  const [warning, other] = read(lines("├── a 一", "├── b.c", "├── d 二", "└── e 三")).diagnostics;
  assert.equal(other, undefined);
  assert.deepEqual(
    [warning?.message, ...(warning?.details ?? [])],
    [
      'the name was taken to be "a", and "一" a description',
      'line 3: the name was taken to be "d", and "二" a description',
      'line 4: the name was taken to be "e", and "三" a description',
    ],
  );
});
