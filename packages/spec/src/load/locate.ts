import { join, relative, resolve } from "node:path";
import { nearest, TreeformError } from "@treeform/core";
import type { Session } from "@treeform/planner";
import { attempt, listIfThere, ownersOf, parseState } from "@treeform/state";
import { warnIfOutside } from "./work-tree.ts";

export const DEFAULT_SPECS = [
  ...["tree", "yaml", "yml", "json", "toml"].map((extension) => `treeform.${extension}`),
  "structure.txt",
  "symplectic.txt",
];

/** The spec to use when none is named, as a path from the session's folder. One in the base wins over one there. */
export async function findSpecFile(session: Session): Promise<string | undefined> {
  const { base, cwd, disk, backend } = session;
  const isFile = (path: string): boolean => attempt(() => disk.stat(path))?.isFile() === true;
  const within = (folder: string): string | undefined => DEFAULT_SPECS.map((name) => join(folder, name)).find(isFile);
  const namedByState = async (): Promise<string | undefined> => {
    const owners = ownersOf(parseState(await backend.readState()));
    const specs = owners.filter((owner) => isFile(resolve(base, owner)));
    if (specs.length <= 1) {
      const spec = specs[0] && resolve(base, specs[0]);
      if (spec) warnIfOutside(session, spec);
      return spec;
    }
    const message = "no spec was named, and this folder has been made from several";
    throw new TreeformError({ code: "no-spec", message, details: specs, hint: "Name the one to use." });
  };
  const found = within(base) ?? (await namedByState()) ?? ((await hasPins(session)) ? undefined : within(cwd));
  return found && relative(cwd, found);
}

/** Whether the state pins a source for an owner, or with no owner given, for any. */
export async function hasPins({ backend }: Session, owner?: string): Promise<boolean> {
  const { settings } = parseState(await backend.readState());
  return [...settings].some(([each, { source }]) => source && (owner ?? each) === each);
}

/** Whether words that stand where a spec is expected mean a template folder or a git source. A file always wins. */
export function namesSource({ disk }: Session, words: string, from: string): boolean {
  const statOf = (path: string): ReturnType<typeof disk.stat> => attempt(() => disk.stat(resolve(from, path)));
  const stats = statOf(words);
  if (stats) return stats.isDirectory();
  const [address = "", ref] = words.split("#");
  if (ref !== undefined && address !== "" && statOf(address)?.isDirectory()) return true;
  return !templateOf(words) && /^(?:[\w.-]+@)?\w[\w+.-]+:/.test(words);
}

/** The template that an owner stands for, if it is one. */
export function templateOf(owner: string): string | undefined {
  return /^template:(.+)/.exec(owner)?.[1];
}

function templateHint(template: string | undefined): string | undefined {
  return (
    template &&
    `To follow the template, run "treeform update ${template}" or "treeform templates use ${template}". Each takes --dry-run.`
  );
}

export async function noSpecError(session: Session): Promise<TreeformError> {
  const owners = ownersOf(parseState(await session.backend.readState()));
  return new TreeformError({
    code: "no-spec",
    message: `no spec was named, and there is no treeform.tree in ${session.base}`,
    hint:
      templateHint(owners.map(templateOf).find(Boolean)) ??
      'Name a spec file, start one with "treeform init", or make one from this folder with "treeform capture --out treeform.tree".',
  });
}

export function missingSpecError({ disk }: Session, name: string, file: string): TreeformError {
  const folder = join(file, "..");
  const near = nearest(relative(folder, file), attempt(() => listIfThere(disk, folder)) ?? []);
  const hint = near
    ? `Did you mean ${join(name, "..", near)}?`
    : (templateHint(templateOf(name)) ?? 'Check the path, or start a spec with "treeform init".');
  return new TreeformError({ code: "no-spec", message: `the spec ${name} does not exist`, hint });
}
