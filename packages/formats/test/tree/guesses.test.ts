/** Whether a name with no slash and nothing under it is taken to be a file or a folder. */
import assert from "node:assert/strict";
import { test } from "node:test";
import { guessLeaf } from "../../src/tree/names/guess.ts";
import { check } from "./support.ts";

const FILES = [
  ...["REVISION", "vmlinuz", "gitignore", "kwinrc", "shopctl", "access_log", "PinFile", "worker.0", ".viminfo"],
  ...["ab/0f3c9d2e7b1a4c5d6e8f9a0b1c2d3e", "blobs/sha256/ab12", "META-INF/services/com.shop.Till", "conf.d/shop"],
  ...["group_vars/all", "bin/pip3.11", "1.2-linux-amd64/shop", ".ssh/config"],
];
const FOLDERS = [
  "till",
  "src",
  "rsrc",
  "python3.11",
  "v1.2",
  "net8.0",
  ".shop",
  "Shop.app",
  "bin/Debug",
  "src/hooks/pay",
];

test("in a listing that marks no folder", () => {
  for (const path of FILES) assert.equal(guessLeaf(path, true), "file", path);
  for (const path of FOLDERS) assert.equal(guessLeaf(path, true), "dir", path);
  for (const path of ["shop.app", "libz.so.1", "run.(sh|bat)"]) assert.equal(guessLeaf(path, true), undefined, path);
});

test("a description can say which it is", () => {
  assert.equal(guessLeaf("access", true, "Access control file for mail"), "file");
  assert.equal(guessLeaf("infer", true, "Holds a file for each model"), "dir");
  assert.equal(guessLeaf("vault", false, "Where the takings are kept"), "dir");
  assert.equal(guessLeaf("vault", false, "Opens the safe"), "file");
});

check("the names around it", {
  "a key beside its public half": [["x", "  door", "  door.pub"], "x/door~ x/door.pub"],
  "but not a package beside its settings": [["x", "  server", "  server.ini"], "x/server/~ x/server.ini"],
  "a host among hosts": [["x", "  a.com", "  b.org", "  c.io", "  d.sh"], "x/a.com/~ x/b.org/~ x/c.io/~ x/d.sh/~"],
  "a script beside two hosts": [["x", "  a.com", "  b.org", "  d.sh", "  e.c"], "x/a.com/~ x/b.org/~ x/d.sh x/e.c"],
  "the folder that the root line names": [
    ["~/.kube/", "├── config  # the default", "└── old/"],
    "config~ old/",
    /stand for the base/,
  ],
  "the folder that ls lists": [["$ ls /dev", "console  tty1"], "console~ tty1~"],
  "a glob that ls was given": [["$ ls Report*", "Report-1", "Report-2"], "Report-1~ Report-2~"],
  "a file of the system after a slash": [["- `/mnt`", "- `/etc/fstab`"], "mnt/ etc/fstab~", /relative path/],
  "dots with no branch under a name": [["x", "├── one", "│   ...", "└── a.c"], "x/one/~ x/a.c"],
  "a package in node_modules": [["node_modules/", "  till", "  door/"], "node_modules/till/~ node_modules/door/"],
  "the source folders of Maven": [["src/main/java", "src/test/java"], "src/main/java/~ src/test/java/~"],
  "places under a variable": [["$HOME/pkg", "$HOME/src/", "$HOME/src/till"], "pkg/~ src/till/~", /stand for the base/],
  "the numbered chapters of notes": [["x", "├── 1.2.CSS", "└── 3.JPG"], "x/1.2.CSS/~ x/3.JPG"],
  "dots further in than a file with a rarer extension": [["a.c", "b.html.erb", "    ..."], "a.c b.html.erb"],
  "lines under such a file": [["x", "  b.erb", "    a.c"], "x/b.erb/a.c", /has lines under it/],
  "a folder's name that has lost its slash": [["x/", "  y/", "    a.c", "    group_vars"], "x/y/a.c x/y/group_vars/~"],
  "a list of words, of which one is a folder's": [["Annotations", "Masks"], "Annotations/~ Masks/~"],
  "a list of words that shows nothing": [["one", "two", "three"], "one~ two~ three~"],
  "tree -F, which marks every folder": [["$ tree -F", ".", "├── a/", "└── logs"], "a/ logs"],
});
