/** From the pixels of a screenshot to tree text. The caller brings the OCR. */
import { type Diagnostic, TreeformError, warning } from "@treeform/core";
import { draw, type Item } from "../tree/write/draw.ts";
import { type Box, inkOf, render } from "./ink.ts";
import { findRows } from "./layout.ts";
import type { Pixels } from "./pixels.ts";
import { type Reading, type Spelled, spell } from "./spelling.ts";

/** Reads one line of black text on white, given as a PGM image. */
export type Recognise = (image: Uint8Array) => Promise<Reading>;

export interface ReadLine extends Spelled {
  /** Where the name starts, in heights of a small letter. */
  readonly indent: number;
  readonly isLed?: boolean;
  readonly tail?: string;
}

export interface Transcript {
  readonly text: string;
  readonly warnings: readonly Diagnostic[];
}

/** Each word is read at several sizes and weights. They go wrong in different places, so they can outvote each other. */
const VIEWS = [
  { height: 22, stretch: 1, gamma: 1 },
  { height: 17, stretch: 0.82, gamma: 1.3 },
  { height: 28, stretch: 0.9, gamma: 0.8 },
] as const;
const MOST_WORDS = 2000;
/** Names that start closer together than this are siblings. */
const SAME_COLUMN = 0.75;

export async function readLines(pixels: Pixels, name: string, recognise: Recognise): Promise<ReadLine[]> {
  const ink = inkOf(pixels);
  const { rows, unit } = findRows(ink);
  if (rows.flatMap(({ words }) => words).length > MOST_WORDS) {
    const message = `${name} seems to hold more than ${MOST_WORDS} words, the limit for an image`;
    throw new TreeformError({ code: "limit", message, hint: "Crop it to the tree." });
  }
  const read = (box: Box, { height, stretch, gamma }: (typeof VIEWS)[number]): Promise<Reading> =>
    recognise(render(ink, box, { scaleX: (stretch * height) / unit, scaleY: height / unit, gamma }));
  const lines: ReadLine[] = [];
  for (const { isLed, words, tail } of rows) {
    const spelled: Spelled[] = [];
    for (const { box, shapes } of words) {
      const readings: Reading[] = [];
      for (const view of VIEWS) readings.push(await read(box, view));
      spelled.push(spell(readings, shapes));
    }
    const hasSign = spelled.length > 1 && /^[^\w#.]?$/.test(spelled[0]?.text ?? "");
    if (hasSign) spelled.shift();
    lines.push({
      indent: (words[hasSign ? 1 : 0]?.box.left ?? 0) / unit,
      isLed: isLed || hasSign,
      text: spelled
        .map(({ text }) => text)
        .join(" ")
        .trim(),
      isSure: spelled.every(({ isSure }) => isSure),
      tail: tail && (await read(tail, VIEWS[0])).text.trim(),
    });
  }
  return lines;
}

/** What a terminal shows around a tree: prompts, and the header and footer of `tree`. */
const AROUND =
  /^(?:\d+ )?director(?:y|ies)[,.] \d|^\S+@\S+(?::|.* [$%#](?: |$))|^(?:PS )?[A-Z]:[\\.]|^Folder PATH|^Volume serial|^[.$%]?$/;

export function treeOfLines(all: readonly ReadLine[], name: string): Transcript {
  const isCommand = ({ text, isLed }: ReadLine, index: number): boolean =>
    index === 0 && (/^(?:\$ )?(?:tree|eza) /.test(text) || (text === "tree" && isLed === true));
  const lines = all.filter((line, index) => !AROUND.test(line.text) && !isCommand(line, index) && line.text[0] !== "#");
  // OCR finds some letters in any picture, but hardly any that it is sure of.
  if (lines.filter(({ isSure }) => isSure).length <= lines.length / 10) {
    const hint = "Use a screenshot of a directory tree, cropped to the tree, with text of 12 pixels or more.";
    throw new TreeformError({ code: "no-text", message: `no tree could be read in ${name}`, hint });
  }
  const top: Item[] = [];
  const open: { indent: number; children: Item[] }[] = [];
  const misplaced = new Set<ReadLine>();
  for (const line of lines) {
    let closed: number | undefined;
    while (line.indent < (open.at(-1)?.indent ?? Number.NEGATIVE_INFINITY) + SAME_COLUMN) closed = open.pop()?.indent;
    if (closed !== undefined && closed - line.indent > SAME_COLUMN) misplaced.add(line);
    const item = itemOf(line);
    (open.at(-1)?.children ?? top).push(item);
    open.push({ indent: line.indent, children: item.children });
  }
  // Other folders get no slash: one would make the reader take each name without it for a file.
  const hasRoot = top.length === 1 && !lines[0]?.isLed;
  const drawn = hasRoot ? draw(top, "drawn", true) : [".", ...draw(top, "drawn", false)];
  const source = { name, text: `${drawn.join("\n")}\n` };
  let start = hasRoot ? 0 : 2;
  const warnings = drawn.slice(hasRoot ? 0 : 1).flatMap((text, index) => {
    const line = lines[index];
    const at = { source, start: start + text.search(/[^│├└─ ]/), end: start + text.length };
    start = at.end + 1;
    if (!line || (line.isSure && !misplaced.has(line))) return [];
    if (!line.isSure) return warning({ code: "ocr-uncertain", message: `"${line.text}" may be misread`, at });
    return warning({ code: "ocr-uncertain", message: `"${line.text}" lines up with no name above it`, at });
  });
  const gaps = all.filter(({ text }) => text === "").length;
  if (gaps > 0)
    warnings.push(warning({ code: "ocr-uncertain", message: `${gaps} of the lines in ${name} could not be read` }));
  return { text: source.text, warnings };
}

function itemOf({ text, tail = "" }: ReadLine): Item {
  const isAnnotation = /^(?:@\w|\.{3}|-> )/.test(tail);
  const comment = isAnnotation ? "" : tail.replace(/^(?:#|\/\/)\s*/, "").replace(/\s+/g, " ");
  return { label: text, annotations: isAnnotation ? tail : "", comment: comment || undefined, children: [] };
}
