/** Splits a region into lines, and sets apart what terminals, programs and documents put around a listing. */
import { LIMITS } from "@treeform/core";
import { mendGarbled } from "../document/garbled.ts";
import { removeHighlights } from "../document/highlights.ts";
import { cutLeft, type Line, splitLines } from "../document/lines.ts";
import { cutMargins, showsDepthWithAngles } from "../document/margins.ts";
import type { Log } from "../log.ts";
import { looksPasted } from "../origin.ts";
import { excerpt, type Region } from "../syntax.ts";
import { type Command, commandOf, hasFlag, isBareCommand, isLs, isNextCommand, isPrompt } from "./prompts.ts";

export interface Listing {
  readonly lines: Line[];
  /** Prompts, headers and footers. */
  readonly boilerplate: Set<Line>;
  /** The part of the boilerplate that is prompts. */
  readonly prompts: Set<Line>;
  /** Lines that are known to be no entries, though they are not boilerplate. The audit reports them. */
  readonly skipped: Set<Line>;
  /** The commands that printed the listing, by the line of their prompt. */
  readonly commands: Map<Line, Command>;
  /** What the command says of names that have no slash. `unknown` is for one that prints files and folders alike. */
  leaves: "folders" | "unknown" | undefined;
  /** The command shows that a name without a mark is a file, as `git ls-files` and `ls -F` do. */
  onlyFiles: boolean;
  /** It was not written for treeform, so it is read with more leniency and checked more closely. */
  readonly pasted: boolean;
  /** A program printed it, so its names are more likely to be odd than to have descriptions. */
  printed: boolean;
  /** It has the header of Windows `tree`. */
  windows: boolean;
  /** What the footer of `tree` counts. Several footers are added up, and `line` is the last of them. */
  footer: { readonly line: Line; readonly folders: number; readonly files: number } | undefined;
}

const FOOTER = /^(?:\S{1,12} (?:bytes )?used in )?(\d+) director(?:y|ies)(?:, (\d+) files?)?$/;
const SERIAL_NUMBER = /[\s:：][0-9A-FX*]{4,9}[-:][0-9A-FX*]{4,9}\S?$/i;
const DRIVE_LINE = /^[A-Z]:(?:\.$|\\[^>]*$)/;
const HEADER =
  /^(?:Pass[Ww]ord:|\[sudo\] .{1,60}[:：]|No subfolders exist|total [\d.]+[KMG]?|Folder PATH listing.*|Directory \/\S*:|Permissions +Size .*Name)$/;
const TIME = String.raw`\d\d:\d\d(?::\d\d(?:\.\d+)?(?: [+-]?\d{4}(?= ))?)?`;
const DATE = String.raw`(?:\d{1,2}[月월]|\p{L}{3,5}\.?) {1,2}\d{1,2} {1,2}\d{4}|\d{1,2}\.? \p{L}{3,5}\.? {1,2}\d{4}`;
const PERMISSIONS = String.raw`^\s{0,40}(?:\d{1,20} {1,8}){0,2}([-.dlbcps][-r][-w][-xsS][-r][-w][-xsS][-r][-w][-xtT])[@+.-]? `;
const LONG_FORM = new RegExp(`${PERMISSIONS}.{0,120}? (?:${TIME}|${DATE}) (?: {1,8}(?=[\\w.'"]))?`, "u");
/** A line of `ls -l` whose date was taken out, or is in a form that is not known. */
const LONG_FORM_WITHOUT_DATE = new RegExp(`${PERMISSIONS}(?:(?:(?! -> | # ).){0,160} (?!->|#)|(?=\\S+$))`);
/** The size, date and time that `unzip -l` puts before a path, and the lines around its table. */
const ZIP_COLUMNS = /^ {0,20}\d+ {1,2}\d{2,4}-\d\d-\d{2,4} \d\d:\d\d (?: {2})?/;
const ZIP_FRAME = /^(?:Archive:(?: {2}\S.*| \S+\.\w+)|Length +Date +Time +Name|\d+ +\d+ files?)$/;

export function findListing(region: Region, log: Log): Listing | undefined {
  // One more than the limit, for the line that heads a listing.
  const lines = splitLines(log.source.text, region.start, region.end, LIMITS.entries + 1);
  if (!lines) {
    const message = `the spec has more than ${LIMITS.entries.toLocaleString("en")} lines`;
    log.error({ start: region.start, end: region.start }, { code: "limit", message, hint: "Split the spec." });
    return undefined;
  }
  if (!mendGarbled(lines, log)) return undefined;
  const listing: Listing = {
    lines,
    boilerplate: new Set(),
    prompts: new Set(),
    skipped: new Set(),
    commands: new Map(),
    leaves: undefined,
    onlyFiles: false,
    pasted: looksPasted(log.source, lines),
    printed: false,
    windows: false,
    footer: undefined,
  };
  for (const border of cutMargins(lines, log)) listing.boilerplate.add(border);
  const [first, second] = lines.slice(0, 4).filter(({ text }) => text !== "");
  if (listing.pasted && first && second && isBareCommand(first.text.trim(), second.text)) addPrompt(listing, first);
  const isQuoted = !listing.pasted || !showsDepthWithAngles(lines);
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    // Most lines are a bare path or start with a drawing, and no boilerplate does either.
    const isPlain = !line || /^(?:[\w./@-]*$|[│├ ][│├└─ \u00a0]{3}.)/.test(line.text);
    const mayBePrompt = listing.pasted && line?.text[0] === " " && !isInOutline(listing, index);
    if (!line || (isPlain && !mayBePrompt && !isIndentedBoilerplate(line))) continue;
    if (isQuoted) cutQuoting(line);
    takeBoilerplate(listing, line, index, log);
  }
  if (listing.pasted) addPromptsAlike(listing);
  readDiff(listing, region);
  if (listing.pasted) removeHighlights(lines, log);
  if (listing.pasted && listing.printed) skipBetweenLongRows(listing);
  findCommands(listing, log);
  return listing;
}

/** A diff of a drawing has "-" before the lines that go. A list that holds a drawing has it before every branch. */
function readDiff(listing: Listing, { fence }: Region): void {
  const { lines } = listing;
  const changed = lines.filter(({ text }) => /^(?:-(?: [\s│├└]|[│├└])|\+(?:[│|]|[├└]─))/.test(text));
  if (changed.length === 0) return;
  const isDrawn = ({ text }: Line): boolean => /^[-+ ][\s│|]*[├└]/.test(text);
  const isDiff = changed.some(isDrawn) && lines.some((line) => isDrawn(line) && line.text[0] !== "-");
  if (!isDiff && fence?.info !== "diff") return;
  for (const line of changed) {
    if (line.text[0] === "-") skip(listing, line, "a diff removes it");
    else line.text = ` ${line.text.slice(1)}`;
  }
}

/** In a session at a terminal, only what follows a command such as `ls` or `tree` is a listing. */
function findCommands(listing: Listing, log: Log): void {
  const { lines, boilerplate, prompts, commands } = listing;
  if (prompts.size === 0) return;
  const outputs = new Map<Line, Line[]>();
  let prompt: Line | undefined;
  for (const line of lines) {
    if (prompts.has(line)) prompt = line;
    else if (boilerplate.has(line)) continue;
    else if (prompt && line.text !== "") outputs.get(prompt)?.push(line) ?? outputs.set(prompt, [line]);
  }
  for (const line of outputs.keys()) {
    const command = commandOf(line.text);
    if (command) commands.set(line, command);
  }
  for (const [index, [line, output]] of [...outputs].entries()) {
    if (commands.size > 0 && !commands.has(line))
      for (const other of output) skip(listing, other, "it is not the output of a command that lists files");
    else if (index > 0 && commands.size !== 1) {
      const message = `the output of ${excerpt(line.text.trim())} was read as part of the same tree`;
      log.warn(line, { code: "joined-listing", message, hint: "Keep the output of one command." });
    }
  }
  const [command] = commands.values();
  if (command && isLs(command) && !hasFlag(command, /[FpR]/)) listing.leaves = "unknown";
  const options = command?.program === "find" ? command.words.join(" ") : "";
  // Without -r, `git ls-tree` lists folders too.
  if (command?.words[0] === "ls-tree" && !hasFlag(command, /r/)) listing.leaves = "unknown";
  listing.onlyFiles ||= (command?.program === "git" && !listing.leaves) || /-type f\b/.test(options);
  if (command?.program === "tree" && hasFlag(command, /d/)) listing.leaves = "folders";
  if (/-type d\b/.test(options) && !/-o\b|!|-not/.test(options)) listing.leaves = "folders";
  else if (options.includes("-maxdepth") && !options.includes("-type")) listing.leaves = "unknown";
}

function skip({ skipped }: Listing, line: Line, reason: string): void {
  skipped.add(line);
  line.skippedAs = reason;
}

function addPrompt({ boilerplate, prompts }: Listing, line: Line): void {
  boilerplate.add(line);
  prompts.add(line);
}

/** Once `sftp> ls` has shown what the prompt is, `sftp> put a.txt` is one too. */
function addPromptsAlike(listing: Listing): void {
  const starts = new Set(
    Array.from(listing.prompts, ({ text }) => /^\s*[\w~/][^$#%>❯]{0,120}(?:[$#%] |[>❯])/.exec(text)?.[0]),
  );
  for (const start of [...starts].slice(0, 20)) {
    for (const line of listing.lines) if (start && line.text.startsWith(start)) addPrompt(listing, line);
  }
}

/** A prompt is never indented more than the first line. */
function isInOutline({ lines }: Listing, index: number): boolean {
  const indent = lines[index]?.text.search(/\S/) ?? 0;
  return indent > 0 && indent > (lines.find(({ text }) => text !== "")?.text.search(/\S/) ?? 0);
}

/** Among the rows of `ls -l`, a line that has no permissions and is no heading was not printed as an entry. */
function skipBetweenLongRows({ lines, boilerplate, skipped }: Listing): void {
  const others = lines.filter((line) => line.text !== "" && !line.permissions && !boilerplate.has(line));
  if (lines.filter(({ permissions }) => permissions).length < Math.min(others.length, 3)) return;
  if (others.some(({ text }) => /[├└]─|[|`]--/.test(text))) return;
  for (const line of others)
    if (/^[^#.…│├└|]\S*\s/.test(line.text.trim()) && !line.text.endsWith(":")) skipped.add(line);
}

function isIndentedBoilerplate({ text }: Line): boolean {
  return (
    text.charCodeAt(0) === 0x20 &&
    /^ +(?:[$%>❯➜:\d]|[A-Z]:|Folder PATH|Volume|total |[-dl][-r][-w]|(?:ls|tree|find|PS) |\S+[@$#]|\w.{0,120}[$%] (?:ls|tree|find)\b)/.test(
      text,
    )
  );
}

function cutQuoting(line: Line): void {
  if (/^ {0,3}> ?>/.test(line.text) || !isPrompt(line.text, false))
    cutLeft(line, /^ {0,3}(?:>(?: |$|(?=>))|(?<=>)>){1,8}/.exec(line.text)?.[0].length ?? 0);
}

/** The source of a web page has these tags on the first and the last line of the listing. */
function cutCodeTags(line: Line): void {
  cutLeft(line, /^<pre(?: [^<>]{1,200})?>(?:<code(?: [^<>]{1,200})?>)?/.exec(line.text)?.[0].length ?? 0);
  line.text = line.text.replace(/(?:<\/code>)?<\/pre>$/, "");
}

function takeBoilerplate(listing: Listing, line: Line, index: number, log: Log): void {
  if (line.text.endsWith(">")) line.text = line.text.replace(/<\/?br ?\/?>$/, "").trimEnd();
  if (listing.pasted) cutCodeTags(line);
  const text = line.text.trimStart();
  const footer = FOOTER.exec(text);
  // Web pages keep columns apart with no-break spaces.
  const spaced = line.text.replaceAll("\u00a0", " ");
  const dated = LONG_FORM.exec(spaced);
  if (!dated && takeWrappedRow(listing, line, index)) return;
  const long = dated ?? LONG_FORM_WITHOUT_DATE.exec(spaced);
  const zipped = ZIP_COLUMNS.exec(spaced);
  if (zipped) {
    cutLeft(line, zipped[0].length);
    listing.printed = true;
    listing.onlyFiles = true;
  } else if (footer) {
    listing.printed = true;
    const { folders = 0, files = 0 } = listing.footer ?? {};
    listing.footer = { line, folders: folders + Number(footer[1]), files: files + Number(footer[2] ?? 0) };
    listing.boilerplate.add(line);
  } else if (long) {
    takeLongForm(listing, line, index, long);
    if (!dated && !listing.boilerplate.has(line)) {
      const message = `the columns before ${excerpt(line.text)} have no date, so the name was taken to be the last word`;
      log.warn(line, { code: "guessed-name", message, hint: 'Paste the output of "ls -l" as it is.' });
    }
  } else if (HEADER.test(text) || ZIP_FRAME.test(text)) {
    listing.boilerplate.add(line);
  } else if (
    isPrompt(text, listing.pasted && !isInOutline(listing, index)) ||
    (listing.prompts.size > 0 && isNextCommand(text))
  ) {
    addPrompt(listing, line);
    // A prompt of two lines has the folder on its first.
    const above = listing.lines[index - 1];
    if (above && text.startsWith("❯") && /^\s*(?:~|\/.*\/|\S+ (?:on|via) )/.test(above.text))
      listing.boilerplate.add(above);
  } else if (DRIVE_LINE.test(text)) {
    takeWindowsHeader(listing, index);
  } else if (/^(?:find|ls|tree|du|wc|(?:sha\d*|md5)sum): \S.*:(?: |$)/.test(text)) {
    skip(listing, line, "it is an error message");
  }
}

/** A row of `ls -l` that ends with its date was wrapped, and the next line is its name. */
function takeWrappedRow(listing: Listing, line: Line, index: number): boolean {
  const permissions = LONG_FORM.exec(`${line.text} `)?.[1];
  const next = listing.lines[index + 1];
  if (!permissions || !next || !/^\S+$/.test(next.text)) return false;
  listing.boilerplate.add(line);
  listing.printed = true;
  next.permissions = permissions;
  return true;
}

/** Cuts the columns of `ls -l` from the line, and keeps its permissions. */
function takeLongForm(listing: Listing, line: Line, index: number, [columns, permissions = ""]: RegExpExecArray): void {
  listing.printed = true;
  line.permissions = permissions;
  // The "total" of `ls -l`, in any language.
  const above = listing.lines[index - 1];
  if (above && !above.permissions && /^\s*\p{L}+ [\d.,]+[KMG]?$/u.test(above.text)) listing.boilerplate.add(above);
  cutLeft(line, columns.length);
  if (/^\.\.\/?$/.test(line.text)) listing.boilerplate.add(line);
  // A spec cannot declare a device, a pipe or a socket.
  if (/^[bcps]/.test(permissions)) skip(listing, line, "it is a device, a pipe or a socket");
}

/** In every language the header is a title, then a line that ends in the volume's serial number, then the drive. */
function takeWindowsHeader(listing: Listing, drive: number): void {
  const header = listing.lines.slice(Math.max(0, drive - 2), drive);
  if (!SERIAL_NUMBER.test(header.at(-1)?.text ?? "")) return;
  for (const line of header) listing.boilerplate.add(line);
  listing.windows = true;
  listing.printed = true;
}
