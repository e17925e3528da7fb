import { basename } from "node:path";
import {
  type Diagnostic,
  type Entry,
  isInside,
  parentOf,
  type RelPath,
  ruleWithoutRoot,
  type Spec,
  warning,
} from "@treeform/core";
import { onDisk, type Session } from "@treeform/planner";
import type { Recorded, Settings } from "@treeform/state";
import type { UnfilledEntry } from "./unfilled.ts";

export interface Rooted {
  readonly spec: Spec;
  /** The choice to remember, if a clone in a folder of another name could not work it out. */
  readonly choice?: Settings["root"];
  readonly warnings: readonly Diagnostic[];
}

/**
 * A root line is a folder like any other, unless it is the base's own name or the user has decided.
 * `name` is the line with its variables put in. Without one, it is not taken for the base.
 */
export function resolveRoot(
  session: Session,
  spec: Spec,
  recorded: Recorded,
  decided: Settings["root"],
  name?: string,
): Rooted {
  const { root } = spec;
  if (!root) return { spec, choice: decided, warnings: [] };
  const namesBase = name === basename(session.base) && !recorded.resources.has(name as RelPath);
  const choice = decided ?? (namesBase ? "strip" : undefined);
  if (choice === "strip") return { spec: stripRoot(spec, root), choice, warnings: [] };
  return { spec, choice, warnings: choice || name !== root ? [] : suggestStripping(session, spec, root) };
}

export function stripRoot(spec: Spec, root: RelPath): Spec {
  const strip = (path: RelPath): RelPath => (isInside(path, root) ? (path.slice(root.length + 1) as RelPath) : path);
  const tops = spec.entries.filter((entry) => entry.path === root);
  const [top] = tops;
  const inherit = ({
    annotation = top?.annotation,
    include = top?.include,
    exclude = top?.exclude,
  }: Entry): Partial<Entry> => ({ annotation, include, exclude });
  return {
    ...spec,
    root: undefined,
    ...(spec.rules && { rules: spec.rules.map((rule) => ruleWithoutRoot(rule, root)) }),
    extras: spec.extras || tops.some(({ extras }) => extras) || undefined,
    entries: spec.entries
      .filter(({ path }) => path !== root && !isInside(root, path))
      .map((entry: UnfilledEntry) => ({
        ...entry,
        ...(entry.live && isInside(entry.path, root) ? { live: entry.live - root.split("/").length } : {}),
        ...(parentOf(entry.path) === root ? inherit(entry) : {}),
        path: strip(entry.path),
        from: entry.from && strip(entry.from),
      })),
  };
}

/** What would be at the top if the root were stripped. */
export function childrenOfRoot(spec: Spec, root: RelPath): RelPath[] {
  return stripRoot(spec, root).entries.flatMap(({ path }) => (parentOf(path) ? [] : path));
}

function suggestStripping(session: Session, spec: Spec, root: RelPath): Diagnostic[] {
  const exists = (path: RelPath): boolean => session.disk.lstat(onDisk(session, path)) !== undefined;
  if (exists(root)) return [];
  const children = childrenOfRoot(spec, root);
  const present = children.filter(exists);
  if (present.length === 0 || present.length * 2 < children.length) return [];
  return [
    warning({
      code: "root-line",
      message: `"${root}/" is missing, but what the spec puts in it is in the base folder`,
      hint: "Use --strip-root if that line stands for the base, or --keep-root if it does not. The choice is remembered.",
      at: spec.entries.find((entry) => entry.path === root)?.at,
    }),
  ];
}
