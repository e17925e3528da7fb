import { LONGEST_ABRIDGED, type RelPath, SHORTEST_ABRIDGED_RUN, type Spec, standIn } from "@treeform/core";
import { inOwnPath, runsOf, type UnfilledEntry } from "./unfilled.ts";

/** Inside a pattern even a short run is worth abridging, because each instance repeats it. */
const SHORTEST_IN_PATTERN = 10;

/** Abridges a spec that has been read whole. Undefined if too much of it would be left. */
export function abridgeEntries(spec: Spec): Spec | undefined {
  const entries: UnfilledEntry[] = [];
  for (const run of runsOf(spec.entries)) {
    const rest: UnfilledEntry[] = [];
    const shortest = inOwnPath(run[0]).some(({ angled }) => angled) ? SHORTEST_IN_PATTERN : SHORTEST_ABRIDGED_RUN;
    // The root line may be stripped, so it has to stay itself.
    for (const entry of run) (run.length < shortest || spec.root?.startsWith(entry.path) ? entries : rest).push(entry);
    const [first] = rest;
    if (first) {
      const path = (commonStart(rest) + standIn(rest.length, entries.length)) as RelPath;
      entries.push({ path, type: "file", raw: first.raw, live: first.live, at: first.at });
    }
    if (entries.length > LONGEST_ABRIDGED) return undefined;
  }
  return { ...spec, entries };
}

function commonStart(entries: readonly UnfilledEntry[]): string {
  let start: string = entries[0]?.path ?? "";
  for (const { path } of entries) while (!path.startsWith(start)) start = start.slice(0, -1);
  return start;
}
