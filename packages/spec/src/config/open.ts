import { dirname, join, relative, resolve } from "node:path";
import { type RelPath, TreeformError } from "@treeform/core";
import { realPathOf, type SessionOptions } from "@treeform/planner";
import type { Disk } from "@treeform/state";
import { checkConfig } from "./check.ts";
import { checkEncodings } from "./encoding.ts";
import { type ProjectOptions, projectFolderOf } from "./find.ts";
import { importConfig } from "./import.ts";
import type { Config } from "./types.ts";

/** A config that has been loaded and checked, for one run. */
export interface Project {
  readonly config: Config;
  /** Absolute. */
  readonly file: string;
  /** For messages. */
  readonly name: string;
  /** Whether it is in a folder of its own, as `.scaffold/config.ts` is. */
  readonly isScaffold: boolean;
  readonly root: string;
  /** The config and the files that it imports, packages aside. */
  readonly modules: readonly string[];
  /** What stubs have given in this run. A plan can be made twice, and a stub is asked once. */
  readonly drafts: Map<RelPath, { readonly stub: string; readonly bytes: Uint8Array }>;
  /** Calls the user's code, and puts a failure in words. `what` names the code. */
  call<T>(code: string, what: string, work: () => T): Promise<Awaited<T>>;
}

/** Calls the user's own code. The command line uses it to keep what that code prints off standard output. */
export type UserCodeRunner = <T>(work: () => T) => T;

/** What the program that runs a config has to supply. */
export interface ConfigHost {
  /** Loads what the config gets from `import … from "treeform"`. */
  readonly library: () => Promise<object>;
  readonly userCodeRunner?: () => Promise<UserCodeRunner>;
  /** Hears of the config and each file that it imports, even if loading fails. */
  readonly onModule?: (file: string) => void;
}

export async function openProject(
  disk: Disk,
  file: string,
  options: ProjectOptions,
  host: ConfigHost,
): Promise<Project> {
  const cwd = resolve(options.cwd ?? ".");
  const name = relative(cwd, file);
  const library = await host.library();
  const runUserCode: UserCodeRunner = (await host.userCodeRunner?.()) ?? ((work) => work());
  const modules = new Set([file]);
  let exported: unknown;
  try {
    exported = await runUserCode(() => importConfig(disk, file, library, (module) => modules.add(module)));
  } catch (cause) {
    checkEncodings(disk, modules, cwd);
    const [first, ...details] = messageOf(cause)
      .replace(/\nRequire stack:.*/s, "")
      .split("\n");
    const message = `cannot load ${name}: ${first}`;
    const hint = "Correct it, or run without it by adding --no-config.";
    throw new TreeformError({ code: "bad-config", message, details, hint }, { cause });
  } finally {
    for (const module of modules) host.onModule?.(module);
  }
  checkEncodings(disk, modules, cwd);
  const config = checkConfig(exported, name);
  return {
    config,
    file,
    name,
    isScaffold: projectFolderOf(file) !== dirname(file),
    root: resolve(projectFolderOf(file), config.root ?? "."),
    modules: [...modules],
    drafts: new Map(),
    async call<T>(code: string, what: string, work: () => T): Promise<Awaited<T>> {
      options.signal?.throwIfAborted();
      try {
        return await unlessAborted(runUserCode(work), options.signal);
      } catch (cause) {
        options.signal?.throwIfAborted();
        const [first, ...details] = messageOf(cause).trim().split("\n");
        throw new TreeformError(
          { code, message: `${what} failed: ${first}`, details, hint: `See ${name}.` },
          { cause },
        );
      }
    },
  };
}

/** The user's code cannot be stopped, but a run need not wait for it. */
async function unlessAborted<T>(work: T, signal: AbortSignal | undefined): Promise<Awaited<T>> {
  let onAbort = (): void => {};
  const aborted = new Promise<never>((_, reject) => {
    onAbort = () => reject(signal?.reason);
  });
  signal?.addEventListener("abort", onAbort);
  try {
    return await Promise.race([work, aborted]);
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}

function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** A flag wins over the environment, and both win over the config. */
export function optionsFor(disk: Disk, { config, root, name, file }: Project, options: ProjectOptions): SessionOptions {
  const env = options.env ?? process.env;
  const own = resolve(root, config.base ?? ".");
  const given = options.base === undefined ? own : resolve(options.cwd ?? ".", options.base);
  const same = (a: string, b: string): boolean => realPathOf(disk, a) === realPathOf(disk, b);
  // Naming the project's folder is the same as running in it.
  const base = same(given, projectFolderOf(file)) && options.config === undefined ? own : given;
  const backend = options.backend ?? (env.TREEFORM_BACKEND || config.backend);
  const workspace = options.workspace ?? (env.TREEFORM_WORKSPACE || undefined);
  if (
    backend !== undefined &&
    backend !== "local" &&
    backend === config.backend &&
    workspace === undefined &&
    !same(base, own)
  ) {
    throw new TreeformError({
      code: "usage",
      message: `the backend in ${name} holds the state of ${own}, not of ${base}`,
      hint: "Give this folder its own --workspace, or add --no-config.",
    });
  }
  return {
    ...options,
    base,
    backend,
    workspace: workspace ?? config.workspace,
    keepSnapshots: options.keepSnapshots ?? config.keepSnapshots,
  };
}

/** Where structure files are looked for. A new one goes in the first. */
export function structureFolders({ file, root }: Project): string[] {
  return [...new Set([dirname(file), join(root, ".scaffold")])];
}
