import { join } from "node:path";
import { TreeformError } from "@treeform/core";
import { readAbridged } from "@treeform/formats";
import { parseState } from "@treeform/state";
import { folderOfSpec } from "../load/files.ts";
import { respelled } from "../load/letter-case.ts";
import { ownerOf, type SpecFile, type SpecOptions } from "../load/loaded-spec.ts";
import type { SpecSession } from "../session.ts";
import type { TemplateFiles } from "../templates/load.ts";
import { countAbridged, type ExpandOptions } from "./expand.ts";

/**
 * Refuses tree text that its includes, sources or patterns would take past the limit on entries, before its ranges are
 * expanded. Whatever this lets through is counted again once it has been read.
 */
export async function countAhead(
  session: SpecSession,
  given: SpecFile,
  options: SpecOptions & ExpandOptions,
  template?: { readonly owner: string; readonly root: string },
): Promise<void> {
  if (!session.specs.keepsEntries || given.from) return;
  const abridged = await readAbridged(given.bytes, { name: given.name, format: options.format }, "multiplied");
  if (!abridged) return;
  let recorded: ReturnType<typeof parseState>;
  try {
    recorded = parseState(await session.backend.readState());
  } catch (thrown) {
    // The run reads the state too, and knows what to say about one that is damaged.
    if (thrown instanceof TreeformError) return;
    throw thrown;
  }
  const { file } = given;
  const owner = respelled(session, recorded, template?.owner ?? options.name ?? ownerOf(session, file));
  const folder = folderOfSpec(session, given);
  await countAbridged(
    session,
    { spec: abridged.spec, format: "tree", file, folder, owner, confinedTo: template?.root, diagnostics: [] },
    recorded,
    options,
  );
}

/** As `countAhead`, for the spec of a template folder, a git source or a pin. */
export async function countTemplateAhead(
  session: SpecSession,
  template: TemplateFiles,
  owner: string,
  options: ExpandOptions,
): Promise<void> {
  const { spec: name, files, root } = template;
  if (name === undefined) return;
  const bytes = await (await import("../templates/load.ts")).specBytes(session, template, name);
  await countAhead(session, { name, file: join(files, name), bytes }, options, { owner, root });
}
