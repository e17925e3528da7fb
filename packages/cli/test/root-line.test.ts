import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "./support/sandbox.ts";

const shop = (root = "shop") => ({ "treeform.tree": `${root}/\n├── src/\n└── a.ts\n` });

test("--strip-root is suggested when the children are in the base, and is remembered", async (t) => {
  const box = sandbox(t, { ...shop(), "a.ts": "mine" });
  assert.match((await box.ok("plan")).stderr, /"shop\/" is missing.*--strip-root/s);
  await box.ok("apply --strip-root");
  assert.deepEqual(box.tree(), { "a.ts": "mine", "src/": null });
  assert.equal((await box.ok("plan --detailed-exitcode")).stderr, "");
});

test("--keep-root makes a folder of the base's own name, and is remembered", async (t) => {
  const box = sandbox(t, shop("base"));
  await box.refuses("apply --keep-root --strip-root", /cannot be used together/);
  await box.ok("apply --keep-root");
  assert.ok(box.has("base/a.ts"));
  await box.ok("plan --detailed-exitcode");
});

test("a pasted <project-root> stands for the base, unless it is given a value", async (t) => {
  const listing = { "layout.txt": "<project-root>/\n├── src/\n└── a.ts\n" };
  const unnamed = sandbox(t, listing);
  const { stderr } = await unnamed.ok("apply layout.txt");
  assert.match(stderr, /"<project-root>" was taken to stand for the base/);
  assert.doesNotMatch(stderr, /is a pattern/);
  assert.ok(unnamed.has("a.ts"));
  await unnamed.ok("plan layout.txt --detailed-exitcode");

  const named = sandbox(t, listing);
  assert.equal((await named.ok("apply layout.txt --vars project-root=shop")).stderr, "");
  assert.ok(named.has("shop/a.ts"));
  await named.ok("plan layout.txt --detailed-exitcode");
});

test("--strip-root keeps what a list of paths under <project-root> has made", async (t) => {
  const box = sandbox(t, { "layout.txt": "<project-root>/a.txt\n<project-root>/b.txt\n" });
  await box.ok("apply layout.txt");
  assert.equal((await box.ok("apply layout.txt --strip-root")).stderr, "");
  assert.ok(box.has("a.txt"));
  assert.match((await box.ok("plan layout.txt --keep-root")).stderr, /is a pattern/);
});

test("a pasted <project> stays a pattern where folders of the base fit it", async (t) => {
  const box = sandbox(t, { "layout.txt": "<project>/\n  README.md\n  a.txt\n", "README.md": "", "till/README.md": "" });
  assert.doesNotMatch((await box.ok("apply layout.txt")).stderr, /stand for the base/);
  assert.ok(!box.has("a.txt"));
});

test("a pasted root such as Dataset Path is a folder if the disk or the user says so", async (t) => {
  const listing = { "layout.txt": "Dataset Path\n└── a.txt\n" };
  const empty = sandbox(t, listing);
  assert.match((await empty.ok("apply layout.txt")).stderr, /^warning: "Dataset Path" was taken to stand for the base/);
  assert.ok(empty.has("a.txt"));

  const kept = sandbox(t, listing);
  assert.equal((await kept.ok("apply layout.txt --keep-root")).stderr, "");
  assert.ok(kept.has("Dataset Path/a.txt"));

  const existing = sandbox(t, { ...listing, "Dataset Path/a.txt": "mine" });
  await existing.ok("apply layout.txt");
  assert.ok(!existing.has("a.txt"));
});
