/** An editor has no current folder, so this works out the base and the config of a spec from where the spec is. */
import { devNull } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { type Diagnostic, decodeAnyText, STATE_FILE, TreeformError, warning } from "@treeform/core";
import { realPathOf, relativeTo, type Session, withSession } from "@treeform/planner";
import { CONFIG_NAMES, DEFAULT_SPECS, type Group, isFile, type ProjectOptions, projectFolderOf } from "@treeform/spec";
import { type ConfigHost, isInline, type Project, structureFileOf } from "@treeform/spec/config";
import { attempt, type Disk, readIfThere, realDisk, withSeparator } from "@treeform/state";
import { withConfig } from "../config/session.ts";
import { withoutConfig } from "../open.ts";
import type { ProjectSession } from "../session.ts";
import { withBuffers } from "./buffers.ts";
import { Configs } from "./configs.ts";

export interface WorkspaceOptions extends ProjectOptions, Omit<ConfigHost, "onModule"> {
  /** Whether the code in `folders` may be run. */
  readonly trusted: boolean;
  readonly folders: readonly string[];
}

/** A session for one open spec. It cannot write. */
export interface EditorSession extends ProjectSession {
  /** Absolute. */
  readonly file: string;
  /** The spec from the session's folder, which is also the name of its source in spans. */
  readonly spec: string;
  /** Why the spec's config is not in use. The base and the roots of groups are then unknown. */
  readonly configProblem?: Diagnostic;
}

export class Workspace {
  /** The text of each open spec, by `pathOf` its file. */
  readonly buffers = new Map<string, string>();
  private readonly disk: Disk;
  private readonly folders: readonly string[];
  private readonly configs: Configs;

  constructor(private readonly options: WorkspaceOptions) {
    this.disk = options.disk ?? realDisk;
    this.folders = options.folders.map((folder) => this.realFolder(folder));
    this.configs = new Configs(this.disk, options);
  }

  /** As in a spec's owner, the links above a file are resolved, and one that is the file itself is not. */
  pathOf(file: string): string {
    return join(this.realFolder(dirname(file)), basename(file));
  }

  /** The config nearest to a file, else that of a workspace folder. It is not run. */
  findConfig(file: string | undefined): string | undefined {
    return this.configIn([...(file ? this.foldersAbove(this.pathOf(file)) : []), ...this.folders]);
  }

  async on<T>(given: string, work: (session: EditorSession) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const file = this.pathOf(given);
    const buffers = new Map(this.buffers);
    const disk = withBuffers(this.disk, (path) => buffers.get(path));
    const { trusted, env = process.env, cwd = ".", base } = this.options;
    // A plan may look in git's history. A repository's own settings can make git run a program or go to the network.
    const git = trusted ? { GIT_NO_LAZY_FETCH: "1" } : { GIT_DIR: devNull };
    const { home, project, configProblem } = await this.locate(file, disk);
    const plain = {
      ...this.options,
      cwd: home,
      base: base && resolve(cwd, base),
      env: { ...env, ...git },
      disk,
      signal,
    };
    const spec = relative(home, file);
    const start = (session: ProjectSession): Promise<T> => work({ ...session, file, spec, configProblem });
    return project ? withConfig(project, plain, start) : withoutConfig(plain, start);
  }

  private async locate(
    file: string,
    disk: Disk,
  ): Promise<{ home: string; project?: Project; configProblem?: Diagnostic }> {
    const above = this.foldersAbove(file);
    const own =
      above.find((folder) => this.isRecordedIn(folder, file)) ??
      above.filter((folder) => basename(folder) === ".scaffold").map(dirname)[0] ??
      (DEFAULT_SPECS.includes(basename(file)) ? dirname(file) : undefined);
    const config = this.options.config === false ? undefined : this.configIn(above);
    if (!config) return { home: own ?? dirname(file) };
    const home = projectFolderOf(config);
    const project = await this.load(config);
    // A spec with a base of its own further down is a project of its own, unless the config names it.
    if ("code" in project) return own && own !== home ? { home: own } : { home, configProblem: project };
    if (!own || [home, resolve(project.root, project.config.base ?? ".")].includes(own)) return { home, project };
    const isNamed = await withSession({ cwd: home, disk, backend: "local" }, async (session) =>
      [undefined, ...(project.config.groups ?? [])].some((group) => isFileOf(session, project, group, file)),
    );
    return isNamed ? { home, project } : { home: own };
  }

  private async load(config: string): Promise<Project | Diagnostic> {
    if (!this.options.trusted || !this.folders.some((folder) => isWithin(config, folder))) {
      const message = `${relative(projectFolderOf(config), config)} is not run, because it is not in a trusted workspace`;
      return warning({ code: "untrusted", message, hint: "Trust its folder to use its base, groups and stubs." });
    }
    try {
      return await this.configs.open(config);
    } catch (error) {
      if (!(error instanceof TreeformError)) throw error;
      return warning({ code: error.code, message: error.message, hint: "Correct the config, and save it." });
    }
  }

  private configIn(folders: readonly string[]): string | undefined {
    const { config, cwd = "." } = this.options;
    if (config) return this.pathOf(resolve(cwd, config));
    const names = folders.flatMap((folder) => CONFIG_NAMES.map((name) => join(folder, name)));
    return names.find((name) => isFile(this.disk, name));
  }

  /** Nearest first, up to the outermost workspace folder. Outside those, only up to the folder that holds `.scaffold`. */
  private foldersAbove(file: string): string[] {
    const all: string[] = [];
    for (let folder = dirname(file); folder !== all.at(-1); folder = dirname(folder)) all.push(folder);
    const top = all.findLastIndex((folder) => this.folders.includes(folder));
    return all.slice(0, Math.max(top, all.findIndex((folder) => basename(folder) === ".scaffold") + 1) + 1);
  }

  /** A search of the text is enough to tell, and costs far less than parsing the state at each keystroke. */
  private isRecordedIn(folder: string, file: string): boolean {
    const bytes = attempt(() => readIfThere(this.disk, join(folder, STATE_FILE)));
    const state = bytes && decodeAnyText(bytes).text;
    const owner = JSON.stringify(relativeTo(this.disk, folder, file));
    for (const [owners] of state?.matchAll(/"owners":\s*\[(?:\s*"(?:[^"\\]|\\.)*",?)*/g) ?? [])
      if (owners.includes(owner)) return true;
    return false;
  }

  private realFolder(folder: string): string {
    return attempt(() => realPathOf(this.disk, resolve(folder))) ?? folder;
  }
}

/** Whether a file is the structure file of a group, or with no group, of the config itself. */
export function isFileOf(session: Session, project: Project, group: Group | undefined, file: string): boolean {
  const { disk } = session;
  if (group && isInline(group)) return false;
  return realPathOf(disk, structureFileOf(session, project, group)) === realPathOf(disk, file);
}

function isWithin(file: string, folder: string): boolean {
  return file.startsWith(withSeparator(folder));
}
