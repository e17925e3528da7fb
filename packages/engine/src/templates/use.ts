/** Using a template is an ordinary run, with the template as its owner and less trust in the spec. */
import { warning } from "@treeform/core";
import { changedError, type Operation } from "@treeform/planner";
import { type LoadedSpec, templateCounter } from "@treeform/spec";
import { loadVersion, type RenderOptions, readRecorded } from "@treeform/spec/pins";
import { templateOwner } from "@treeform/spec/templates";
import { ownersOf } from "@treeform/state";
import { applyingSpec } from "../operations/apply.ts";
import type { ApplyOptions, Reconciled } from "../operations/reconciled.ts";
import type { ProjectSession } from "../session.ts";
import { openStored } from "./stored-version.ts";

export interface UseOptions extends ApplyOptions, RenderOptions {
  /** Default: the template's current one. */
  readonly version?: string;
}

export async function loadStored(session: ProjectSession, name: string, options: UseOptions): Promise<LoadedSpec> {
  const owner = options.name ?? templateOwner(name);
  const recorded = await readRecorded(session);
  const pinned = recorded.settings.get(owner)?.source;
  const version = await openStored(session, name, options.version, pinned);
  if (!pinned && options.version === undefined && ownersOf(recorded).includes(owner)) {
    const message = `${owner} has no pin yet, so there is no telling whether the stored ${name} is older than this project's`;
    session.warn(
      warning({ code: "unknown-order", message, hint: 'Check what changes. "treeform revert" undoes the run.' }),
    );
  }
  await templateCounter(session, options)(version, () => owner);
  return loadVersion(session, version, owner, pinned, options);
}

export async function usingTemplate(
  session: ProjectSession,
  name: string,
  options: UseOptions,
): Promise<Operation<Reconciled>> {
  const loaded = await loadStored(session, name, options);
  const operation = applyingSpec(session, "templates use", loaded, options);
  return {
    ...operation,
    async plan(recorded, stateText) {
      const plan = await operation.plan(recorded, stateText);
      // If it was removed meanwhile, the plan may have seen only a part of it.
      if (!session.disk.stat(loaded.folder)) throw changedError(templateOwner(name));
      return plan;
    },
  };
}
