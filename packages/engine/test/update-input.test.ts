import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { project } from "./support/project.ts";
import { withTemplate } from "./support/templates.ts";

test("update takes the spec that includes a source from standard input", async (t) => {
  const { box, release, url } = withTemplate(project(t), { "treeform.tree": "a.txt\n" });
  release("v1.0.0");
  const text = `own.txt\n@include ${url}\n`;
  await box.write({ "treeform.tree": text }).apply({});
  release("v1.1.0", { "treeform.tree": "a.txt\nb.txt\n" });
  await box.update({ spec: "-", input: Readable.from([Buffer.from(text)]) });
  assert.deepEqual(
    ["own.txt", "a.txt", "b.txt"].map((path) => box.read(path)),
    ["", "", ""],
  );
});
