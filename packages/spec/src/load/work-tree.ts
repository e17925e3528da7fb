import { join, relative } from "node:path";
import { checkPath, STATE_FILE, warning } from "@treeform/core";
import { realPathOf, type Session, workTreeOf } from "@treeform/planner";
import { Checkouts, slashed, warnOnce } from "@treeform/state";

/** The way from the base to a path in the same work tree, or in the base itself where there is no git. */
export function pathInWorkTree(session: Session, path: string): string | undefined {
  const real = realPathOf(session.disk, path);
  const fromTop = slashed(relative(workTreeOf(session) ?? session.base, real));
  if (fromTop !== "" && typeof checkPath(fromTop) !== "string") return undefined;
  const way = slashed(relative(session.base, real));
  return way.split("/")[0] === ".." ? way : `./${way}`;
}

/**
 * A committed state may come from a pull request, and so may name any file on this machine. But a spec may also be kept
 * outside the work tree on purpose, so this is no error. A state that git does not track is the user's own.
 */
export function warnIfOutside(session: Session, spec: string): void {
  const state = join(session.base, STATE_FILE);
  if (pathInWorkTree(session, spec) || !new Checkouts(session).of(state)?.tracked(state)) return;
  const name = relative(session.cwd, spec);
  const message = `the committed ${STATE_FILE} names the spec ${name}, which is not a part of this work tree`;
  const hint = "If that is the spec you mean, name it in the command. If not, see who changed the state.";
  warnOnce(session, warning({ code: "outside-spec", message, hint }));
}
