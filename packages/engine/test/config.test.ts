import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../src/api.ts";
import { project, warningsOf } from "./support/project.ts";

const config = (body) => ({
  "treeform.config.ts": `import { defineConfig } from "treeform";\nexport default defineConfig({ ${body} });\n`,
});
const paths = (box) => Object.keys(box.tree()).filter((path) => !/^(?:treeform\.config|\.scaffold)/.test(path));
const APP = '{ name: "app", root: "app", structure: ["main.ts"] }';
const WEB = '{ name: "web", root: "web/src" }';

test("one run makes every group, and a dropped group leaves while another spec's files stay", async (t) => {
  const box = project(t, { ...config(`groups: [${APP}, ${WEB}]`), "web.tree": "index.html\n", "b.tree": "b.txt\n" });
  await box.apply({ spec: "b.tree" });
  await box.apply();
  assert.deepEqual(paths(box), ["app/", "app/main.ts", "b.txt", "web/", "web/src/", "web/src/index.html"]);
  assert.deepEqual(box.records()["app/main.ts"].owners, ["treeform.config.ts#app"]);
  await box.assertUpToDate();

  await box.write(config(`groups: [${APP}]`)).apply();
  assert.deepEqual(paths(box), ["app/", "app/main.ts", "b.txt"]);
  await box.write(config("groups: []")).apply();
  assert.deepEqual(paths(box), ["b.txt"]);
  await box.revert();
  assert.ok(box.has("app/main.ts"));
});

test("a group is applied or destroyed alone by its name or its file", async (t) => {
  const box = project(t, { ...config(`groups: [${APP}, ${WEB}]`), "web.tree": "index.html\n" });
  await box.apply({ spec: "web.tree" });
  assert.deepEqual(paths(box), ["web/", "web/src/", "web/src/index.html"]);
  await box.apply({ name: "app" });
  await box.refuses("apply", /no group "apq".*Did you mean "app"/s, { name: "apq" });
  await box.destroy({ name: "web" });
  assert.deepEqual(paths(box), ["app/", "app/main.ts"]);
  await box.destroy({ spec: "treeform.config.ts" });
  assert.deepEqual(paths(box), []);
});

test("a group counts against the limit on entries once for each folder that its root matches", async (t) => {
  const folders = { "packages/a/": null, "packages/b/": null, "packages/c/": null };
  const groups = `groups: [{ name: "each", root: "packages/*" }]`;
  const box = project(t, { ...config(groups), ...folders, "each.tree": "f{1..700000}.txt\n" });
  await box.refuses("plan", /with its 3 roots, the spec has more than 2,000,000 entries/);
});

test("a glob root covers folders on disk and those that other groups declare, but no link or package", async (t) => {
  const groups = `groups: [{ name: "each", root: "packages/*", structure: ["README.md"] },
    { name: "top", root: ".", structure: ["packages/new/"] }]`;
  const box = project(t, { ...config(groups), "packages/a/": null, "packages/node_modules/": null });
  await box.write({ "packages/to-a": { link: "a" } }).apply();
  assert.deepEqual(
    paths(box).filter((path) => path.endsWith(".md")),
    ["packages/a/README.md", "packages/new/README.md"],
  );
  await box.assertUpToDate();
});

test("groups may share a path, unless they disagree about it", async (t) => {
  const groups = (second) =>
    config(`groups: [{ name: "a", root: ".", structure: [{ path: "x/f", content: "1" }] },
      { name: "b", root: "x", structure: [${second}] }]`);
  const box = project(t, groups('{ path: "f", content: "2" }'));
  await box.refuses("apply", /#a" and ".*#b" disagree about "x\/f"/);
  await box.write(groups('"f"')).apply();
  assert.equal(box.read("x/f"), "1");
  assert.equal(box.records()["x/f"].owners.length, 2);
});

test("variables, patterns and includes work in groups", async (t) => {
  const box = project(t, {
    ...config(`groups: [${APP}, ${WEB}]`),
    "web.tree": "@include shared.tree\n<page>/\n  index.html\n",
    "shared.tree": "{{name}}.css\n",
  });
  assert.equal(warningsOf(await box.apply({ vars: { name: "site" } })), "");
  await box.apply({ instance: { values: { page: "about" } } });
  assert.deepEqual([box.has("web/src/site.css"), box.has("web/src/about/index.html")], [true, true]);
  await box.assertUpToDate();
  await box.refuses("apply", /no pattern <nothing>/, { instance: { values: { nothing: "x" } } });
});

test("an existing .scaffold folder works as it is", async (t) => {
  const box = project(t, {
    ".scaffold/config.ts": `import type { ScaffoldConfig } from "@timeax/scaffold";
      const config: ScaffoldConfig = {
        cacheFile: ".scaffold-cache.json", indentStep: 2, hooks: {},
        groups: [
          { name: "ui", root: "resources/js" },
          { name: "api", root: "api", structure: [
            { type: "dir", path: "v1/", stub: "page", children: [{ type: "file", path: "v1/city.ts" }] }] },
        ],
        stubs: { page: { name: "page", getContent: async (ctx) => ctx.targetPath + " " + ctx.pluralFileName } },
      };
      export default config;`,
    ".scaffold/ui.txt": "# pages\npages/\n  home.tsx @stub:page // first\n  odd.tsx @stub:nowhere\n",
  });
  assert.match(warningsOf(await box.apply()), /no stub "nowhere"/);
  assert.equal(box.read("resources/js/pages/home.tsx"), "resources/js/pages/home.tsx homes");
  assert.equal(box.read("api/v1/city.ts"), "api/v1/city.ts cities");
  await box.assertNoDrift();
});

test("the library follows the config, reports progress, and tells a failure after the run from one before", async (t) => {
  const source = 'export default { base: "out", structure: ["a"], hooks: { postApply() { throw "no"; } } };';
  const box = project(t, { "treeform.config.ts": source });
  const cwd = box.dir;
  await assert.rejects(api.apply({ cwd, signal: AbortSignal.abort() }), { code: "interrupted" });
  await assert.rejects(api.plan({ cwd, config: false }), { code: "no-spec" });
  assert.ok(!box.has("out"));
  const phases = [];
  const failure = await api.apply({ cwd, onProgress: ({ phase }) => phases.push(phase) }).catch((error) => error);
  assert.ok(failure instanceof api.AppliedError && box.has("out/a") && phases.length > 0);
  await api.revert({ cwd, id: failure.snapshot });
  assert.ok(!box.has("out/a"));
});
