// What a cookiecutter or copier template must not do: show a secret, run a hook unasked, or read what is not its own.
import assert from "node:assert/strict";
import { test } from "node:test";
import { sandbox } from "./support/sandbox.ts";

const skip = process.platform === "win32" && "needs sh";

function release(kit, tag, changes) {
  kit.write(changes).commit();
  kit.git("tag", tag);
  return `file://${kit.dir}`;
}

test("nothing that is made from a secret is recorded or shown", { skip }, async (t) => {
  const box = sandbox(t, { "../values.yml": "token: hunter2\npassword: another-secret\n" });
  const kit = box.sibling("kit");
  const config = `token: {secret: true, default: none, validator: "{% if '!' in token %}{{ token }} is bad{% endif %}"}
url: "pg://{{ token }}"\n`;
  const url = release(kit, "v1", {
    "copier.yml": config,
    part: "{{ token|upper }}",
    "a.jinja": "{% include 'pa' ~ 'rt' %}\n2\n3\n4\n5\n",
    "b.jinja": "{{ url|upper }}",
    "readme.jinja": "{{ 'Commit no password' }}",
  });
  const said = [
    await box.refuses(`new ${url} . --yes --vars token=hunter2!`, /\*\*\* is bad/),
    await box.ok(`new ${url} . --yes --var-file ../values.yml`),
  ];
  box.write({ a: "HUNTER2\n2\nmine\n4\n5\n" }).commit();
  release(kit, "v2", {
    "copier.yml": `${config}other: "{{ token }}"\n_tasks: ["false {{ token }}"]\n`,
    "a.jinja": "{% include 'pa' ~ 'rt' %}\n2\n3\n4\ntheirs\n",
    "b.jinja": "{{ url|upper }}!",
  });
  said.push(await box.ok("update --dry-run --skip-hooks --var-file ../values.yml"));
  // The version to merge from needs the secret too, and this clone gets it only at the prompt.
  const clone = box.clone("clone", "--depth=1");
  const env = { TREEFORM_HOME: `${box.top}/empty` };
  const { stderr } = await clone.run("update --unsafe --vars other=x", { env, answers: ["hunter2", "y"] });
  assert.match(stderr, /task of the template failed.*false \{\{ token \}\}/s);
  assert.deepEqual([clone.read("a"), clone.read("b")], ["HUNTER2\n2\nmine\n4\ntheirs\n", "PG://HUNTER2!"]);
  assert.doesNotMatch(JSON.stringify([said, box.read(".state.json"), clone.read(".state.json")]), /hunter2|another-/i);
});

test("consent holds for one template's hooks, and for no version older than the project's", { skip }, async (t) => {
  const box = sandbox(t);
  const files = (name) => ({
    "cookiecutter.json": '{"slug": "x"}',
    "hooks/post_gen_project.sh": `#!/bin/sh\necho ${name} >> ${box.top}/ran\necho ${name} $$ >> ${name[0]}\n`,
    [`{{cookiecutter.slug}}/${name[0]}`]: "",
  });
  const [a, b] = [box.sibling("a"), box.sibling("b")];
  release(a, "unseen", files("a0"));
  await box.ok(`new ${release(a, "one", files("a1"))} . --yes --unsafe`);
  await box.ok(`new ${release(b, "one", files("b1"))} . --yes --unsafe`);
  await box.ok("plan", { env: { TREEFORM_VAR_unrelated: "1" } });
  box.write({ a: "mine\n", "../ran": "" }).commit();
  release(a, "two", { ...files("a2"), "hooks/post_gen_project.sh": "#!/bin/sh\necho theirs > a\n" });
  release(b, "two", files("b2"));

  const clone = box.clone("clone", "--depth=1");
  const env = { TREEFORM_HOME: `${box.top}/empty` };
  await clone.refuses("update", /a at .*the hooks of .* too.*b at .*--unsafe/s, { env, answers: ["y", "n"] });
  assert.equal(box.read("../ran"), "");
  await clone.run("update a --yes --unsafe", { env });
  assert.match(box.read("../ran"), /^(?:a1\n)+$/);
});

test("a template that reaches too far, or asks for too much, is refused", async (t) => {
  const data = (path) => ({ "copier.yml": `_external_data: {d: ${path}}`, "a.jinja": "{{ _external_data.d }}" });
  const nested = (name) => `{% yield ${name} from range(500) %}{{ ${name} }}{% endyield %}`;
  const yielding = (name) => `{% yield ${name} from range(200001) %}{% endyield %}`;
  for (const [files, message] of [
    [data(".env"), /neither a mapping nor a list/],
    [data("../missing.yml"), /outside the project/],
    [data(".git/config"), /belongs to git/],
    [{ "copier.yml": "!include ../missing.yml", a: "" }, /outside the template/],
    [{ "copier.yml": "token: {secret: true, default: x}", "{{ token }}.txt": "" }, /secret into the name/],
    [{ "copier.yml": "_exclude: [\"{{ 'a\\\\n' * 200000 }}\"]", a: "" }, /patterns have more than/],
    [{ "copier.yml": "_envops: {newline_sequence: abc}", a: "" }, /newline sequence/],
    [{ "cookiecutter.json": '{"_new_lines": "abc"}' }, /not a line ending/],
    [{ "copier.yml": "", [yielding("n")]: "" }, /yield tags make more than/],
    // Rendering these before they are counted would run into the limit on steps.
    [{ "copier.yml": "", [`${nested("a")}/${nested("b")}`]: "" }, /yield tags make more than/],
  ]) {
    const box = sandbox(t, { ".env": "KEY=1\n" });
    box.sibling("kit").write(files);
    await box.refuses("new ../kit . --yes --vars token=hunter2", message);
  }
});

test("each place that one text is rendered for gets random values of its own", async (t) => {
  const box = sandbox(t, {
    "../copier/copier.yml": "",
    "../copier/{% yield n from 'ab' %}{{ n }}{% endyield %}.jinja": "{{ make_secret() }}",
    "../copier/place.jinja": "{{ _copier_conf.src_path }}",
    "../cookie/cookiecutter.json": '{"slug": "x", "ids": {"c": "{{ uuid4() }}", "d": "{{ uuid4() }}"}}',
    "../cookie/{{cookiecutter.slug}}/c": "{{ cookiecutter.ids.c }}",
    "../cookie/{{cookiecutter.slug}}/d": "{{ cookiecutter.ids.d }}",
    "../key": "{{ uuid4() }}",
    "../spec.json": JSON.stringify({ entries: [..."ef"].map((path) => ({ path, source: "key", render: "jinja" })) }),
  });
  for (const command of ["new ../copier .", "new ../cookie .", "apply ../spec.json"])
    assert.match((await box.ok(`${command} --yes`)).stderr, /can work them out/, command);
  assert.equal(new Set([..."abcdef"].map((path) => box.read(path))).size, 6);
  assert.equal(box.read("place"), "../copier");
  assert.equal((await box.ok("plan ../spec.json --detailed-exitcode")).stderr, "");
});
