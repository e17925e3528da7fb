import { isAscii } from "node:buffer";
import { decodeName, encodeName } from "../names.ts";
import { type DecodedText, decodeAnyText } from "./decode.ts";
import { addsNonAscii, encodeAs, encodeText } from "./encode.ts";
import type { Hunk } from "./hunks.ts";
import { type Change, diffLines, groupChanges } from "./line-diff.ts";
import { dominantEnding, isText, type Line, readText, type Text, toLatin1, writeText } from "./lines.ts";
import { toPlain } from "./plain.ts";

interface Versions<T> {
  readonly base: T;
  readonly mine: T;
  readonly spec: T;
}

type Range = readonly [start: number, end: number];

/** Lines of mine that the spec's lines replace, or clash with. */
interface Region {
  readonly mine: Range;
  readonly spec: Range;
  readonly clash: boolean;
}

const OPEN = "<<<<<<< mine";
const DIVIDE = "=======";
const CLOSE = ">>>>>>> spec";
const MARKER = /(?:^(?:\xef\xbb\xbf)?|\n)(?:<{7} mine|>{7} spec)\r?(?:\n|$)/;
/** Clashes with no more common lines than this between them are easier to read as one. */
const CLASH_GAP = 3;
const CLASH_CONTEXT = 2;

/** One outer marker is enough: a clash that is half cleared up is not resolved. `=======` alone is ordinary text. */
export function hasMarkers(bytes: Uint8Array): boolean {
  return MARKER.test(toLatin1(toPlain(bytes).bytes));
}

export interface Merged {
  readonly clean: boolean;
  readonly bytes: Uint8Array;
}

/**
 * Carries the change from `base` to `spec` into `mine`. Binary files that both changed clash, and give `mine`.
 * Undefined if the result could be in two encodings.
 */
export function merge(versions: Versions<Uint8Array>): Merged | undefined {
  const all = [versions.base, versions.mine, versions.spec];
  if (!all.every(isText)) return mergeWhole(versions);
  if (all.every((bytes) => !toPlain(bytes).saved)) return mergeLines(versions);
  const decoded = mapVersions(versions, decodeAnyText);
  const { clean, bytes } = mergeLines(mapVersions(decoded, ({ text }) => encodeName(text)));
  const encoded = encodeMerged(decodeName(Buffer.from(bytes)), decoded, isAscii(versions.mine));
  return encoded && { clean, bytes: encoded };
}

/** The result is saved as mine was, as long as no character has to cross between Unicode and a guessed code page. */
function encodeMerged(
  text: string,
  { mine, spec }: Versions<DecodedText>,
  isMineAscii: boolean,
): Uint8Array | undefined {
  if (!spec.doubtful) return encodeText(text, mine);
  // A file and its source that are both in a code page are taken to be in the same one, and ASCII fits any.
  const fits = mine.doubtful ? mine.encoding === spec.encoding : isMineAscii && mine.encoding === "utf-8";
  if (fits) return encodeAs(text, { ...mine, encoding: spec.encoding });
  return addsNonAscii(text, mine.text) ? undefined : encodeText(text, mine);
}

/** The places where a merge clashes, each with a few lines around it, as a diff from mine to the spec's version. */
export function clashesOf(versions: Versions<Uint8Array>): Hunk[] {
  const texts = mapVersions(versions, (bytes) => readText(toPlain(bytes).bytes));
  const { mine, spec } = texts;
  const clashes = align(texts).flatMap((wide) => (wide.clash ? narrow(wide, mine.lines, spec.lines) : []));
  const signed = (sign: string, { lines }: Text, start: number, end: number): string[] =>
    lines.slice(start, end).map(({ text }) => sign + Buffer.from(text, "latin1").toString());
  return clashes.map(({ mine: [start, end], spec: [specStart, specEnd] }, index) => {
    const above = signed(" ", mine, Math.max(start - CLASH_CONTEXT, clashes[index - 1]?.mine[1] ?? 0), start);
    const below = signed(" ", mine, end, Math.min(end + CLASH_CONTEXT, clashes[index + 1]?.mine[0] ?? Infinity));
    const around = above.length + below.length;
    return {
      oldStart: start - above.length + 1,
      oldLines: end - start + around,
      newStart: Math.max(specStart - above.length, 0) + 1,
      newLines: specEnd - specStart + around,
      lines: [...above, ...signed("-", mine, start, end), ...signed("+", spec, specStart, specEnd), ...below],
    };
  });
}

function mergeLines(versions: Versions<Uint8Array>): Merged {
  const texts = mapVersions(versions, readText);
  const { base, mine, spec } = texts;
  const regions = align(texts);
  const clean = !regions.some((region) => region.clash);

  const usual = dominantEnding(mine.lines) ?? dominantEnding(spec.lines) ?? "\n";
  // A CR that ended its file needs only an LF to end a line.
  const lines = weave(mine.lines, spec.lines, regions).map(
    (line): Line => (line.ending ? line : { text: line.text, ending: line.text.endsWith("\r") ? "\n" : usual }),
  );
  const last = lines.at(-1);
  const ended = isEnded(mine) === isEnded(base) ? isEnded(spec) : (isEnded(mine) ?? isEnded(spec));
  if (last?.text && ended === false && (clean || last.text !== CLOSE)) lines[lines.length - 1] = unended(last);
  return { clean, bytes: writeText({ bom: mine.bom === base.bom ? spec.bom : mine.bom, lines }) };
}

function mergeWhole({ base, mine, spec }: Versions<Uint8Array>): Merged {
  if (Buffer.compare(mine, base) === 0) return { clean: true, bytes: spec };
  return { clean: Buffer.compare(spec, base) === 0 || Buffer.compare(spec, mine) === 0, bytes: mine };
}

function mapVersions<T, U>({ base, mine, spec }: Versions<T>, map: (version: T) => U): Versions<U> {
  return { base: map(base), mine: map(mine), spec: map(spec) };
}

function isEnded({ lines }: Text): boolean | undefined {
  const last = lines.at(-1);
  return last && last.ending !== "";
}

function unended({ text }: Pick<Line, "text">): Line {
  return { text, ending: "" };
}

/**
 * To git, a last line with no newline differs from the same line with one, and that can shift its whole alignment. So
 * its view comes first. Only a clash at the very end may be due to the newline alone, and earns a second look.
 */
function align(texts: Versions<Text>): Region[] {
  const strict = findRegions(
    mapVersions(texts, ({ lines }) => lines.map(({ text, ending }) => (ending ? text : `${text}\n`))),
  );
  const last = strict.at(-1);
  const clashAtEnd = last?.clash && last.mine[1] === texts.mine.lines.length;
  if (!clashAtEnd || ![texts.base, texts.mine, texts.spec].map(isEnded).includes(false)) return strict;
  return findRegions(mapVersions(texts, ({ lines }) => lines.map((line) => line.text)));
}

/** Walks through one side's changes, and tells where a place in the base is on that side. */
class Cursor {
  private index = 0;
  shift = 0;

  constructor(private readonly changes: readonly Change[]) {}

  get nextStart(): number {
    return this.changes[this.index]?.oldStart ?? Number.POSITIVE_INFINITY;
  }

  /** Passes the next change, and returns where it ends in the base. */
  take(): number {
    const change = this.changes[this.index++];
    if (change) this.shift = change.newEnd - change.oldEnd;
    return change?.oldEnd ?? 0;
  }
}

/** Changes that overlap or touch in the base form one region, as in diff3. */
function findRegions(lines: Versions<readonly string[]>): Region[] {
  const inMine = new Cursor(diffLines(lines.base, lines.mine));
  const inSpec = new Cursor(diffLines(lines.base, lines.spec));
  const regions: Region[] = [];
  while (Number.isFinite(inSpec.nextStart)) {
    let end = Math.min(inMine.nextStart, inSpec.nextStart);
    const mineStart = end + inMine.shift;
    const specStart = end + inSpec.shift;
    let mineChanged = false;
    let specChanged = false;
    while (inMine.nextStart <= end || inSpec.nextStart <= end) {
      const side = inMine.nextStart <= end ? inMine : inSpec;
      end = Math.max(end, side.take());
      if (side === inMine) mineChanged = true;
      else specChanged = true;
    }
    if (!specChanged) continue;
    const mine: Range = [mineStart, end + inMine.shift];
    const spec: Range = [specStart, end + inSpec.shift];
    if (mineChanged && sameLines(lines.mine.slice(...mine), lines.spec.slice(...spec))) continue;
    regions.push({ mine, spec, clash: mineChanged });
  }
  return regions;
}

function sameLines(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((line, row) => line === b[row]);
}

/** Mine with the regions applied. Lines that are not from mine have no ending yet. */
function weave(mine: readonly Line[], spec: readonly Line[], regions: readonly Region[]): Line[] {
  const lines: Line[] = [];
  const add = (more: readonly Line[]): void => {
    for (const line of more) lines.push(line);
  };
  let done = 0;
  for (const region of regions.flatMap((wide) => (wide.clash ? narrow(wide, mine, spec) : wide))) {
    add(mine.slice(done, region.mine[0]));
    if (region.clash) add([unended({ text: OPEN }), ...mine.slice(...region.mine), unended({ text: DIVIDE })]);
    add(spec.slice(...region.spec).map(unended));
    if (region.clash) add([unended({ text: CLOSE })]);
    done = region.mine[1];
  }
  add(mine.slice(done));
  return lines;
}

/** Leaves outside the markers what both sides agree on. */
function narrow(region: Region, mine: readonly Line[], spec: readonly Line[]): Region[] {
  const [mineStart] = region.mine;
  const [specStart] = region.spec;
  const changes = diffLines(
    mine.slice(...region.mine).map((line) => line.text),
    spec.slice(...region.spec).map((line) => line.text),
  );
  return groupChanges(changes, CLASH_GAP).map(({ span }) => ({
    mine: [mineStart + span.oldStart, mineStart + span.oldEnd],
    spec: [specStart + span.newStart, specStart + span.newEnd],
    clash: true,
  }));
}
