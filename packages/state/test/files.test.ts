import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { createFile, holds, realDisk, stampAt, stampOf, stampTable } from "../src/index.ts";
import { SecondCore } from "../src/second-core.ts";

function folderFor(t) {
  const folder = fs.mkdtempSync(join(os.tmpdir(), "treeform-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

test("a long text in pieces is written whole, and only that text is held", (t) => {
  const file = join(folderFor(t), "text");
  const pieces = ["", "a", "😀".repeat(200_000), "€".repeat(300_000), "", "z"];
  const text = pieces.join("");
  createFile(realDisk, file, pieces);
  assert.equal(fs.readFileSync(file, "utf8"), text);
  assert.ok(holds(realDisk, file, text) && holds(realDisk, file, pieces));
  for (const other of ["", text.slice(0, -1), `${text}z`, `${text.slice(0, -1)}y`])
    assert.ok(!holds(realDisk, file, other));
});

const withThread = { skip: os.availableParallelism() < 2 && "there is only one core" };

function setUp(t) {
  const [core, folder] = [new SecondCore(), folderFor(t)];
  t.after(() => core.close());
  core.warmUp(realDisk);
  const names = Array.from({ length: 120 }, (_, n) => `é${n}`);
  return { core, folder, names, paths: names.map((name) => join(folder, name)) };
}

async function until(isDone) {
  while (!isDone()) await sleep(5);
}

test("the second thread creates files and looks at them, and stamps them as the first would", withThread, async (t) => {
  const { core, folder, names, paths } = setUp(t);
  const [made, seen] = [stampTable(paths.length), stampTable(paths.length)];
  const creating = core.create(
    realDisk,
    paths,
    names.map((name) => Buffer.from(name)),
    made,
  );
  await until(() => fs.existsSync(paths.at(-1)));
  assert.deepEqual([[...creating.unclaimed()], await creating.stop()], [[], undefined]);
  fs.rmSync(paths[0]);
  const looking = core.look(realDisk, `${folder}/`, `${names.join("\0")}\0`, seen);
  await until(() => seen.at(-1) > 0);
  assert.equal(await looking.stop(), undefined);
  assert.deepEqual(stampAt(seen, 0), [0, 0, 0, 0, 0]);
  for (const [row, path] of [...paths.entries()].slice(1)) {
    assert.equal(fs.readFileSync(path, "utf8"), names[row]);
    assert.deepEqual([stampAt(made, row), stampAt(seen, row)], Array(2).fill(stampOf(fs.lstatSync(path))));
  }
});

test("the second thread overwrites nothing, and says where it failed", withThread, async (t) => {
  const { core, paths } = setUp(t);
  fs.writeFileSync(paths[7], "mine");
  const work = core.create(
    realDisk,
    paths,
    paths.map(() => Buffer.from("new")),
  );
  await until(() => fs.existsSync(paths[6]));
  const { index, error } = await work.stop();
  assert.deepEqual([index, error.code, fs.readFileSync(paths[7], "utf8")], [7, "EEXIST", "mine"]);
});

test("names that are not UTF-8 are all left to the first thread", async (t) => {
  const { core, paths } = setUp(t);
  const work = core.create(realDisk, [...paths, `${paths[0]}\udcff`], []);
  await sleep(300);
  assert.equal(
    [...work.unclaimed()].reduce((count, [start, end]) => count + end - start, 0),
    121,
  );
  assert.equal(await work.stop(), undefined);
});
