import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, test } from "node:test";
import { foldingDisk } from "../../state/test/support/disks.ts";
import { checkpoint, MIXED_RUN, mixedBase } from "./support/mixed.ts";
import { BUILT, REPOSITORY, sandbox } from "./support/sandbox.ts";

test("an error in a spec names the file, line and column, and shows the line", async (t) => {
  const box = sandbox(t, { "s.yaml": "entries:\n  - path: a\n    contnet: x\n" });
  const { stderr } = await box.refuses(
    "apply s.yaml",
    /at s.yaml:3:5\n +3 \| {5}contnet: x\n +\| {5}\^{7}\n.*"content"/,
  );
  assert.doesNotMatch(stderr, /\.ts:\d/);
  assert.match((await box.run("apply s.yaml --debug")).stderr, /\.ts:\d/);
  assert.deepEqual(
    (await box.json("apply s.yaml")).errors.map(({ line, column }) => [line, column]),
    [[3, 5]],
  );
  await box.refuses("apply s.yml", /does not exist\n.*Did you mean s.yaml/);
  await box.refuses("apply", /no spec was named[\s\S]*treeform init/);
});

test("no path leads out of the base or into what git and treeform keep", async (t) => {
  const box = sandbox(t);
  for (const path of ["../x", "a/../../x", "/tmp/x", "C:\\x"]) {
    await box.spec([{ path: "fine" }, { path }]).refuses("apply --force", /outside the base/);
    await box.spec([{ path: "fine", from: path }]).refuses("apply --force", /outside the base/);
  }
  for (const path of [".git/hooks/x", "a/.GIT/x", ".Treeform/x", ".STATE.json", ".git./x", "GIT~1/x", ".g\u200cit/x"]) {
    await box.spec([{ path }]).refuses("apply --force", /reserved name/);
  }
  await box.spec([{ path: "l", link: ".." }, { path: "l/x" }]).refuses("apply --force", /never writes through a link/);
  await box.spec([{ path: "x".repeat(256) }]).refuses("apply", /longer than 255 bytes/);
});

test("a link in the place of treeform's own files is not followed", async (t) => {
  for (const name of [
    ".state.json",
    ".treeform",
    ".treeform/local",
    ".treeform/local/snapshots",
    ".treeform/local/work",
  ]) {
    const box = sandbox(t, { "../outside/": null }).spec([{ path: "a" }]);
    box.write({ [name]: { link: box.path("../outside") } });
    const { code, stderr } = await box.run("apply");
    assert.deepEqual([code, /link/.test(stderr), box.has("a")], [1, true, false], name);
    assert.deepEqual(fs.readdirSync(box.path("../outside")), [], name);
  }
});

describe("a state file that cannot be trusted is left as it is", () => {
  const state = (resource) =>
    JSON.stringify({
      format: "treeform-state",
      version: 1,
      settings: {},
      resources: [{ type: "dir", policy: "exists", owners: ["x"], origin: "created", ...resource }],
    });
  const cases = {
    empty: ["", /is damaged: it is not valid JSON[\s\S]*git checkout/],
    "cut short": [state({ path: "a" }).slice(0, -9), /is damaged/],
    foreign: ['{"version": 4, "resources": []}', /not a treeform state file/],
    newer: ['{"format": "treeform-state", "version": 3, "things": 1}', /newer treeform[\s\S]*Upgrade/],
    "with a path outside": [state({ path: "../victim" }), /is damaged.*outside the base/],
    "with a path in .git": [state({ path: ".git/hooks" }), /is damaged.*reserved/],
    "with an unknown key": [state({ path: "a", colour: 1 }), /unknown key "colour"/],
  };
  for (const [name, [text, message]] of Object.entries(cases)) {
    test(name, async (t) => {
      const box = sandbox(t, { ".state.json": text, "treeform.tree": "a\n", "../victim/": null });
      for (const line of ["plan", "apply --force", "destroy --yes", "diff", "revert", "state list"])
        await box.refuses(line, message);
      assert.ok(box.has("../victim"));
    });
  }
});

test("names that differ only in case draw a warning, and are an error on a disk that would fold them", async (t) => {
  const box = sandbox(t).spec([{ path: "Readme" }, { path: "README" }, { path: "\u00e9" }, { path: "e\u0301" }]);
  await box.refuses("apply", /one name on this disk/, { disk: foldingDisk(box.dir) });
  assert.equal((await box.ok("plan")).stderr.match(/warning: .* are one name on macOS/g).length, 2);
});

test("a mistyped command, flag or value says what was meant", async (t) => {
  const box = sandbox(t, { "treeform.tree": "a\n", file: "" });
  await box.refuses("aply", /Did you mean "treeform apply"/);
  await box.refuses("undo", /Did you mean "treeform revert"/);
  await box.refuses("state lst", /Did you mean "treeform state list"/);
  await box.refuses("apply --dryrun", /Did you mean --dry-run/);
  await box.refuses("apply --lock-timeout soon", /number of seconds/);
  await box.refuses("apply --force --keep-mine", /cannot be used together/);
  await box.refuses("apply a b", /too many arguments/);
  await box.refuses("apply --base file", /is not a folder/);
  await box.refuses("apply --base .git", /belongs to git/);
});

test("a database URL in the wrong place does not show its password", async (t) => {
  const url = "postgres://user:hunter2@127.0.0.1/db";
  for (const line of [url, `plan ${url} --debug --json`, `plan --format ${url}`]) {
    const { code, stdout, stderr } = await sandbox(t).run(line);
    assert.deepEqual([code, (stdout + stderr).includes("hunter2")], [1, false], line);
  }
});

const isRoot = process.getuid?.() === 0;

describe("a user who is not root", { skip: process.platform === "win32" }, () => {
  /** Root may do anything, so as root the built command is copied to where `nobody` can read it, and run as them. */
  function asUser(box) {
    if (!isRoot) return (line) => box.start(line).done;
    fs.cpSync(`${REPOSITORY}/dist`, `${box.top}/dist`, { recursive: true, filter: (path) => !path.includes("types") });
    box.write({ "../package.json": '{"type":"module"}' });
    execFileSync("chown", ["-R", "65534:65534", box.top]);
    return (line) => {
      const options = { cwd: box.dir, env: box.env, uid: 65534, gid: 65534, encoding: "utf8" };
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        [`${box.top}/dist/treeform.js`, ...line.split(" ")],
        options,
      );
      return { code: status, stdout, stderr };
    };
  }

  test("gets a clear error from a folder that they closed, and nothing changes", async (t) => {
    const box = sandbox(t, { "closed/": { mode: 0o555 } }).spec([{ path: "a" }, { path: "closed/b" }]);
    const run = asUser(box);
    const before = box.exactly(/^$/);
    const { code, stderr } = await run("apply");
    assert.equal(code, 1);
    assert.match(stderr, /cannot write "closed\/b": permission denied\n.*nothing was changed/);
    assert.deepEqual(box.exactly(/^$/), before);
  });

  test("can plan, diff and show in a read-only checkout", async (t) => {
    const box = sandbox(t).spec([{ path: "a" }]);
    await box.ok("apply");
    const run = asUser(box.spec([{ path: "b" }]));
    execFileSync("chmod", ["-R", "a-w", box.dir]);
    for (const [line, code] of Object.entries({ plan: 0, diff: 2, show: 0, "apply --dry-run": 0, apply: 1 }))
      assert.equal((await run(line)).code, code, line);
  });

  test("can change, destroy and revert the read-only files and folders that a spec made", async (t) => {
    const box = await mixedBase(t);
    const { before, after } = await checkpoint(box, MIXED_RUN);
    const run = asUser(box);
    for (const [line, tree] of [[MIXED_RUN, after], ["destroy --yes"], ["revert", after], ["revert", before]]) {
      const { code, stderr } = await run(line);
      assert.equal(code, 0, stderr);
      if (tree) assert.deepEqual(box.exactly(), tree);
    }
  });
});

describe("mounts", () => {
  /** False where this user may not mount. */
  function mount(box, name, ...args) {
    fs.mkdirSync(box.path(name), { recursive: true });
    if (spawnSync("mount", [...args, box.path(name)]).status !== 0) return false;
    const dispose = box.dispose.bind(box);
    box.dispose = () => {
      execFileSync("umount", [box.path(name)]);
      dispose();
    };
    return true;
  }

  test("a full disk changes nothing, at whatever point it fills up", async (t) => {
    const box = sandbox(t);
    if (!mount(box, ".", "-t", "tmpfs", "-o", "size=256k", "tmpfs")) return t.skip("cannot mount a tmpfs");
    const entries = (letter) =>
      ["a", "b/c", `${letter}/d`].map((path) => ({ path, content: letter.repeat(5000) + path }));
    await box.spec(entries("x")).ok("apply");
    box.spec(entries("y"));
    const room = fs.statfsSync(box.dir).bavail * 4096;
    let refusals = 0;
    for (let free = 0; !box.has("y"); free += 4096) {
      const before = box.write({ filler: Buffer.alloc(room - free) }).exactly(/^$/);
      const { code, stderr } = await box.run("apply");
      if (code === 0) break;
      assert.match(stderr, /the disk is full\n +Free some space/);
      assert.deepEqual(box.exactly(/^$/), before);
      refusals++;
    }
    assert.ok(refusals > 10, `${refusals}`);
  });

  for (const kind of ["tmpfs", "bind"]) {
    test(`a ${kind} mount inside the base takes a run and its revert`, async (t) => {
      const box = sandbox(t, { "../volume/": null });
      const args = kind === "tmpfs" ? ["-t", "tmpfs", "tmpfs"] : ["--bind", box.path("../volume")];
      if (!mount(box, "data", ...args)) return t.skip("cannot mount");
      await box
        .spec([
          { path: "data/a/old", content: "1" },
          { path: "data/f", content: "1" },
          { path: "top", content: "top" },
        ])
        .ok("apply");
      const before = box
        .spec([
          { path: "data/b/new", from: "top", content: "top" },
          { path: "data/f", content: "2" },
        ])
        .exactly();
      await box.ok("apply");
      assert.deepEqual(box.tree(), { "data/": null, "data/b/": null, "data/b/new": "top", "data/f": "2" });
      await box.ok("revert");
      assert.deepEqual(box.exactly(), before);
    });
  }
});

test("a closed pipe is not an error", { skip: process.platform === "win32" }, (t) => {
  const box = sandbox(t, { "treeform.tree": "f{1..20000}\n" });
  const script = '{ "$0" "$1" plan; echo "exit $?" >&2; } | head -n 1';
  const { stderr } = spawnSync("sh", ["-c", script, process.execPath, BUILT], { cwd: box.dir, encoding: "utf8" });
  assert.equal(stderr, "exit 0\n");
});

test("files that are listed twice draw one warning", async (t) => {
  const { stderr } = await sandbox(t, { "s.txt": "a.c\nb.c\na.c\nb.c\n" }).ok("plan s.txt");
  assert.equal(stderr.match(/^warning/gm)?.length, 1);
  assert.match(stderr, /"a.c" is already declared on line 1.*"b.c" is already declared on line 2/s);
});
