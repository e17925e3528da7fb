import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "./support/sandbox.ts";
import { until, watching } from "./support/watching.ts";

const extrasOf = async (box, options) => (await box.json("diff", options)).extra.map(({ path }) => path);

async function applied(box, entries) {
  await box.spec(entries).ok("apply");
  box.commit();
  return box;
}

test("match, diff and capture follow all of git's ignore files, and a tracked file shows in diff", async (t) => {
  const main = await applied(sandbox(t, { ".gitignore": "build/\n" }), [{ path: "a" }]);
  main.write({ ".git/info/exclude": ".env\n", "../.config/git/ignore": "*.local\n" });
  main.git("worktree", "add", "../linked");
  const box = main.sibling("linked");
  box.write({ ".env": "SECRET", "b.local": "SECRET", "build/kept": "", "build/other": "", ".a.swp": "", extra: "" });
  box.write({ ".treeformignore": Buffer.from("\ufeff*.db\r\n", "utf16le"), "notes.db": "" });
  box.git("add", "--force", "build/kept");
  assert.deepEqual(await extrasOf(box), ["build", "extra"]);
  const captured = await box.ok("capture --content");
  assert.doesNotMatch(captured.stdout, /SECRET/);
  assert.match(captured.stderr, /git tracks them/);

  const { extra: _, ...spared } = box.tree();
  assert.match((await box.ok("match --dangerous")).stderr, /build\/ \(tracked/);
  assert.deepEqual(box.tree(), spared);
});

test("with core.symlinks off, the file that git makes for a link is that link", async (t) => {
  const box = sandbox(t, { "from/file": "text\n", "from/link": { link: "file" } });
  const others = [
    { path: "copy/", source: "from/" },
    { path: "followed", source: "from/link" },
  ];
  await applied(box, [...others, { path: "a", link: "one" }, { path: "b", link: "one" }]);
  const clone = box.clone("clone", "--config", "core.symlinks=false");
  assert.deepEqual([clone.tree().a, (await clone.json("plan")).changes], ["one", []]);
  assert.match((await clone.ok("capture --targets a")).stdout, /a -> "?one/);
  await clone.spec([...others, { path: "a", link: "two" }]).ok("apply");
  assert.deepEqual([clone.tree().a, clone.has("b")], ["two", false]);
  clone.commit();
  assert.deepEqual(clone.clone("with-links").tree().a, { link: "two" });
});

test("a revert on a branch that lacks the run says so, and the run can still be reverted on its own", async (t) => {
  const box = await applied(sandbox(t), [{ path: "a", content: "1\n" }]);
  await applied(box, [{ path: "a", content: "1\n" }, { path: "b" }]);
  const [{ id }] = (await box.json("revert --list")).snapshots;
  box.git("checkout", "-b", "feature");
  await applied(box, [{ path: "a", content: "2\n" }, { path: "b" }]);
  box.git("checkout", "main");
  for (const flag of ["", "--force"]) await box.refuses(`revert ${flag}`, /made on the branch "feature"/);
  assert.match((await box.ok(`revert ${id}`)).stderr, /later runs are not undone/);
  assert.deepEqual(box.tree(), { a: "1\n" });

  box.git("checkout", "--force", "feature");
  box.git("checkout", "-b", "has-it-too");
  await box.ok("revert");
  assert.deepEqual(box.tree(), { a: "1\n", b: "" });

  box.commit();
  await box.spec([{ path: "a", content: "3\n" }, { path: "b" }]).ok("apply");
  box.git("stash");
  await box.refuses("revert", /nothing of it to undo/);
  box.git("stash", "pop");
  await box.ok("revert");
  assert.equal(box.read("a"), "1\n");
});

test("--enforce makes no empty file for one that had content, and nothing that blocks a checkout", async (t) => {
  const box = sandbox(t, { ".gitignore": "local\n", local: "mine\n", tracked: "mine\n", empty: "" });
  await box.spec(["local", "tracked", "empty", "feature"].map((path) => ({ path }))).ok("lock set");
  box.commit();
  box.git("checkout", "-b", "feature");
  box.write({ feature: "" }).commit();
  box.git("checkout", "main");
  box.remove("tracked");
  const watch = await watching(t, box, ["--enforce"]);
  await until(() => watch.result.stderr.includes("another branch"));
  box.write({ ".tracked.swp": "", "tracked~": "", 4913: "" });
  for (const path of ["local", "empty"]) box.remove(path);
  await watch.sees("restored");
  await until(() => watch.result.stderr.includes("local"));
  await watch.stop();
  assert.deepEqual(
    ["local", "tracked", "feature", "empty"].map((path) => box.has(path)),
    [false, false, false, true],
  );
  assert.deepEqual(watch.events().find(({ event }) => event === "restored").empty, ["empty"]);
  assert.ok(!watch.events().some(({ kind }) => kind === "extra"));
  box.git("checkout", "feature");
});

test("a spec outside the work tree draws a warning only if a committed state chose it", async (t) => {
  const box = sandbox(t, { "../outside.tree": "a.txt\n", "specs/inside.tree": "b.txt\n" });
  const warningOf = async (line) => (await box.ok(line)).stderr;
  await box.ok("apply specs/inside.tree --base app");
  box.commit();
  assert.equal(await warningOf("plan --base app"), "");

  await box.ok("apply ../outside.tree");
  assert.equal(await warningOf("plan"), "");
  box.commit();
  for (const line of ["plan", "plan", "apply"])
    assert.match(await warningOf(line), /^warning: the committed \.state\.json names the spec \.\.\/outside\.tree/);
  assert.equal(await warningOf("plan ../outside.tree"), "");
});
