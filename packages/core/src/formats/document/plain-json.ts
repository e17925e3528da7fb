/**
 * The short way through JSON. Large specs are written by programs and have no mistakes, so JSON.parse reads them, and
 * the places of their entries are worked out only if one is ever asked for.
 */
import { type Source, type Span, TreeformError } from "../../diagnostics.ts";
import type { Json, Spec } from "../../spec.ts";
import { Collector, type Range } from "../collector.ts";
import type { DocumentFormat } from "../format.ts";
import { isEscaped, parseJson } from "./json.ts";
import { MAX_DEPTH, type Node, type Scalar } from "./node.ts";
import { DocumentReader } from "./reader.ts";
import { isJsonObject } from "./value.ts";

const SPACE = 0x20;

/** A document without places; nothing if the text is not strict JSON, or if JSON.parse would lose any of it. */
export function parsePlainJson(text: string): Node | undefined {
  let keys = 0;
  let lossless = true;
  const scalar = (kind: Scalar["kind"], spelling: string): Scalar => ({ kind, text: spelling, start: 0, end: 0 });
  const convert = (value: Json, depth: number): Node => {
    if (typeof value === "string") return scalar("string", value);
    if (typeof value === "boolean") return scalar("boolean", String(value));
    // The spelling of a number is gone by now.
    if (typeof value === "number" || depth > MAX_DEPTH) lossless = false;
    if (value === null || typeof value === "number" || !lossless) return scalar("null", "");
    if (!isJsonObject(value))
      return { kind: "list", items: value.map((item) => convert(item, depth + 1)), start: 0, end: 0 };
    const names = Object.keys(value);
    keys += names.length;
    // An object lists keys that are whole numbers first, whatever their order in the text.
    if (names.length > 1 && /^\d+$/.test(names[0] ?? "")) lossless = false;
    const pairs = names.map((name) => ({
      key: scalar("string", name),
      value: convert(value[name] ?? null, depth + 1),
    }));
    return { kind: "map", pairs, start: 0, end: 0 };
  };
  try {
    const root = convert(JSON.parse(text), 1);
    return lossless && keys === countKeys(text) ? root : undefined;
  } catch {
    return undefined;
  }
}

/** Never too few, so a match proves that no key is repeated. A string that starts with a colon makes it too many. */
function countKeys(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(":"); colon >= 0; colon = text.indexOf(":", colon + 1)) {
    let before = colon - 1;
    while (text.charCodeAt(before) <= SPACE) before--;
    if (text[before] === '"' && !isEscaped(text, before)) count++;
  }
  return count;
}

/** Reads a document from `parsePlainJson`; nothing if there is anything to report, since a report needs its place. */
export function readPlainJson(root: Node, source: Source, format: DocumentFormat): Spec | undefined {
  let ranges: readonly Range[] | undefined;
  // The same reading of the same document asks for the same places in the same order.
  const rangeOf = (index: number): Range => {
    ranges ??= rangesAskedFor(source, format);
    return ranges[index] ?? { start: 0, end: 0 };
  };
  let asked = 0;
  let faulty = false;
  const reader = new PlacingReader(
    source,
    () => new LateSpan(source, asked++, rangeOf),
    () => {
      faulty = true;
    },
  );
  try {
    const rest = format.read(root, reader);
    return faulty ? undefined : { ...rest, entries: reader.entries };
  } catch (thrown) {
    if (thrown instanceof TreeformError) return undefined;
    throw thrown;
  }
}

function rangesAskedFor(source: Source, format: DocumentFormat): Range[] {
  const ranges: Range[] = [];
  const record = ({ start, end }: Range): Span => {
    const span = { source, start, end };
    ranges.push(span);
    return span;
  };
  const ignore = () => {};
  format.read(parseJson(new Collector(source, ignore)), new PlacingReader(source, record, ignore));
  return ranges;
}

class PlacingReader extends DocumentReader {
  constructor(
    source: Source,
    private readonly place: (range: Range) => Span,
    report: () => void,
  ) {
    super(source, report);
  }

  override at(range: Range): Span {
    return this.place(range);
  }
}

class LateSpan implements Span {
  constructor(
    readonly source: Source,
    private readonly index: number,
    private readonly rangeOf: (index: number) => Range,
  ) {}

  get start(): number {
    return this.rangeOf(this.index).start;
  }

  get end(): number {
    return this.rangeOf(this.index).end;
  }
}
