import { dirname, join, resolve } from "node:path";
import { decodeName, type Hash, sha256, swapLineEndings, TreeformError } from "@treeform/core";
import { attempt } from "@treeform/state";
import { TEXT_LIMIT } from "./blob.ts";
import { relativeTo, type Session } from "./session.ts";

const MOST_VERSIONS = 500;

/** The top of the git work tree that the base is in. */
export function workTreeOf({ disk, base }: Pick<Session, "disk" | "base">): string | undefined {
  for (let folder = base; ; folder = dirname(folder)) {
    if (attempt(() => disk.lstat(join(folder, ".git")))) return folder;
    if (dirname(folder) === folder) return undefined;
  }
}

/** A file's path as a code host knows it: from the top of its work tree. Undefined if it lies outside. */
export function pathInWorkTree({ disk, cwd }: Session, file: string): string | undefined {
  const here = disk.realPath(cwd);
  // The work tree that the command runs in comes first, since a submodule's files are known by their path in it.
  const tops = [here, dirname(file)].flatMap((base) => workTreeOf({ disk, base }) ?? []);
  return [...tops, here]
    .map((top) => relativeTo(disk, disk.realPath(top), file))
    .find((path) => !path.startsWith("../"));
}

export interface HookPlaces {
  readonly top: string;
  /** The repository's own folder, which its linked work trees share. */
  readonly repository: string;
  readonly hooks: string;
}

/** Only git knows where hooks are, after `core.hooksPath` at any level of its config and linked work trees. */
export async function hookPlaces(session: Session): Promise<HookPlaces> {
  const top = workTreeOf(session);
  const ask = async (...args: string[]): Promise<string> => {
    const output = top && (await git({ ...session, base: top }, ["rev-parse", ...args]));
    if (top && output) return resolve(top, decodeName(output).replace(/\n$/, ""));
    throw new TreeformError({
      code: "no-git",
      message: top ? `git cannot read the repository in ${top}` : `${session.base} is not in a git work tree`,
      hint: top ? 'Check that git is installed, and that "git status" works there.' : 'Run "git init" first.',
    });
  };
  return {
    top: await ask("--show-toplevel"),
    repository: await ask("--git-common-dir"),
    hooks: await ask("--git-path", "hooks"),
  };
}

/** What git prints, or undefined if it fails or is not installed. Paths are never patterns. */
async function git({ base, env }: Session, args: readonly string[], maxBuffer = 2 ** 30): Promise<Buffer | undefined> {
  const { execFile } = process.getBuiltinModule("node:child_process");
  return new Promise((done) => {
    const options = { cwd: base, env, encoding: "buffer", maxBuffer } as const;
    execFile("git", ["--literal-pathspecs", ...args], options, (error, output) => done(error ? undefined : output));
  });
}

export async function trackedFiles(session: Session): Promise<string[]> {
  const output = await git(session, ["ls-files", "-z"]);
  if (output) return decodeName(output).split("\0").filter(Boolean);
  const message = `git cannot list the files in ${session.base}`;
  throw new TreeformError({ code: "no-git", message, hint: "--git-only needs git, and a base inside a work tree." });
}

/** Looks through the committed versions of some files, newest first, for the one with this hash. */
export async function findInHistory(
  session: Session,
  files: readonly string[],
  hash: Hash,
): Promise<Uint8Array | undefined> {
  if (!workTreeOf(session)) return undefined;
  for (const file of files) {
    const options = [
      "--format=",
      "--raw",
      "--no-abbrev",
      "--no-color",
      "--no-show-signature",
      "--root",
      "-m",
      "--follow",
    ];
    const log = await git(session, ["log", ...options, `--max-count=${MOST_VERSIONS}`, "--", file]);
    const ids = Array.from(log?.toString().matchAll(/^:\d+ \d+ ([0-9a-f]+) ([0-9a-f]+) /gm) ?? [], (line) =>
      line.slice(1),
    );
    for (const id of new Set(ids.flat())) {
      const bytes = /[^0]/.test(id) ? await git(session, ["cat-file", "blob", id], TEXT_LIMIT) : undefined;
      // git may have stored it with other line endings.
      const match = bytes && [bytes, swapLineEndings(bytes)].find((form) => form && sha256(form) === hash);
      if (match) return match;
    }
  }
  return undefined;
}
