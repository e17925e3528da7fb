/** Reads the left of a line: indentation, guides, and the branch or bullet before the name. */
import type { Line } from "../document/lines.ts";

export interface Prefix {
  readonly kind: "none" | "branch" | "bullet";
  /** Where the rest of the line starts. */
  readonly length: number;
  /** The column of the branch or bullet; without one, that of the name. */
  readonly column: number;
  /** How many vertical lines pass on the left. */
  readonly guides: number;
  /** The length of the branch or bullet, by which some listings show depth: `|--`, `|----`. */
  readonly markLength: number;
  /** The branch is a corner, which closes its folder. */
  readonly last: boolean;
  /** No space comes between the branch and the name. */
  readonly touchesName: boolean;
}

export const NO_PREFIX: Prefix = {
  kind: "none",
  length: 0,
  column: 0,
  guides: 0,
  markLength: 0,
  last: false,
  touchesName: false,
};

/** What only the whole listing can tell. */
interface Drawing {
  /** How many underscores make a branch in `|____name`; any more belong to the name. */
  readonly underscores: number;
  /** Lines are written `-src`, `--main.c` or `+src`. */
  readonly dashes: boolean;
  /** Lines are written `| _src`. */
  readonly spaced: boolean;
}

export const PLAIN_DRAWING: Drawing = { underscores: 2, dashes: false, spaced: false };

/** Reads the prefixes of one listing. A line mostly has that of the line before, and then shares its value. */
export function prefixReader(lines: readonly Line[], isTyped: boolean): (text: string) => Prefix {
  const drawing = drawingOf(lines, isTyped);
  let prefix = NO_PREFIX;
  let written: string | undefined;
  return (text) => {
    if (written !== undefined && isLetter(text.charCodeAt(written.length)) && text.startsWith(written)) return prefix;
    prefix = readPrefix(text, drawing);
    written = isLetter(text.charCodeAt(prefix.length)) ? text.slice(0, prefix.length) : undefined;
    return prefix;
  };
}

function drawingOf(lines: readonly Line[], isTyped: boolean): Drawing {
  let underscores = Number.POSITIVE_INFINITY;
  let dashed = 0;
  let spaced = 0;
  let written = 0;
  for (const { text } of lines) {
    if (text !== "") written++;
    if (/^[\s|]*\| _[^\s_]/.test(text)) spaced++;
    // SvelteKit's files do start with a plus.
    const match = /^[\s|]*(?:[|\\](_+)|-+[\w./]|\+(?!page|layout|server|error)[\w./])/.exec(text);
    if (match?.[1]) underscores = Math.min(underscores, match[1].length);
    else if (match && !match[0].includes("|-")) dashed++;
  }
  // No person indents a name that starts with a dash, and means the dash.
  const dashes =
    (dashed > 1 && dashed * 2 > written) ||
    (isTyped && (lines.some(({ text }) => /^(?:\s+|--)-+[a-z]/i.test(text)) || isHeadedByDash(lines)));
  return { underscores, dashes, spaced: spaced > 2 && spaced >= written - 1 };
}

/** `-src` above `  - main.c`: the first bullet has lost its space. The same stands above drawings. */
function isHeadedByDash([first, second]: readonly Line[]): boolean {
  return /^-+[a-z]/i.test(first?.text ?? "") && /^\s*(?:-+ |\|-)/.test(second?.text ?? "");
}

const TAB_STOP = 4;
const GUIDES = "│|┃║¦┆┊╎┇┋｜丨ㅣ";
const TEES = "⊢├┣╠┝┠╟╞┡┢┌┏╭╔┬┼";
const CORNERS = "└┗╰╚┕┖╙╘∟⎿↳";
const STROKES = "─━═╌┄┈╴╶┬┳╦┐╼";
/** What people type for a line, apart from the hyphen. No name starts with one. */
const DASH = "[–—―－ー─━═]";
const ASCII_BRANCH = new RegExp(
  String.raw`(?:[|¦│｜丨ㅣ+\\](?:-|${DASH})+|[|│\\\x60]={2,}|\x60${DASH}+|[\x60'](?:-{2,}|-(?= ))|[!:]-{2,}(?= )|\.-{3,})(?:[+>](?= )|[>|](?=[\w.]))?`,
  "y",
);
const UNDERSCORE_BRANCH = /[|\\]_+|[│`+]_+(?= )/y;
const BRANCH_END = new RegExp(
  String.raw`[-_–—>=一]+(?=\s)|(?:-|${DASH}){2,}|${DASH}|={2,}|(?<!─)-|[>►▶▸]|(?: ─)+─*`,
  "y",
);
/** More dashes after a space, as in `|_ _ _ name`. */
const SPACED_DASHES = /(?: [-_─]+(?= (?! +#))){1,40}/y;
/** A bullet for each level, as in `- - name`. */
const MORE_BULLETS = /(?: {1,3}[-*+]{1,8}){1,40}(?= +(?![-*+ ]+$)\S)/y;
const BULLET =
  /(?:[-–—]+[>+]?|\*+|\++|[•⁃◦▪▫‣●○·▸▾▶▼►]|[1-9]\d{0,2}[.)]|(?:\d{1,2}\.){2,6})(?=\s|$)(?: \[[ xX]\](?= ))?|─+|-+>(?=[\w.])/y;
const SPACE = /[\u2000-\u200b\u202f\u2800\u3000\ufeff]|&(?:nbsp|ensp|emsp);/y;
/** Dashes in place of indentation, as in `---|-- src` and `---| src`. */
const LEADING_DASHES = /^-+(?=\|[- ])/y;
const DASHES = /-+|\+/y;

function lengthAt(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex - index : 0;
}

export function readPrefix(text: string, drawing: Drawing): Prefix {
  if (isLetter(text.charCodeAt(0))) return NO_PREFIX;
  const prefix = { ...NO_PREFIX };
  let column = 0;
  let markEnd = -1;
  let at = 0;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === 0x20 || code === 0xa0 || code === 9) {
      column += code === 9 ? TAB_STOP - (column % TAB_STOP) : 1;
      at++;
      continue;
    }
    if (isLetter(code)) break;
    const char = text.charAt(at);
    // Markdown escapes the underscores of `\_\_init\_\_.py`.
    if (text.startsWith("\\_", at) && (prefix.kind !== "none" || text[at + 2] === "\\")) break;
    const lead = lengthAt(LEADING_DASHES, text, at);
    column += lead;
    at += lead;
    if (lead > 0) continue;
    const branch = branchLength(text, at, drawing);
    const isGuide = !branch && GUIDES.includes(char);
    const bullet = branch || isGuide || prefix.kind !== "none" ? 0 : bulletLength(text, at, drawing);
    if (branch || bullet) {
      if (prefix.kind === "branch") prefix.guides++;
      prefix.kind = branch ? "branch" : "bullet";
      prefix.column = column;
      prefix.markLength = branch || bulletDepth(text.slice(at, at + bullet));
      prefix.last = CORNERS.includes(char) || "`'\\".includes(char);
      column += branch || bullet;
      at += branch || bullet;
      markEnd = at;
    } else if (isGuide && prefix.kind !== "branch") {
      prefix.kind = "none";
      prefix.guides++;
      column++;
      at++;
    } else {
      const space = lengthAt(SPACE, text, at);
      if (!space) break;
      column += code === 0x3000 ? 2 : code === 0x200b || code === 0xfeff ? 0 : 1;
      at += space;
    }
  }
  if (prefix.kind === "none") prefix.column = column;
  prefix.length = at;
  prefix.touchesName = markEnd === at;
  return prefix;
}

function isLetter(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

/** How many times the bullet is repeated. */
function bulletDepth(bullet: string): number {
  const first = bullet.charAt(0);
  return /[-*+─]/.test(first) ? bullet.split(first).length - 1 : 1;
}

function branchLength(text: string, from: number, drawing: Drawing): number {
  if (drawing.spaced && text.startsWith("| _", from)) return 3;
  const length = solidBranchLength(text, from, drawing);
  // After a branch of box characters, a dash is a name: that is how treeform itself writes one.
  if (length > 0) return length + (text[from + 1] === "─" ? 0 : lengthAt(SPACED_DASHES, text, from + length));
  return /[|│]/.test(text.charAt(from)) &&
    text.startsWith(" _", from + 1) &&
    lengthAt(SPACED_DASHES, text, from + 1) > 0
    ? 1 + lengthAt(SPACED_DASHES, text, from + 1)
    : 0;
}

function solidBranchLength(text: string, from: number, drawing: Drawing): number {
  const char = text.charAt(from);
  if (TEES.includes(char) || CORNERS.includes(char)) {
    let to = from + 1;
    while (to < text.length && STROKES.includes(text.charAt(to))) to++;
    return to + lengthAt(BRANCH_END, text, to) - from;
  }
  if (text.charCodeAt(from + 1) === 0x20) return 0;
  const underscored = lengthAt(UNDERSCORE_BRANCH, text, from);
  if (!underscored) return lengthAt(ASCII_BRANCH, text, from);
  return /\S/.test(text.charAt(from + underscored)) ? Math.min(underscored, drawing.underscores + 1) : underscored;
}

function bulletLength(text: string, from: number, drawing: Drawing): number {
  const length = lengthAt(BULLET, text, from);
  if (length > 0) return length + lengthAt(text[from] === "+" ? SPACED_DASHES : MORE_BULLETS, text, from + length);
  return drawing.dashes ? lengthAt(DASHES, text, from) : 0;
}
