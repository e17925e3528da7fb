/** `check` and `check --accept`. */
import { resolve } from "node:path";
import { type Diagnostic, decodeAnyText, type RelPath, type Rule, TreeformError, warning } from "@treeform/core";
import {
  type DiagnosticReport,
  IgnoreRules,
  reportDiagnostic,
  type Session,
  toDo,
  warnIfUnfinished,
  withLock,
} from "@treeform/planner";
import { attempt, READ, readFile, warnOnce } from "@treeform/state";
import { ACCEPTED_FILE, type Accepted, readAccepted, writeAccepted } from "@treeform/state/accepted";
import { type ProjectSession, withIgnores } from "../session.ts";
import type { Subject } from "./evaluate.ts";
import { type LoadedRules, loadRules, type RuleOptions } from "./load.ts";
import { ruleSetOf, type Verdict, verdictOn, withStagedOnly } from "./rule-set.ts";
import { type Narrowing, openSubject } from "./subject.ts";
import { hasErrors, keyOfViolation, reportViolation, type ViolationReport } from "./violation.ts";

export interface CheckOptions extends RuleOptions, Narrowing {
  /** Paths to pass over, as gitignore patterns. */
  readonly ignore?: readonly string[];
}

/** A list of rules at the top level of YAML, JSON or TOML. */
const RULES_KEY = /^rules\s*[:=]\s*(?:\[|(?:#.*\s*)*-)|"rules"\s*:\s*\[|^\[\[rules\]\]/m;

/** Other commands take the spec in this place. Here that would check one file's name, and pass. */
function warnIfSpecIsNamed(session: Session, { paths = [], spec }: CheckOptions): void {
  const [path, ...others] = paths;
  if (spec !== undefined || !path || others.length > 0 || !/\.(?:ya?ml|jsonc?|toml|tree)$/.test(path)) return;
  const { disk, cwd } = session;
  const file = resolve(cwd, path);
  const bytes = attempt(() => (disk.stat(file)?.isFile() ? readFile(disk, file, READ) : undefined));
  if (!bytes || !(path.endsWith(".tree") || RULES_KEY.test(decodeAnyText(bytes).text))) return;
  const message = `only the path ${path} is checked, and it is not read as the spec`;
  warnOnce(
    session,
    warning({ code: "spec-as-path", message, hint: "To check the folder by it, name it with --file." }),
  );
}

export function subjectFor(
  session: ProjectSession,
  { rules }: LoadedRules,
  options: CheckOptions,
  onDisk = false,
): Promise<Subject> {
  warnIfSpecIsNamed(session, options);
  return openSubject(session, { ...withIgnores(session, options), followsGit: rules.followsGit, onDisk });
}

/** It writes nothing and waits for no lock. */
export async function check(session: ProjectSession, options: CheckOptions): Promise<Verdict> {
  const loaded = await loadRules(session, options);
  // Rules need no state, so a check does not connect to a shared backend only to ask this.
  if (!session.backend.shared) await warnIfUnfinished(session);
  const verdict = await verdictOn(session, loaded.rules, await subjectFor(session, loaded, options));
  return { ...verdict, warnings: [...loaded.warnings, ...verdict.warnings] };
}

/** The verdict of a spec's rules, for the commands that report drift. With `alsoStaged`, git's index is checked too. */
export async function checkRules(
  session: Session,
  rules: readonly Rule[],
  ignore: readonly string[] | undefined,
  alsoStaged = false,
): Promise<Verdict & Pick<Subject, "base">> {
  const ruleSet = ruleSetOf(session, rules);
  const subject = await openSubject(session, { ignore, followsGit: true });
  const verdict = await verdictOn(session, ruleSet, subject);
  if (!alsoStaged) return { ...verdict, base: subject.base };
  const index = await openSubject(session, { ignore, followsGit: true, staged: true });
  return { ...withStagedOnly(verdict, (await verdictOn(session, ruleSet, index)).violations), base: subject.base };
}

/**
 * Records the violations that there are now, so that later checks pass them over. A check of the whole base replaces
 * the list, which drops those that have been mended, and a narrowed one adds to it.
 */
export async function acceptViolations(
  session: ProjectSession,
  options: CheckOptions & { readonly dryRun?: boolean },
): Promise<Verdict> {
  const { disk, base } = session;
  const loaded = await loadRules(session, options);
  const subject = await subjectFor(session, loaded, options);
  const { violations, warnings } = await verdictOn(session, loaded.rules, subject, []);
  const isWhole = subject.base.isSelected && !options.ignore?.length;
  const updateList = (write: boolean): boolean => {
    const before = isWhole ? soundList(session) : readAccepted(disk, base);
    const after = new Map(
      [...(isWhole ? [] : (before ?? [])), ...violations].map((each) => [keyOfViolation(each), each]),
    );
    const isSame = (each: Accepted): boolean =>
      after.has(keyOfViolation(each)) && after.get(keyOfViolation(each))?.offBy === each.offBy;
    const differs = before?.length !== after.size || !before.every(isSame);
    if (differs && write) toDo(`write ${ACCEPTED_FILE}`, () => writeAccepted(disk, base, [...after.values()]));
    return differs;
  };
  if (!options.dryRun && updateList(false)) await withLock(session, "check --accept", async () => updateList(true));
  const all = [...loaded.warnings, ...warnings, ...(violations.length > 0 ? ignoredWarning(session) : [])];
  return { violations: [], accepted: violations.length, mended: 0, warnings: all };
}

/** Accepting again is the way out of a list that git could not merge. */
function soundList({ disk, base }: Session): Accepted[] | undefined {
  try {
    return readAccepted(disk, base);
  } catch (error) {
    if (error instanceof TreeformError && error.code === "accepted-damaged") return undefined;
    throw error;
  }
}

function ignoredWarning(session: Session): Diagnostic[] {
  if (!IgnoreRules.ofGit(session).hides(ACCEPTED_FILE as RelPath, false)) return [];
  const message = `git ignores ${ACCEPTED_FILE}, so in another clone these violations will not be accepted`;
  return [warning({ code: "accepted-ignored", message, hint: `Commit it with "git add --force ${ACCEPTED_FILE}".` })];
}

export interface CheckReport {
  /** Whether there is no violation at the level `error`. */
  readonly passed: boolean;
  readonly violations: readonly ViolationReport[];
  /** How many more there are, which have been accepted. */
  readonly accepted: number;
  readonly warnings: readonly DiagnosticReport[];
}

export function reportVerdict({ violations, accepted, warnings }: Verdict): CheckReport {
  return {
    passed: !hasErrors(violations),
    violations: violations.map(reportViolation),
    accepted,
    warnings: warnings.map(reportDiagnostic),
  };
}
