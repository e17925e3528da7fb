/** Finds the rules that `check` applies: those of the spec, or else those of `.ls-lint.yml`. */
import { join, relative } from "node:path";
import { type Diagnostic, TreeformError, warning } from "@treeform/core";
import { toDo } from "@treeform/planner";
import { type LoadedSpec, loadSpec, rulesOfSpec, type SpecOptions, type VariableOptions } from "@treeform/spec";
import { READ, readFile } from "@treeform/state";
import type { ProjectSession } from "../session.ts";
import { type RuleSet, ruleSetOf } from "./rule-set.ts";

const LS_LINT_FILES = [".ls-lint.yml", ".ls-lint.yaml"];

export interface RuleOptions extends Omit<SpecOptions, "name">, VariableOptions {}

export interface LoadedRules {
  readonly rules: RuleSet;
  /** The spec, if there is one, even where the rules are not from it. */
  readonly loaded?: LoadedSpec;
  readonly warnings: readonly Diagnostic[];
}

export async function loadRules(session: ProjectSession, options: RuleOptions): Promise<LoadedRules> {
  const { disk, base, cwd } = session;
  if (!disk.stat(base))
    throw new TreeformError({ code: "bad-base", message: `the base ${base} does not exist`, hint: "Check its path." });
  const lsLintFile = LS_LINT_FILES.map((name) => join(base, name)).find((file) => disk.stat(file)?.isFile());
  const loaded = await specIfAny(session, options);
  const own = loaded && (await rulesOfSpec(session, loaded, options));
  // Of what reading a spec warns about, only its encoding can change what a rule means.
  const guessed = loaded?.diagnostics.filter(({ code }) => code === "guessed-encoding") ?? [];
  const warnings = [...guessed, ...(own?.warnings ?? [])];
  if (own?.rules.length) return { rules: ruleSetOf(session, own.rules), loaded, warnings };
  if (lsLintFile) {
    const name = relative(cwd, lsLintFile);
    const { lsLintRules } = await import("./ls-lint/evaluate.ts");
    const bytes = toDo(`read ${name}`, () => readFile(disk, lsLintFile, READ));
    return { rules: await lsLintRules(session, bytes, name), loaded, warnings };
  }
  const hint = 'Add "rules" to treeform.yaml or to a spec that it includes, or name a spec that has some with --file.';
  if (!loaded)
    throw new TreeformError({
      code: "no-rules",
      message: `there is neither a spec nor a .ls-lint.yml in ${base}`,
      hint,
    });
  const nothing = warning({ code: "no-rules", message: "the spec has no rules, so nothing was checked", hint });
  return { rules: ruleSetOf(session, []), loaded, warnings: [...warnings, nothing] };
}

async function specIfAny(session: ProjectSession, options: RuleOptions): Promise<LoadedSpec | undefined> {
  try {
    return await loadSpec(session, options);
  } catch (thrown) {
    // With details, the error lists several specs to choose from.
    const isAbsent = thrown instanceof TreeformError && thrown.code === "no-spec" && !thrown.diagnostics[0]?.details;
    if (isAbsent && options.spec === undefined) return undefined;
    throw thrown;
  }
}
