import { isAlias, isMap, isNode, isScalar, isSeq, type Scalar } from "yaml";
import { fail, locate, TemplateError, type TemplateSource } from "../errors.ts";
import { exceeded } from "../limits.ts";
import { parseFloatText } from "./numbers.ts";
import { Dict, type Value } from "./values.ts";
import { parseDocuments, problemsIn } from "./yaml-documents.ts";
import { plainScalar } from "./yaml-scalars.ts";

/** What aliases may expand to. They are copied, so a small text could otherwise stand for a vast value. */
const MOST_NODES = 1_000_000;

export interface YamlReading {
  /** Gives the value of a scalar that has a tag of the application's own, such as `!include`. */
  readonly tags?: ReadonlyMap<string, (text: string) => Value>;
  /** Keeps each scalar as its text. */
  readonly untyped?: boolean;
}

/** The documents of a text, as PyYAML's `safe_load_all` reads them. */
export function fromYamlAll(source: TemplateSource, reading: YamlReading = {}): Value[] {
  return valuesOf(parse(source), reading);
}

interface Parsed {
  readonly source: TemplateSource;
  readonly documents: ReturnType<typeof parseDocuments>["documents"];
}

function parse(given: TemplateSource): Parsed {
  try {
    const { text, documents } = parseDocuments(given.text);
    return { source: { ...given, text }, documents };
  } catch (thrown) {
    throw locate(thrown, given, 0);
  }
}

function valuesOf({ source, documents }: Parsed, { tags, untyped }: YamlReading): Value[] {
  let nodes = 0;
  let offset = 0;
  const scalar = ({ tag, type, value }: Scalar): Value => {
    const text = String(value ?? "");
    const name = tag?.replace("tag:yaml.org,2002:", "");
    if (untyped || name === "str" || (!name && type !== "PLAIN")) return text;
    if (name === "float") return parseFloatText(text) ?? plainScalar(text);
    if (!name || ["int", "bool", "null", "timestamp"].includes(name)) return plainScalar(text);
    return (tags?.get(name) ?? fail(`unknown YAML tag ${tag}`))(text);
  };
  try {
    return documents.map((document) => {
      const [problem] = problemsIn(document);
      if (problem) throw new TemplateError("syntax", `invalid YAML: ${problem.message}`).at(source, problem.pos[0]);
      const anchors = new Map<string, unknown>();
      const read = (node: unknown): Value => {
        if (++nodes > MOST_NODES) exceeded(`the YAML stands for more than ${MOST_NODES} values`);
        if (!isNode(node)) return null;
        offset = node.range?.[0] ?? offset;
        if (isAlias(node)) return read(anchors.get(node.source) ?? fail(`the YAML has no anchor &${node.source}`));
        if (node.anchor) anchors.set(node.anchor, node);
        if (isScalar(node)) return scalar(node);
        if (isSeq(node)) return node.items.map(read);
        const merged: (readonly [Value, Value])[][] = [];
        const own: [Value, Value][] = [];
        for (const { key, value } of isMap(node) ? node.items : []) {
          if (!isScalar(key) || key.type !== "PLAIN" || key.value !== "<<") own.push([read(key), read(value)]);
          else
            for (const each of [read(value)].flat().reverse())
              merged.push(each instanceof Dict ? each.entries() : fail("<< needs a mapping"));
        }
        return new Dict([...merged.flat(1), ...own]);
      };
      return read(document.contents);
    });
  } catch (thrown) {
    throw locate(thrown, source, offset);
  }
}

export function fromYaml(source: TemplateSource, reading?: YamlReading): Value {
  return onlyDocument(source, fromYamlAll(source, reading));
}

/** One document twice over: with its types, and with each scalar as it is spelt. */
export function fromYamlWithSpelling(source: TemplateSource): [typed: Value, spelt: Value] {
  const parsed = parse(source);
  return [onlyDocument(source, valuesOf(parsed, {})), onlyDocument(source, valuesOf(parsed, { untyped: true }))];
}

function onlyDocument(source: TemplateSource, [first = null, ...rest]: readonly Value[]): Value {
  if (rest.length) throw new TemplateError("syntax", "invalid YAML: expected a single document").at(source, 0);
  return first;
}
