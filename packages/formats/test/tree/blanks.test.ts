/** What the writers of manuals put where the reader's own folder, or names that they leave out, would stand. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { check, codesOf, lines, pathsOf, read } from "./support.ts";

const BASE = /^"[^"]+" was taken to stand for the base folder$/;
const under = (roots: string[], leaves: (root: string) => string, warning: RegExp) =>
  Object.fromEntries(roots.map((root) => [root, [[root, "└── a.c"], leaves(root), warning] as const]));

const MAY_BE_BASE = /^"[^"]+" was taken to be a folder, though it may stand for the base$/;

check("a root line that is a blank for the base", {
  ...under(["{prefix}", "{PATH_TO_SHOP}", "[shop folder]", "$shop_path", "$env:Shop"], () => "a.c", BASE),
  ...under(
    ["SHOP_HOME/", "CWD/", "SHOPROOT/", "Shop Path", "shop root directory", "当前目录/", "path/to/shop/"],
    () => "a.c",
    MAY_BE_BASE,
  ),
  "the start of a path": [["<shop root>/src/", "└── a.c"], "src/a.c", BASE],
  "a command of the shell": [["$(shop home)/src/", "└── a.c"], "src/a.c"],
  "under a dot": [[".", "└── $SHOP_ROOT", "    └── a.c"], "a.c", BASE],
  "before each path of a list": [["{root}/a.c", "{root}/src/b.c"], "a.c src/b.c", BASE],
  "above two drawings": [["{shopDir}/a/", "└── a.c", "{shopDir}/b/", "└── b.c"], "a/a.c b/b.c", BASE],
  "with a bullet": [["- {root}", "|- a.c"], "a.c"],
});

check("words that a real folder may have are no blank", {
  "in a list of paths": [["Career Path/a.c", "DATA_DIR/b.c"], "Career·Path/a.c DATA_DIR/b.c", /all of/],
  "beside another folder": [["DATA_DIR/", "  a.c", "src/", "  b.c"], "DATA_DIR/a.c src/b.c"],
  "in what capture writes": [[".", "└── DATA_DIR/", "    └── a.c"], "DATA_DIR/a.c"],
  "in the name of a package": [["path-to-regexp/", "└── a.c"], "path-to-regexp/a.c", MAY_BE_BASE],
});

check("a root line that may be a blank is created", {
  ...under(["root", "shop_dir", "data_root", "WorkingDirectory"], (root) => `${root}/a.c`, /may stand for the base/),
  ...under(["wwwroot", "home", "[path]"], (root) => `${root}/a.c`, /^$|signs in/),
  "words that only start with root": [["Root Beer/", "└── a.c"], "Root·Beer/a.c", /all of/],
  "a blank that has no entries, among other names": [["DATA_DIR/", "a.c"], "DATA_DIR/ a.c", /^$|indentation/],
});

test("a spec file has no blanks", () => {
  assert.deepEqual(pathsOf(lines("SHOP_HOME/", "└── a.c")), ["SHOP_HOME/", "SHOP_HOME/a.c"]);
  assert.equal(read(lines("<project-root>/", "└── a.c")).spec.blankRoot, undefined);
});

test("a pattern may stand for the base only if it names a place, and all entries are in it", () => {
  const patternOf = (...text: string[]) => read(lines(...text), "-").spec.blankRoot;
  assert.equal(patternOf("<project-root>/", "└── a.c"), "<project-root>");
  assert.equal(patternOf(".", "└── <your-shop>/", "    └── a.c"), "<your-shop>");
  assert.equal(patternOf("<out_dir>/a.c", "<out_dir>/b.c"), "<out_dir>");
  assert.equal(patternOf("<service>/", "└── a.c"), undefined);
  assert.equal(patternOf("<out_dir>/a.c", "b.c"), undefined);
});

check("names that are left out", {
  "etc after the last name": [["shop/", "  b.c", "  a.c", "  etc", "z.c"], "shop/a.c shop/b.c z.c", /"and so on"/],
  "but not among the folders of a system": [["root/", "  bin", "  etc"], "root/bin/~ root/etc/~", /may stand/],
  "nor in the order of names": [["app", "etc"], "app/~ etc/~"],
  "etc between dots": [["shop/", "  a.c", "  ..etc.."], "shop/a.c"],
  "etc after an icon": [["📁 shop", "├── 📄 a.c", "└── 📄 etc."], "shop/a.c"],
  "a cut in what a program printed": [[".", "├── a.c", "(snip)", "└── z.c", "", "0 directories, 2 files"], "a.c z.c"],
  "stars inside a name": [["shop/", "  part-***-of-9.bin", "  a.c"], "shop/a.c", /stands for names/],
  "a remark with a slash in it": [["shop/", "└── <what is in conf/base>"], "shop/", /stands for names/],
  "a count in Chinese": [["shop/", "├── a.c", "└── 20张图片"], "shop/a.c", /stands for names/],
  "dots inside a path": [["shop/", "└── com/.../A.java"], "shop/com/A.java", /taken to mean "com\/A.java"/],
  "dots in brackets inside a path": [["a/b.c", "a/[...]/c.c"], "a/b.c a/c.c", /taken to mean/],
  "dots in brackets that end a path": [["a/", "└── org/[...]"], "a/org/", /only "org" is created/],
  "dots before an extension": [["a/", "├── 1.jpg", "└── ....jpg"], "a/1.jpg", /stands for names/],
  "a glob in a folder": [["- `src/**`", "- `a.c`"], "src/ a.c", /only "src" is created/],
  "what is in .git": [["shop", "├── .git", "│   └── HEAD", "└── a.c"], "shop/a.c", /".git" was skipped/],
});

test("a listing of nothing but .git is refused", () => {
  assert.deepEqual(codesOf(lines(".", "`-- .git", "    `-- HEAD")), ["reserved-name"]);
});

const LONG = "drwxr-xr-x 2 kim kim 4096 Mar  4 09:05";
check("a name that a program printed is a name", {
  "in ls -l": [[`${LONG} other files`, `${LONG} ???`, `${LONG} a  b/`], "other·files/ ???/ a··b/"],
  "in find": [[".", "./other files", "./a  b.c"], "other·files~ a··b.c", /looks like a placeholder/],
  "in tree": [
    [".", "├── ???/", "└── a  b/", "", "2 directories, 0 files"],
    "???/ a··b/",
    /"\?\?\?" looks like a placeholder/,
  ],
});
