import { join, relative } from "node:path";
import { ancestorsOf, IgnoreList, type RelPath, readIgnoreFile, throwIfErrors } from "@treeform/core";
import type { Session } from "@treeform/planner";
import { attempt, READ, readFile, slashed, warnOnce } from "@treeform/state";
import { mayRead } from "../load/confinement.ts";

const IGNORE_FILE = ".treeformignore";

/** Takes an absolute path. */
export type IgnoreTest = (path: string, isFolder: boolean) => boolean;

/** What the `.treeformignore` at the top of a template keeps out of projects, which includes that file itself. */
export function ignoredInTemplate(session: Session, folder: string): IgnoreTest {
  const { disk } = session;
  const file = join(folder, IGNORE_FILE);
  if (!attempt(() => disk.stat(file))?.isFile() || !mayRead(session, folder, file)) return () => false;
  const { lines, diagnostics } = readIgnoreFile(readFile(disk, file, READ), IGNORE_FILE);
  throwIfErrors(diagnostics);
  for (const each of diagnostics) warnOnce(session, each);
  const rules = new IgnoreList(lines);
  return (path, isFolder) => {
    const name = slashed(relative(folder, path));
    if (name === "" || name === ".." || name.startsWith("../")) return false;
    const isInIgnored = ancestorsOf(name as RelPath).some((each) => rules.decide(each, true));
    return name === IGNORE_FILE || isInIgnored || rules.decide(name, isFolder) === true;
  };
}
