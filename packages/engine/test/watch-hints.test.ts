// Newer versions of Node print a warning on stderr for a negative delay.
import assert from "node:assert/strict";
import { syncBuiltinESMExports } from "node:module";
import { test } from "node:test";
import timers from "node:timers/promises";
import { Hints } from "../src/watch/hints.ts";

test("waiting for quiet asks for no negative delay, however fast the clock moves", async (t) => {
  const delays = [];
  let [now, step] = [0, 0];
  t.mock.method(performance, "now", () => (now += step));
  t.mock.method(timers, "setTimeout", async (ms) => void delays.push(ms));
  syncBuiltinESMExports();
  t.after(() => {
    t.mock.restoreAll();
    syncBuiltinESMExports();
  });
  for (step = 1; step < 20; step++) {
    const hints = new Hints();
    hints.add("", "a.txt");
    await hints.waitForQuiet();
    assert.ok(now - hints.latest >= 30);
  }
  assert.equal(Math.min(...delays), 1);
});

test("waiting for work that is already due asks for no negative delay", async (t) => {
  const timer = t.mock.method(globalThis, "setTimeout");
  await new Hints().wait(-0.014, undefined);
  assert.equal(timer.mock.calls[0].arguments[1], 0);
});
