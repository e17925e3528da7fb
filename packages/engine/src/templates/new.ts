/** Starts a project from a source, or from a stored or built-in template. */
import { resolve } from "node:path";
import { STATE_FILE, TreeformError } from "@treeform/core";
import type { Operation } from "@treeform/planner";
import { type LoadedSpec, namesSource, templateCounter } from "@treeform/spec";
import { loadSource } from "@treeform/spec/pins";
import { listTemplates } from "@treeform/spec/templates";
import { isTemplateName } from "@treeform/state/templates";
import { applyingSpec } from "../operations/apply.ts";
import type { Reconciled } from "../operations/reconciled.ts";
import type { ProjectSession } from "../session.ts";
import { loadStored, type UseOptions } from "./use.ts";

export interface NewProject {
  /** Set if the template names the project's folder. The run must then be in a session on this base. */
  readonly base?: string;
  operation(session: ProjectSession): Operation<Reconciled>;
}

export async function newProject(session: ProjectSession, source: string, options: UseOptions): Promise<NewProject> {
  const loaded = await load(session, source, options);
  const folder = options.mayNameFolder ? loaded.pinned?.rendered?.folderName : undefined;
  if (folder && session.disk.lstat(resolve(session.base, folder, STATE_FILE))) {
    const hint = `Run "treeform update" in it, or name the folder to use: "treeform new SOURCE ${folder}".`;
    throw new TreeformError({
      code: "project-exists",
      message: `${folder}, which the template names, is a project already`,
      hint,
    });
  }
  // The project that the command was typed in, if any, has nothing to do with the new one.
  const own = folder && loaded.pinned ? { ...loaded, pinned: { ...loaded.pinned, recorded: undefined } } : loaded;
  return {
    base: folder && resolve(session.base, folder),
    operation: (inBase) => applyingSpec(inBase, "new", own, options),
  };
}

function load(session: ProjectSession, source: string, options: UseOptions): Promise<LoadedSpec> {
  // A bare name is a template's before it is a folder's, which can always be written as ./name.
  const exists = namesSource(session, source, session.cwd) || session.disk.stat(resolve(session.cwd, source));
  const isStored = isTemplateName(source) && (!exists || listTemplates(session).some(({ name }) => name === source));
  if (isStored) return loadStored(session, source, options);
  if (options.version !== undefined) {
    const hint = "Name a branch, a tag or a commit of a git source as SOURCE#REF.";
    throw new TreeformError({ code: "usage", message: "--version is for a stored template", hint });
  }
  return loadSource(session, source, { ...options, beforeReading: templateCounter(session, options) }, true);
}
