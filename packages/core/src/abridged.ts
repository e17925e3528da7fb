/**
 * An abridged spec has one entry, a stand-in, in the place of a range or of a long run of ordinary entries. It goes
 * through includes, sources and patterns as any spec does, only to be counted, and is never applied. So a spec that
 * those would take past the limit is refused before its entries are made.
 */
import { type Span, TreeformError } from "./diagnostics.ts";
import { LIMITS } from "./limits.ts";

/** A spec with fewer entries is expanded in a moment, so abridging it would gain nothing. */
export const WORTH_ABRIDGING = 50_000;
/** Fewer entries in a row are kept as they are, because a pattern has to know the names that are beside it. */
export const SHORTEST_ABRIDGED_RUN = 1000;
/** With more entries than this left over, counting ahead would cost about as much as it could save. */
export const LONGEST_ABRIDGED = 20_000;

/** A stand-in is a number, so that tree text can have it in a range: this mark, then a serial number and the count. */
export const STAND_IN_MARK = "9081726354";
const STAND_IN = new RegExp(String.raw`${STAND_IN_MARK}\d{6}(\d{7})`, "g");

/** The part of a name that stands for `count` names. `serial` tells it from others with the same count. */
export function standIn(count: number, serial: number): string {
  const digits = (number: number, width: number): string => String(number).padStart(width, "0");
  return STAND_IN_MARK + digits(serial, 6) + digits(Math.min(count, LIMITS.entries + 1), 7);
}

/** How many paths one path of an abridged spec stands for. */
export function pathsBehind(path = ""): number {
  let count = 1;
  if (!path.includes(STAND_IN_MARK)) return count;
  for (const { 0: all, 1: factor, index } of path.matchAll(STAND_IN)) {
    // In a quoted name the range was not expanded, so it is there with both its ends.
    const range = `{${all}..${all}}`;
    if (!path.startsWith(range, index - 1) && !path.endsWith(range, index + all.length + 1)) count *= Number(factor);
  }
  return count;
}

/** How many entries there are, or would be if the spec were not abridged. */
export function entriesBehind(entries: readonly { readonly path: string }[], isAbridged = true): number {
  return isAbridged ? entries.reduce((sum, { path }) => sum + pathsBehind(path), 0) : entries.length;
}

/** The only error of an abridged spec that holds for the whole spec too. */
export class TooManyEntriesError extends TreeformError {
  /** `through` is what multiplies the entries, such as "includes". */
  constructor(through: string, hint: string, at?: Span) {
    const message = `with its ${through}, the spec has more than ${LIMITS.entries.toLocaleString("en-US")} entries`;
    super({ code: "limit", message, hint, at });
  }
}
