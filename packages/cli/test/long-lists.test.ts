import assert from "node:assert/strict";
import { test } from "node:test";
import { withoutLongLists } from "../src/long-lists.ts";

test("the parser sees a list flag once, and the command gets all its values in order", () => {
  const given = "plan --ignore=a --targets x s.tree --ignore !b --targets=-y --ignore=c=d -- --ignore=e".split(" ");
  const { args, restore } = withoutLongLists(given);
  assert.deepEqual(args, ["plan", "--ignore", args[2], "--targets", args[4], "s.tree", "--", "--ignore=e"]);
  const command = { ignore: [args[2]], targets: [args[4]], vars: ["a=1"] };
  restore(command);
  assert.deepEqual(command, { ignore: ["a", "!b", "c=d"], targets: ["x", "-y"], vars: ["a=1"] });
});

test("where a flag may lack its value, the words stay as they were typed", () => {
  for (const line of ["--targets a --targets", "--targets a --targets --json", "--targets a --name --targets b s.tree"])
    assert.deepEqual(withoutLongLists(line.split(" ")).args, line.split(" "));
});
