import { resolve } from "node:path";
import type { RelPath } from "@treeform/core";
import { ownersOf, type Recorded } from "@treeform/state";
import { folderOfSpec, parseFile, readNamedSpec } from "../load/files.ts";
import { type LoadedSpec, ownerOf, type SpecFile, type SpecOptions } from "../load/loaded-spec.ts";
import type { SpecProvider, SpecSession } from "../session.ts";
import { ownersFrom } from "./find.ts";
import { groupOwner, projectInputs, structureFileOf } from "./groups.ts";
import type { Project } from "./open.ts";
import { parseByPlugin, pluginFor } from "./plugins.ts";
import { configured, groupFilesOf, loadProject, onlySpecOf } from "./specs.ts";
import { withStubs } from "./stubs.ts";

/** Gives a session the specs that a config declares, and adds its stubs and plugins to any that is named. */
export class ConfigProvider implements SpecProvider {
  constructor(readonly project: Project) {}

  async find(session: SpecSession): Promise<string> {
    return (await onlySpecOf(session, this.project)) ?? this.project.name;
  }

  async read(session: SpecSession, { spec, input }: SpecOptions): Promise<SpecFile> {
    const { project } = this;
    const meansConfig = spec === undefined ? input === undefined : resolve(session.cwd, spec) === project.file;
    if (!meansConfig) return readNamedSpec(session, { spec, input });
    const only = await onlySpecOf(session, project);
    if (only !== undefined) return { ...(await readNamedSpec(session, { spec: only })), byConfig: true };
    const structureFiles = groupFilesOf(session, project);
    return { name: project.name, bytes: new Uint8Array(), isConfig: true, structureFiles };
  }

  async parse(session: SpecSession, given: SpecFile, options: SpecOptions): Promise<LoadedSpec> {
    if (given.isConfig) return session.reading(() => loadProject(session, this.project, options));
    const parsed = options.format === undefined && (await this.parseByPlugin(session, given));
    if (!parsed) return parseFile(session, given, options);
    const owner = options.name ?? ownerOf(session, given.file);
    return { ...parsed, format: "json", file: given.file, folder: folderOfSpec(session, given), owner };
  }

  async complete(session: SpecSession, file: SpecFile, parsed: LoadedSpec, options: SpecOptions): Promise<LoadedSpec> {
    if (file.isConfig) return parsed;
    const replaces = file.byConfig && options.name === undefined ? ownerOf(session, this.project.file) : undefined;
    return { ...(await configured(session, this.project, parsed, options)), replaces };
  }

  get keepsEntries(): boolean {
    const { config, isScaffold } = this.project;
    return !isScaffold && !config.groups?.length && !config.plugins?.length;
  }

  hasPluginFor(name: string): boolean {
    return pluginFor(this.project, name) !== undefined;
  }

  parseByPlugin(session: SpecSession, file: SpecFile): ReturnType<SpecProvider["parseByPlugin"]> {
    return parseByPlugin(session, this.project, file);
  }

  withStubs(session: SpecSession, loaded: LoadedSpec): LoadedSpec {
    return withStubs(session, this.project, loaded);
  }

  ownFiles(session: SpecSession): RelPath[] {
    return projectInputs(session, this.project);
  }

  groupOwners(session: SpecSession, recorded: Recorded, { spec, name }: SpecOptions): string[] {
    const { project } = this;
    const { groups = [] } = project.config;
    const file = spec === undefined ? undefined : resolve(session.cwd, spec);
    const owners = ownersOf(recorded);
    const ifRecorded = (wanted: readonly string[]): string[] => wanted.filter((owner) => owners.includes(owner));
    if (name !== undefined) return owners.includes(name) ? [] : ifRecorded([groupOwner(session, project, name)]);
    if (file === project.file) {
      const only = groups.length > 0 ? [] : [ownerOf(session, structureFileOf(session, project))];
      return [...ownersFrom(recorded, ownerOf(session, file)), ...ifRecorded(only)];
    }
    const named = groups.filter((group) => structureFileOf(session, project, group) === file);
    return ifRecorded(named.map((group) => groupOwner(session, project, group.name)));
  }
}
