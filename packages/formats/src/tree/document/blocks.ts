/** Joins the listings of one document, where they are parts of one tree and not versions or details of it. */
import { isError, LIMITS, type Spec } from "@treeform/core";
import { Log } from "../log.ts";
import { isPartOfProject } from "../names/known-names.ts";
import type { Region } from "../syntax.ts";
import type { Regions } from "./region.ts";

/** How many other blocks are tried. Each has to be parsed, so a long document would otherwise be slow. */
const MAX_BLOCKS = 50;

type Read = (region: Region, log: Log) => Spec;

export function joinBlocks(first: Spec, { others = [], named }: Regions, read: Read, log: Log): Spec {
  let spec = first;
  for (const [index, region] of others.entries()) {
    const at = { start: region.start, end: region.start };
    if (index < MAX_BLOCKS && (named || (region.fence && isSiblingOf(spec, region, read, log)))) {
      spec = join(spec, read(region, log));
      if (spec.entries.length > LIMITS.entries) {
        const message = `the blocks come to more than ${LIMITS.entries.toLocaleString("en")} entries`;
        log.error(at, { code: "limit", message, hint: "Split the spec." });
        return { entries: [] };
      }
      const hint = 'Open the blocks that you mean with "```tree".';
      if (!named)
        log.warn(at, { code: "joined-listing", message: "this block was read as part of the same tree", hint });
    } else {
      const hint = 'Open each block that you mean with "```tree".';
      log.warn(at, { code: "skipped-listing", message: "this part also looks like a listing, and was not read", hint });
    }
  }
  return spec;
}

/** `client/` in one block and `server/` in another, where neither is a closer look at a folder of the other. */
function isSiblingOf(spec: Spec, region: Region, read: Read, { source }: Log): boolean {
  if (!topsOf(spec).every(isPartOfProject)) return false;
  const trial = new Log(source);
  const other = read(region, trial);
  const isApart = (one: Spec, from: Spec): boolean =>
    topsOf(one).every(
      (top) => isPartOfProject(top) && !from.entries.some(({ path }) => `/${path}/`.includes(`/${top}/`)),
    );
  return other.root !== undefined && !trial.diagnostics().some(isError) && isApart(other, spec) && isApart(spec, other);
}

function topsOf({ entries }: Spec): string[] {
  return [...new Set(entries.map(({ path }) => path.split("/", 1).join()))];
}

function join(one: Spec, other: Spec): Spec {
  const includes = [...(one.includes ?? []), ...(other.includes ?? [])];
  return {
    entries: one.entries.concat(other.entries),
    ...(one.root && one.root === other.root && { root: one.root }),
    ...((one.extras || other.extras) && { extras: true }),
    ...(includes.length > 0 && { includes }),
  };
}
