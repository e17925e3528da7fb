/** A line without its ending, its colour codes and its margin. `start` and `end` are those of the whole line. */
export interface Line {
  readonly start: number;
  readonly end: number;
  text: string;
  /** How many visible characters were cut from its left. */
  cut: number;
  /** For each colour code, how many visible characters come before it, and its length. */
  readonly codes: readonly (readonly [index: number, length: number])[] | undefined;
  /** From a long listing: `drwxr-xr-x`. */
  permissions: string | undefined;
  /** The ranges of `text` that were understood as something other than a name or a comment. */
  structure?: [from: number, to: number][];
  /** Why it is skipped, where more is known than that it does not read like an entry. */
  skippedAs?: string;
  /** For a row of a Markdown table, the text of the cells that do not hold its name. */
  otherCells?: string;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: colour codes and terminal links start with ESC
const ESCAPE_CODE = /\x1b(?:\[[0-?]{0,64}[@-~]|\][^\x07\x1b]{0,4096}(?:\x07|\x1b\\)|\(B)/g;
/** A terminal's "Copy as HTML" gives colours as tags. In any other text, `<b>` is a pattern. */
const HTML_COLOURS = /<(?:font color|span style)="/;
const COLOUR_TAG = /<\/?(?:font|span|pre|b)(?: (?:color|style)="[^"]{0,200}")?>/g;

/** Gives one empty line for each run of them, and nothing if there are more than `most` others. */
export function splitLines(text: string, from: number, to: number, most: number): Line[] | undefined {
  const part = text.slice(from, to);
  if (hasMoreLines(part, most)) return undefined;
  const colours = part.includes("\x1b") ? ESCAPE_CODE : HTML_COLOURS.test(part) ? COLOUR_TAG : undefined;
  const lines: Line[] = [];
  const lineText = /[^\r\n]*/y;
  let afterEmpty = false;
  for (let start = 0; start < part.length; ) {
    lineText.lastIndex = start;
    lineText.test(part);
    const end = lineText.lastIndex;
    if (end > start || !afterEmpty) lines.push(createLine(part.slice(start, end), from + start, colours));
    afterEmpty = end === start;
    start = end + (part.startsWith("\r\n", end) ? 2 : 1);
  }
  return lines;
}

export function hasMoreLines(text: string, most: number): boolean {
  if (text.length <= most * 2) return false;
  const line = /[^\r\n]+/g;
  for (let count = 0; line.test(text); ) if (++count > most) return true;
  return false;
}

function createLine(written: string, start: number, colours: RegExp | undefined): Line {
  const end = start + written.length;
  if (!colours) return { start, end, text: written.trimEnd(), cut: 0, codes: undefined, permissions: undefined };
  const codes: [number, number][] = [];
  let removed = 0;
  const text = written.replace(colours, (code, index: number) => {
    codes.push([index - removed, code.length]);
    removed += code.length;
    return "";
  });
  return { start, end, text: text.trimEnd(), cut: 0, codes, permissions: undefined };
}

/** Records that a stage understood this part of the line, so that the audit does not report its words as lost. */
export function markStructure(line: Line, from: number, to: number): void {
  line.structure ??= [];
  line.structure.push([from, to]);
}

export function cutLeft(line: Line, count: number): void {
  line.text = line.text.slice(count);
  line.cut += count;
}

/** Where a character of `line.text` is in the source. */
export function offsetOf(line: Line, index: number): number {
  const visible = line.cut + index;
  let offset = line.start + visible;
  if (!line.codes) return offset;
  for (const [before, length] of line.codes) {
    if (before > visible) break;
    offset += length;
  }
  return offset;
}

export function rangeOf(line: Line, from: number, to: number): { start: number; end: number } {
  return { start: offsetOf(line, from), end: offsetOf(line, Math.max(from, to - 1)) + (to > from ? 1 : 0) };
}
