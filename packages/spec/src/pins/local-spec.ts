import { join } from "node:path";
import { TreeformError } from "@treeform/core";
import type { Recorded } from "@treeform/state";
import type { SpecFile } from "../load/loaded-spec.ts";
import type { SpecSession } from "../session.ts";
import { templateOwner } from "../templates/catalog.ts";
import { openSource } from "../templates/fetch.ts";
import { specBytes } from "../templates/load.ts";
import { defaultName, parseSource } from "../templates/source.ts";
import { ownerOfSource } from "./load.ts";

export interface LocalSpec extends SpecFile {
  readonly confinedTo: string;
  ownerIn(recorded: Recorded): string;
}

/** The spec of a template folder, read where it lies. Undefined for any other source, and for one that is at fault. */
export async function localSpecOf(session: SpecSession, words: string): Promise<LocalSpec | undefined> {
  try {
    const source = parseSource(session, words, session.cwd);
    if (source.kind !== "local") return undefined;
    const opened = await openSource(session, source, () => session.fetches.scratch());
    const { spec: name, files, root } = opened;
    if (name === undefined) return undefined;
    return {
      name,
      file: join(files, name),
      bytes: await specBytes(session, opened, name),
      confinedTo: root,
      ownerIn: (recorded) => ownerOfSource(session, recorded, words) ?? templateOwner(defaultName(source)),
    };
  } catch (thrown) {
    if (thrown instanceof TreeformError) return undefined;
    throw thrown;
  }
}
