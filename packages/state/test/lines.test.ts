// The quick ways to write and read records must give just what plain JSON gives.
import assert from "node:assert/strict";
import { test } from "node:test";
import { byPath, sha256 } from "@treeform/core";
import fc from "fast-check";
import {
  formatSnapshot,
  formatState,
  parseSnapshot,
  parseState,
  resourceJson,
  stateAfter,
  withChanges,
} from "../src/index.ts";
import { RecordLines } from "../src/record-lines.ts";

const options = { seed: 7, numRuns: 300 };
const plain = (value) => JSON.parse(JSON.stringify(value));
const maybe = (...values) => fc.constantFrom(undefined, undefined, undefined, ...values);
const hash = fc.constantFrom("", "a", "b").map(sha256);
const path = fc
  .array(fc.constantFrom("a", "b", "a.b", 'q"', "\\", "é", "\udcff", "\n", ',"sha256":"'), {
    minLength: 1,
    maxLength: 2,
  })
  .map((names) => names.join("/"));
const resource = fc
  .record({
    path,
    type: fc.constantFrom("file", "file", "file", "dir"),
    sha256: hash,
    mode: maybe(0o755),
    owners: fc.constantFrom(["a"], ["a"], ["a", "b"]),
    origin: fc.constantFrom("created", "created", "found"),
  })
  .map((each) => ({
    ...each,
    policy: "exists",
    sha256: each.type === "file" && each.origin === "created" ? each.sha256 : undefined,
  }));
const resources = fc
  .uniqueArray(resource, { selector: (each) => each.path, minLength: 1 })
  .map((all) => all.sort(byPath));
const stateOf = (all) => formatState({ resources: new Map(all.map((each) => [each.path, each])), settings: new Map() });

function outcome(text) {
  try {
    return plain([...parseState(text).resources]);
  } catch (error) {
    return error.code;
  }
}

test("a state is one line of plain JSON for each record, and reads back as it was", () => {
  const property = fc.property(resources, (all) => {
    const text = stateOf(all);
    assert.deepEqual(
      text
        .split("\n")
        .slice(5, -3)
        .map((line) => line.trim().replace(/,$/, "")),
      all.map((each) => JSON.stringify(resourceJson(each))),
    );
    assert.deepEqual(plain([...parseState(text).resources.values()]), plain(all));
  });
  fc.assert(property, options);
});

test("a damaged state gives the same result whether or not it is laid out as treeform writes it", () => {
  const property = fc.property(
    resources,
    fc.nat(),
    fc.constantFrom("", ",", '"', "x", "0", "../", "\n", "\\"),
    fc.nat(2),
    (all, seed, insert, cut) => {
      const text = stateOf(all);
      const at = seed % text.length;
      const damaged = text.slice(0, at) + insert + text.slice(at + cut);
      assert.deepEqual(outcome(damaged), outcome(`${damaged} `));
    },
  );
  fc.assert(property, { ...options, numRuns: 3000 });
});

test("rewriting the lines that a run changes gives the text that formatting them all does", () => {
  const property = fc.property(resources, resources, fc.infiniteStream(fc.nat(3)), (old, others, kinds) => {
    const recorded = parseState(stateOf(old));
    assert.ok(recorded.resources instanceof RecordLines);
    const touched = new Map([...old, ...others].map((each) => [each.path, each]));
    const changes = [...touched.values()].sort(byPath).map((after) => {
      const record = [undefined, {}, { after }, { after }][kinds.next().value];
      return { path: after.path, record };
    });
    const run = { changes, settings: [] };
    assert.equal(stateAfter(recorded, run)?.join(""), formatState(withChanges(recorded, run, "after")));
  });
  fc.assert(property, options);
});

test("lines that a merge left out of order are read, and written back in order; a repeated one is damage", () => {
  const all = ["a", "b", "c"].map((each) => ({
    path: each,
    type: "dir",
    policy: "exists",
    owners: ["o"],
    origin: "created",
  }));
  const text = stateOf(all);
  const swapped = text.replace(/"(a|b)"/g, (_, name) => (name === "a" ? '"b"' : '"a"'));
  assert.equal(formatState(parseState(swapped)), text);
  assert.equal(outcome(text.replace('"b"', '"a"')), "state-damaged");
});

test("a snapshot reads back as it was, short lines included", () => {
  const changeOf = (each, kind) => {
    const side = kind % 2 ? "before" : "after";
    const item =
      each.type === "dir"
        ? { type: "dir" }
        : {
            type: "file",
            sha256: each.sha256 ?? sha256(""),
            size: (each.sha256 ?? sha256("")).charCodeAt(0),
            mode: each.mode,
            mtime: kind > 3 ? kind + 0.5 : undefined,
          };
    return { path: each.path, disk: { [side]: item }, record: kind === 2 ? undefined : { [side]: each } };
  };
  const property = fc.property(resources, fc.infiniteStream(fc.constantFrom(0, 0, 0, 1, 2, 5, 5, 7)), (all, kinds) => {
    const changes = all.map((each) => changeOf(each, kinds.next().value));
    const header = { id: "0123abcd", time: "", command: "apply", paths: changes.length };
    const text = formatSnapshot({ ...header, changes, settings: [], opened: new Map() });
    assert.deepEqual(plain(parseSnapshot(text, "snapshot").changes), plain(changes));
  });
  fc.assert(property, options);
});
