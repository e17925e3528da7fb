import { TreeformError } from "@treeform/core";
import { readAbridged } from "@treeform/formats";
import { parseState } from "@treeform/state";
import { folderOfSpec } from "../load/files.ts";
import { respelled } from "../load/letter-case.ts";
import { ownerOf, type SpecFile, type SpecOptions } from "../load/loaded-spec.ts";
import type { SpecSession } from "../session.ts";
import { countAbridged, type ExpandOptions } from "./expand.ts";

/**
 * Refuses tree text that its includes, sources or patterns would take past the limit on entries, before its ranges are
 * expanded. Whatever this lets through is counted again once it has been read.
 */
export async function countAhead(
  session: SpecSession,
  named: SpecFile,
  options: SpecOptions & ExpandOptions,
): Promise<void> {
  if (!session.specs.keepsEntries) return;
  const template =
    named.from === "source"
      ? await (await import("../pins/local-spec.ts")).localSpecOf(session, named.name)
      : undefined;
  const given = template ?? named;
  if (given.from) return;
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
  const owner = respelled(session, recorded, options.name ?? template?.ownerIn(recorded) ?? ownerOf(session, file));
  const folder = folderOfSpec(session, given);
  await countAbridged(
    session,
    { spec: abridged.spec, format: "tree", file, folder, owner, confinedTo: template?.confinedTo, diagnostics: [] },
    recorded,
    options,
  );
}
