/** Finds which part of a document holds the listing. */
import { type Fence, findFences } from "@treeform/core";
import type { Log } from "../log.ts";
import type { Region } from "../syntax.ts";
import { isDirRow } from "../terminal/dir-tables.ts";

const PLAIN_INFO = /^(?:|te?xt|plain(?:text)?|none|ascii|markdown|md|(?:ba|z)?sh|shell|console|cmd|powershell)$/i;
const TREE_INFO = /^(?:tree(?:form|view)?|filetree|tss|stx)(?:\s|$)/i;
const BRANCH = /(?:[├└┣┗╰╠╚][─━═┬]{0,8}|[|+`\\][-_─]{2,8}|\|-|│─{1,8})\s{0,4}[^\s\u2500-\u257f|+-]/;
const NAME = /^[\s>*+`[-]{0,200}[^\s"'=;:]{0,300}(?:\/|[./\\][\w-]{1,20})[`*?]{0,3}(?:$|\]\(|:\s|\s{2}|\s[#/@(<←–—-])/;
/** A row of a Markdown table that starts with a folder or a file. */
const TABLE_ROW = /^\| {0,8}[`*[]{0,3}[\w./-]{1,200}(?:\/|\.[a-z]{1,4})[`*\]]{0,3}[ (]/;

export interface Regions {
  readonly region: Region;
  /** The other parts that look like listings. */
  readonly others?: readonly Region[];
  /** They are all fences marked `tree`. */
  readonly named?: boolean;
}

export function findRegions(log: Log): Regions {
  const { text } = log.source;
  const fences = findFences(text);
  if (fences.length === 0) return { region: { start: 0, end: text.length } };
  const gaps: Region[] = [...fences, undefined].map((fence, index) => ({
    start: fences[index - 1]?.outerEnd ?? 0,
    end: fence?.outerStart ?? text.length,
  }));
  const candidates = [...fences.map(contentOf), ...gaps]
    .map((region) => ({ region, score: scoreOf(text, region) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const [best, ...others] = candidates;
  if (best) {
    const rivals = others.filter(({ region, score }) =>
      best.score >= NAMED_TREE ? score >= NAMED_TREE : region.fence || score >= DRAWN,
    );
    // A block of code in the middle of a list cuts it in two.
    const rest = best.region.fence ? [] : gaps.filter((gap) => gap !== best.region && hasListItem(text, gap));
    const regions = new Set([...rivals.map(({ region }) => region), ...rest]);
    return { region: best.region, others: [...regions], named: best.score >= NAMED_TREE };
  }
  const [first] = fences;
  if (first && fences.length === 1) return { region: contentOf(first) };
  const nothing = { start: first?.outerStart ?? 0, end: first?.outerStart ?? 0 };
  const message = "none of the fenced blocks looks like a listing of files and folders";
  log.error(nothing, { code: "not-a-listing", message, hint: 'Open the block that you mean with "```tree".' });
  return { region: nothing };
}

function hasListItem(text: string, { start, end }: Region): boolean {
  return (text.slice(start, end).match(/^ *[-*+] .*/gm) ?? []).some((line) => NAME.test(line));
}

function contentOf({ start, end, info, margin }: Fence): Region {
  return { start, end, fence: { info, margin } };
}

// A fence that says it is a tree beats a drawing, which beats a list of names; then the longest wins.
const NAMED_TREE = 2 ** 50;
const DRAWN = 2 ** 25;

function scoreOf(text: string, { start, end, fence }: Region): number {
  const lines = text.slice(start, end).match(/[^\r\n]+/g) ?? [];
  const branches = lines.filter((line) => BRANCH.test(line) && !/[|│]\s?$/.test(line)).length;
  if (fence && TREE_INFO.test(fence.info)) return NAMED_TREE + lines.length;
  const plain = !fence || PLAIN_INFO.test(fence.info);
  if (branches > 0 && (plain || branches * 3 >= lines.length)) return DRAWN + branches;
  const names = lines.filter((line) => NAME.test(line) || TABLE_ROW.test(line) || isDirRow(line)).length;
  // Outside a fence, one name on a line of its own is more often the title of a block than a listing.
  if (!fence) return names > 1 ? names : 0;
  // People mark a listing with a language to have its comments coloured.
  const isListing = plain || (names * 2 > lines.length && lines.some((line) => /^\s*[\w.-]+\/(?:\s|$)/.test(line)));
  return isListing && names * 3 >= lines.length && names > 0 ? names + 0.5 : 0;
}
