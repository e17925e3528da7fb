/**
 * Reads the YAML that large specs are written in, many times as fast as the library: block maps and lists, values on
 * one line, and literal blocks. At anything else, and at any mistake, it gives up and the library starts over. A
 * property test holds the two to the same result.
 */
import { MAX_DEPTH, type Node, type Pair, type Scalar } from "./node.ts";

const FIRST = String.raw`(?!<<)[^\s\-?:,[\]{}#&*!|>'"%@\x60]`;
const PLAIN = new RegExp(String.raw`${FIRST}(?:[^\s:]|:(?=\S)| {1,64}(?=[^\s#:])){0,1000}`, "y");
const PLAIN_IN_FLOW = new RegExp(String.raw`${FIRST}(?:[^\s:,[\]{}]| {1,64}(?=[^\s#:,[\]{}])){0,1000}`, "y");
const LINE_END = /(?: +#[^\n]*| *)(?:\r?\n|$)/y;
const LITERAL = /\|-?\r?\n/y;
const DOCUMENT_START = /---\r?\n/y;
/** Line breaks other than LF and CRLF, and what else YAML treats in a way of its own. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it looks for
const UNUSUAL = /[\x00-\x08\x0b\x0c\x0e-\x1f\x85\u2028\u2029\ufeff]|\r(?!\n)/;
const MOST_IN_A_KEY = 1000;

class Unusual extends Error {}

export function parsePlainYaml(text: string): Node | undefined {
  if (UNUSUAL.test(text)) return undefined;
  try {
    return new Reader(text).document();
  } catch (thrown) {
    if (thrown instanceof Unusual || thrown instanceof SyntaxError) return undefined;
    throw thrown;
  }
}

export function kindOf(plain: string): Scalar["kind"] {
  if (/^(?:|~|null|Null|NULL)$/.test(plain)) return "null";
  if (/^(?:true|True|TRUE|false|False|FALSE)$/.test(plain)) return "boolean";
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(plain) ? "number" : "string";
}

function expect(condition: unknown): asserts condition {
  if (!condition) throw new Unusual();
}

class Reader {
  private at = 0;
  /** The column of `at` between values, or -1 at the end of the text. */
  private column = 0;

  constructor(private readonly text: string) {}

  document(): Node {
    this.skip(DOCUMENT_START);
    this.nextLine();
    expect(this.column === 0);
    const root = this.isItem() ? this.list(1) : this.map(this.scalar(PLAIN), 1);
    expect(this.column < 0);
    return root;
  }

  private list(depth: number): Node {
    const { at: start, column } = this;
    const items: Node[] = [];
    while (this.column === column && this.isItem()) {
      const dash = this.at++;
      this.skipSpaces();
      this.column += this.at - dash;
      items.push(this.nested(depth + 1));
    }
    return { kind: "list", items, start, end: items.at(-1)?.end ?? start };
  }

  /** What starts a line, or follows a dash. */
  private nested(depth: number): Node {
    expect(depth < MAX_DEPTH / 2);
    if (this.isItem()) return this.list(depth);
    const node = this.inline(PLAIN, depth);
    if (node.kind !== "list" && node.kind !== "map" && this.text[this.at] === ":") return this.map(node, depth);
    this.endLine();
    return node;
  }

  private map(first: Scalar, depth: number): Node {
    const { column } = this;
    const pairs: Pair[] = [];
    for (let key = first; ; key = this.scalar(PLAIN)) {
      expect(this.text[this.at++] === ":" && key.end - key.start < MOST_IN_A_KEY);
      pairs.push({ key, value: this.value(column, depth + 1) });
      if (this.column !== column) break;
    }
    expect(this.column < column);
    return this.mapOf(pairs, first.start, pairs.at(-1)?.value.end ?? first.end);
  }

  private value(column: number, depth: number): Node {
    const colon = this.at;
    this.skipSpaces();
    const start = this.at;
    this.at = colon;
    if (this.skip(LINE_END)) {
      this.nextLine();
      if (this.column > column || (this.column === column && this.isItem())) return this.nested(depth);
      return { kind: "null", text: "", start, end: start };
    }
    expect(start > colon);
    this.at = start;
    if (this.skip(LITERAL)) return this.literal(start, column);
    const node = this.inline(PLAIN, depth);
    this.endLine();
    return node;
  }

  private literal(start: number, column: number): Scalar {
    const { text } = this;
    const from = this.at;
    this.skipSpaces();
    const margin = text.slice(from, this.at);
    expect(margin.length > column && /\S/.test(text.charAt(this.at)));
    const lines: string[] = [];
    let end = from;
    for (this.at = from; this.isLineBreak() || text.startsWith(margin, this.at); ) {
      const stop = text.indexOf("\n", this.at);
      expect(stop >= 0);
      const line = text.slice(this.at + margin.length, text[stop - 1] === "\r" ? stop - 1 : stop);
      lines.push(line);
      if (line !== "") end = stop + 1;
      this.at = stop + 1;
    }
    while (lines.at(-1) === "") lines.pop();
    // Lines of spaces at the end may be content or not, and a shorter one may have more of the block after it.
    const next = this.at;
    this.skipSpaces();
    expect(/\S/.test(lines.at(-1) ?? "") && !this.isLineBreak());
    this.at = next;
    this.nextLine();
    return { kind: "string", text: lines.join("\n") + (text[start + 1] === "-" ? "" : "\n"), start, end };
  }

  private inline(plain: RegExp, depth: number): Node {
    const { text, at: start } = this;
    const closer = text[start] === "[" ? "]" : text[start] === "{" ? "}" : undefined;
    if (!closer) return this.scalar(plain);
    expect(depth < MAX_DEPTH / 2);
    const items: Node[] = [];
    const pairs: Pair[] = [];
    this.at++;
    for (this.skipSpaces(); text[this.at] !== closer; this.skipSpaces()) {
      if (closer === "]") items.push(this.inline(PLAIN_IN_FLOW, depth + 1));
      else {
        const key = this.scalar(PLAIN_IN_FLOW);
        expect(text[this.at++] === ":" && text[this.at] === " ");
        this.skipSpaces();
        pairs.push({ key, value: this.inline(PLAIN_IN_FLOW, depth + 1) });
      }
      this.skipSpaces();
      if (text[this.at] !== closer) expect(text[this.at++] === ",");
    }
    const end = ++this.at;
    return closer === "]" ? { kind: "list", items, start, end } : this.mapOf(pairs, start, end);
  }

  private mapOf(pairs: readonly Pair[], start: number, end: number): Node {
    expect(pairs.length < 2 || new Set(pairs.map(({ key }) => key.text)).size === pairs.length);
    // An array that was pushed to has room for many more, which in a million small maps is most of their memory.
    return { kind: "map", pairs: pairs.slice(), start, end };
  }

  private scalar(plain: RegExp): Scalar {
    const { text, at: start } = this;
    const mark = text[start];
    if (mark !== '"' && mark !== "'") {
      expect(this.skip(plain) && !text.startsWith("...", start));
      const written = text.slice(start, this.at);
      return { kind: kindOf(written), text: written, start, end: this.at };
    }
    let close = text.indexOf(mark, start + 1);
    while (close > 0 && mark === '"' && this.isEscaped(close)) close = text.indexOf(mark, close + 1);
    this.at = close + 1;
    const written = text.slice(start, this.at);
    expect(close > 0 && !written.includes("\n"));
    // The escapes of JSON mean the same in YAML, and any other makes it throw.
    const value: string = mark === '"' && written.includes("\\") ? JSON.parse(written) : written.slice(1, -1);
    return { kind: "string", text: value, start, end: this.at };
  }

  private isEscaped(index: number): boolean {
    let from = index;
    while (this.text[from - 1] === "\\") from--;
    return (index - from) % 2 === 1;
  }

  private isItem(): boolean {
    return this.text[this.at] === "-" && this.text[this.at + 1] === " ";
  }

  /** A CR has an LF after it, or the text would not have come this far. */
  private isLineBreak(): boolean {
    return this.text[this.at] === "\n" || this.text[this.at] === "\r";
  }

  private endLine(): void {
    expect(this.skip(LINE_END));
    this.nextLine();
  }

  /** From the start of a line, goes to the first character that is not in a comment. */
  private nextLine(): void {
    const { text } = this;
    for (;;) {
      const start = this.at;
      this.skipSpaces();
      this.column = this.at < text.length ? this.at - start : -1;
      if (text[this.at] !== "#" && !this.isLineBreak()) return;
      this.at = text.indexOf("\n", this.at) + 1 || text.length;
    }
  }

  private skipSpaces(): void {
    while (this.text.charCodeAt(this.at) === 0x20) this.at++;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}
