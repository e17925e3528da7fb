/** Brace lists and ranges: `{a,b}`, `{01..16}`, `{a..f}`, `{0..100..10}`. Other braces are part of the name. */

/** Counted and measured first, so that a huge one is refused before anything is made. */
export interface Braces {
  readonly count: number;
  readonly longest: number;
  expand(): string[];
}

const MAX_NESTING = 32;
/** A longer name is left whole, and so is refused as a path. */
const LONGEST_WRITTEN = 65_536;
const RANGE = /^(?:(-?\d{1,30})\.\.(-?\d{1,30})|([a-z])\.\.([a-z])|([A-Z])\.\.([A-Z]))(?:\.\.-?(\d{1,30}))?$/;
const TOKEN = /\{\{[^{},]{0,200}?(?:\|[^{}]{0,200})?\}\}|[{},]|[^{},]+/g;

/** Gives nothing for a name that has nothing to expand. */
export function parseBraces(name: string): Braces | undefined {
  if (name.length > LONGEST_WRITTEN || !name.includes("{") || !/,|\.\./.test(name)) return undefined;
  // For each open brace: its alternatives so far, each a run of parts.
  const open: Braces[][][] = [];
  const top: Braces[] = [];
  const run = (): Braces[] => open.at(-1)?.at(-1) ?? top;
  let expands = false;
  let last = "";
  for (const [token] of name.matchAll(TOKEN)) {
    const group = token === "}" ? open.pop() : undefined;
    if (group) {
      const range = group.length === 1 && group[0]?.length === 1 ? parseRange(last) : undefined;
      expands ||= range !== undefined || group.length > 1;
      run().push(
        range ?? (group.length > 1 ? either(group.map(joined)) : joined([text("{"), ...group.flat(), text("}")])),
      );
    } else if (token === "{" && open.length < MAX_NESTING) open.push([[]]);
    else if (token === "," && open.length > 0) open.at(-1)?.push([]);
    else run().push(text(last === "," && open.length > 0 ? token.trimStart() : token));
    last = token;
  }
  return expands && open.length === 0 ? joined(top) : undefined;
}

function text(value: string): Braces {
  return { count: 1, longest: value.length, expand: () => [value] };
}

function either(options: readonly Braces[]): Braces {
  return {
    count: options.reduce((sum, { count }) => sum + count, 0),
    longest: options.reduce((most, { longest }) => Math.max(most, longest), 0),
    expand: () => options.flatMap((option) => option.expand()),
  };
}

function joined(parts: readonly Braces[]): Braces {
  const append = (starts: string[], part: Braces): string[] => {
    const ends = part.expand();
    return starts.flatMap((start) => ends.map((end) => start + end));
  };
  return {
    count: parts.reduce((product, { count }) => product * count, 1),
    longest: parts.reduce((sum, { longest }) => sum + longest, 0),
    expand: () => parts.reduce(append, [""]),
  };
}

function parseRange(written: string): Braces | undefined {
  const match = RANGE.exec(written);
  if (!match) return undefined;
  const [first = "", last = ""] = match.slice(1, 7).filter((part) => part !== undefined);
  const isNumeric = match[1] !== undefined;
  const numberOf = (end: string): bigint => BigInt(isNumeric ? end : end.charCodeAt(0));
  const from = numberOf(first);
  const distance = numberOf(last) - from;
  const step = (BigInt(match[7] ?? 1) || 1n) * (distance < 0n ? -1n : 1n);
  const longest = Math.max(first.length, last.length);
  const width = /^-?0\d/.test(first) || /^-?0\d/.test(last) ? longest : 0;
  const spell = (value: bigint): string => {
    if (!isNumeric) return String.fromCharCode(Number(value));
    return value < 0n ? `-${String(-value).padStart(width - 1, "0")}` : String(value).padStart(width, "0");
  };
  const count = Number(distance / step) + 1;
  return {
    count,
    longest,
    expand: () => Array.from({ length: count }, (_, index) => spell(from + step * BigInt(index))),
  };
}
