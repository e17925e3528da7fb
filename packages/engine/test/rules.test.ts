import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { withoutConfig } from "../src/open.ts";
import { isInCase, spellInCase } from "../src/rules/cases.ts";
import { check } from "../src/rules/check.ts";
import { failingPaths, hasLsLint, randomCase, writeCase } from "./support/ls-lint.ts";

function folder(t, files = {}) {
  const top = fs.mkdtempSync(path.join(os.tmpdir(), "treeform-"));
  t.after(() => fs.rmSync(top, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.join(top, name.endsWith("/") ? name : path.dirname(name)), { recursive: true });
    if (!name.endsWith("/")) fs.writeFileSync(path.join(top, name), content);
  }
  return top;
}

const empty = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));
const verdictIn = (cwd, options = {}) => withoutConfig({ cwd, env: {} }, (session) => check(session, options));
const pathsOf = ({ violations }) => [...new Set(violations.map((each) => each.path))].sort();
const withRule = (rule, options) => ({ input: JSON.stringify({ rules: [rule] }), ...options });

test("each kind of rule finds just the paths that break it", async (t) => {
  const top = folder(t, {
    ...empty(
      "Top.ts .Hidden.ts src/ok.ts src/ok.test.ts src/Bad.d.ts src/Sub/useIt.ts src/[id].ts src/ok.js test/ok.spec.ts",
    ),
    ...empty("packages/a/README.md packages/b/README.txt packages/c/ packages/a/node_modules/x/.env vendor/Lib/X.ts"),
    "run.sh": "#!/bin/sh\n",
    "late.sh": "\n#!/bin/sh\n",
    "crlf.bat": "a\r\nb\r\n",
    "wide.txt": Buffer.from("\ufeffCopyright", "utf16le"),
  });
  const cases = [
    [{ for: "*.ts", name: "kebab-case" }, "Top.ts"],
    [{ for: "src/**/*.ts", name: ["kebab-case", "/^use[A-Z]/"] }, "src/Bad.d.ts src/[id].ts"],
    [{ for: "src/[id].ts", name: "kebab-case" }, "src/[id].ts"],
    [{ for: "src/[A-Z]*.{js,ts}", name: "!/^b/i" }, "src/Bad.d.ts"],
    [{ for: "**/", name: "lowercase" }, "src/Sub vendor/Lib"],
    [{ for: ["**/", "**/X.*"], except: "vendor", name: "lowercase" }, "src/Sub"],
    [{ for: "src/**", except: "src/*", name: "lowercase" }, "src/Sub/useIt.ts"],
    [{ for: "packages/*/", require: "README.md" }, "packages/b packages/c"],
    [{ for: "packages/*/", require: "README*" }, "packages/c"],
    [{ for: "packages/*/", require: "README.{md,txt}" }, "packages/c"],
    [{ for: "packages/*/", require: "README.md/" }, "packages/a packages/b packages/c"],
    [{ for: "src/*.ts", except: "**/*.{test,d}.ts", require: "{stem}.test.ts" }, "src/[id].ts"],
    [{ for: "src/{ok,Bad.d}.ts", require: "../test/{stem}.spec.*" }, "src/Bad.d.ts"],
    [{ for: "src/*/", require: "../../{parent}/ok.ts" }, ""],
    [{ require: ["src/", "LICENSE"] }, "."],
    [{ forbid: "**/.env" }, "packages/a/node_modules/x/.env"],
    [{ forbid: "**/node_modules" }, "packages/a/node_modules"],
    [{ forbid: "vendor/**" }, "vendor/Lib/X.ts"],
    [{ forbid: "*.sh", except: "run.sh" }, "late.sh"],
    [{ for: "src/*.ts", forbid: "{stem}.js" }, "src/ok.js"],
    [{ for: "**/*", maxSize: 10 }, "late.sh wide.txt"],
    [{ for: "*.sh", contains: "^#!" }, "late.sh"],
    [{ for: "*.sh", contains: "/^#!/m" }, ""],
    [{ for: "*.{sh,txt}", contains: "!/copyright/i" }, "wide.txt"],
    [{ for: "*.bat", contains: ["/^a$/m", "a\\nb"] }, ""],
    [{ for: "*.bat", contains: "!/\\r/" }, "crlf.bat"],
    [{ for: "packages/*/", count: "..2" }, "packages"],
    [{ for: "packages/*/", except: "packages/c", count: 2 }, ""],
    [{ for: "docs/*.md", count: "1.." }, "docs"],
  ];
  for (const [rule, paths] of cases) {
    const verdict = await verdictIn(top, withRule(rule));
    assert.deepEqual([pathsOf(verdict).join(" "), verdict.warnings], [paths, []], JSON.stringify(rule));
  }
  const slip = await verdictIn(top, withRule({ for: "packages/*", require: "README.md" }));
  assert.match(slip.warnings[0].message, /matches no file, and a folder such as "packages\/a"/);
});

test("no expression or glob can hang a check", async (t) => {
  const name = `${"a".repeat(200)}b`;
  const top = folder(t, { [name]: name.repeat(1000) });
  const rule = { for: ["*", `${"*a".repeat(40)}c`, `${"**/".repeat(40)}c`], name: "/^(a+)+$/", contains: "^(a|aa)+$" };
  assert.deepEqual(
    (await verdictIn(top, withRule(rule))).violations.map((each) => each.check),
    ["name", "contains"],
  );
  await assert.rejects(verdictIn(top, withRule({ forbid: "{a,b}".repeat(30) })), { code: "limit" });
});

test("names are spelt in each case, unless a sign would be lost", () => {
  const cases = [
    ["HTMLParser", "kebab-case", "html-parser"],
    ["my file (1)", "snake_case", "my_file_1"],
    ["v2Api", "SCREAMING_SNAKE_CASE", "V2_API"],
    ["get-URL", "camelCase", "getUrl"],
    ["été_chaud", "PascalCase", "ÉtéChaud"],
    ["日本_Go", "kebab-case", "日本-go"],
    ["Cafe\u0301", "kebab-case", "cafe\u0301"],
    ["_app", "kebab-case", undefined],
    ["[userId]", "kebab-case", undefined],
  ];
  for (const [name, nameCase, spelt] of cases) {
    assert.deepEqual([isInCase(name, nameCase), spellInCase(name, nameCase)], [false, spelt], name);
    assert.ok(spelt === undefined || isInCase(spelt, nameCase), spelt);
  }
});

test("with .ls-lint.yml, the paths that fail are those that ls-lint reports", {
  skip: !hasLsLint || process.platform !== "linux",
}, async (t) => {
  let failing = 0;
  for (let seed = 1; seed <= Number(process.env.TREEFORM_LS_LINT_CASES ?? 30); seed++) {
    const [top, given] = [folder(t), randomCase(seed)];
    writeCase(top, given);
    const expected = failingPaths(top);
    assert.deepEqual(pathsOf(await verdictIn(top)), expected, `seed ${seed}\n${given.config}`);
    failing += expected.length;
  }
  assert.ok(failing > 100);
});

test("in .ls-lint.yml anchors work, the more exact glob wins, and a bad rule is an error on its line", async (t) => {
  const config = "_base: &base\n  .js: kebab-case\nls:\n  <<: *base\n  '**':\n    .js: PascalCase\n  src/*: *base\n";
  const top = folder(t, { ".ls-lint.yml": config, ...empty("Top.js lib/Ok.js src/a/Bad.js src/a/ok.js") });
  assert.deepEqual(pathsOf(await verdictIn(top)), ["Top.js", "src/a/Bad.js"]);
  for (const rule of ["kebap-case", "exists:x", "regex:(", "[kebab-case]"]) {
    fs.writeFileSync(path.join(top, ".ls-lint.yml"), `ls:\n  .js: ${rule}\n`);
    await assert.rejects(verdictIn(top), ({ diagnostics: [{ at }] }) => at.start > 4, rule);
  }
});

test("the globs of a rule match names in either Unicode form", async (t) => {
  for (const [typed, saved] of [
    ["NFC", "NFD"],
    ["NFD", "NFC"],
  ]) {
    const top = folder(t, empty("café/a.log café/thé.log cafe/b.log".normalize(saved)));
    const rule = { forbid: "café/*.log".normalize(typed), except: "**/thé.*".normalize(typed) };
    assert.deepEqual(pathsOf(await verdictIn(top, withRule(rule))), ["café/a.log".normalize(saved)]);
  }
});
