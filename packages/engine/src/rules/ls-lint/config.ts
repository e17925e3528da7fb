/** Reads `.ls-lint.yml`. */
import {
  type CountRange,
  type Diagnostic,
  decode,
  type NameCase,
  nearest,
  type Span,
  throwIfErrors,
} from "@treeform/core";
import { Collector, isScalar, type Node, type Pair, SYNTAXES } from "@treeform/core/document";

export interface LsLintConfig {
  /** By the path or glob of their folder. That of the base is empty. */
  readonly blocks: ReadonlyMap<string, Block>;
  readonly ignore: readonly string[];
}

/** The rules of one folder, by extension or `.dir`. */
export type Block = Map<string, Setting>;

export interface Setting {
  readonly key: string;
  /** A name must have one of these forms. */
  readonly forms: Form[];
  readonly counts: { readonly text: string; readonly range: CountRange }[];
  readonly at: Span;
}

export type Form = { readonly text: string } & (
  | { readonly nameCase: NameCase }
  | { readonly nameCase?: undefined; readonly expression: string; readonly negated: boolean }
);

const CASES = new Map<string, NameCase>(
  (["lowercase", "camelCase", "PascalCase", "snake_case", "SCREAMING_SNAKE_CASE", "kebab-case"] as const).flatMap(
    (name) => [
      [name, name],
      [name.toLowerCase().replace(/[-_]/g, ""), name],
    ],
  ),
);
const RULE_NAMES = [...CASES.keys(), "regex", "exists"];
/** Anchors can make a small file stand for very many blocks. */
const MOST_BLOCKS = 10_000;

export async function readLsLintConfig(
  bytes: Uint8Array,
  name: string,
  warn: (warning: Diagnostic) => void,
): Promise<LsLintConfig> {
  const { source, diagnostics } = decode(bytes, name);
  throwIfErrors(diagnostics);
  for (const each of diagnostics) warn(each);
  const problems: Diagnostic[] = [];
  const collector = new Collector(source, (each) => problems.push(each));
  const root = (await SYNTAXES.yaml.load())(collector);
  const blocks = new Map<string, Block>();
  // Other keys are allowed, and are where people keep their anchors.
  const top = new Map(pairsOf(root, "the file", collector).map(({ key, value }) => [key.text, value]));
  readBlock("", top.get("ls"), blocks, collector);
  const ignore = readIgnore(top.get("ignore"), collector);
  throwIfErrors(problems);
  return { blocks, ignore };
}

function pairsOf(node: Node | undefined, what: string, collector: Collector): readonly Pair[] {
  if (node?.kind === "map") return node.pairs;
  if (node && node.kind !== "null")
    collector.fail(node, {
      code: "bad-value",
      message: `${what} must be a map`,
      hint: 'Write it as "key: value" lines.',
    });
  return [];
}

function readBlock(folder: string, node: Node | undefined, blocks: Map<string, Block>, collector: Collector): void {
  const block: Block = blocks.get(folder) ?? new Map();
  blocks.set(folder, block);
  if (node && blocks.size > MOST_BLOCKS)
    collector.stop(node, {
      code: "limit",
      message: `there are rules for more than ${MOST_BLOCKS} folders`,
      hint: "Use globs.",
    });
  for (const { key, value } of pairsOf(node, '"ls"', collector)) {
    if (value.kind === "map") readBlock(folder ? `${folder}/${key.text}` : key.text, value, blocks, collector);
    else if (value.kind === "list") {
      const message = `the rules of "${key.text}" are a list`;
      collector.fail(value, { code: "bad-value", message, hint: 'Write them on one line, with " | " between them.' });
    } else if (value.kind !== "null") {
      const setting = block.get(key.text) ?? { key: key.text, forms: [], counts: [], at: collector.at(key) };
      block.set(key.text, setting);
      for (const text of value.text.split(" | ")) {
        const [message, hint] = addRule(text.trim(), setting) ?? [];
        if (message && hint) collector.fail(value, { code: "bad-rule", message, hint });
      }
    }
  }
}

/** Returns what is wrong with the rule, if anything is. */
function addRule(text: string, { forms, counts }: Setting): [message: string, hint: string] | undefined {
  const [, name = "", argument] = /^([^:]*)(?::(.*))?$/s.exec(text) ?? [];
  const nameCase = CASES.get(name);
  if (nameCase) forms.push({ text: nameCase, nameCase });
  else if (name === "regex") {
    if (!argument) return ["regex has no expression", "Write it like regex:[a-z]+."];
    forms.push({ text, expression: argument.replace(/^!/, ""), negated: argument.startsWith("!") });
  } else if (name === "exists") {
    const [, min, max = min] = /^\+?(\d+)(?:-\+?(\d+)(?:-.*)?)?$/.exec(argument ?? "") ?? [];
    if (argument !== undefined && min === undefined)
      return [`"${text}" has no valid number`, "Write exists, exists:1 or exists:1-4."];
    counts.push({ text, range: min === undefined ? { min: 1 } : { min: Number(min), max: Number(max) } });
  } else {
    const near = nearest(name, RULE_NAMES);
    const hint = near ? `Did you mean "${near}"?` : 'Use a case, regex: or exists, with " | " between them.';
    return [`ls-lint has no rule "${name}"`, hint];
  }
  return undefined;
}

function readIgnore(node: Node | undefined, collector: Collector): string[] {
  if (!node || node.kind === "null") return [];
  if (node.kind === "list" && node.items.every(isScalar))
    return node.items.filter(({ kind }) => kind !== "null").map(({ text }) => text);
  const hint = 'Put each path on a line that starts with "- ".';
  return collector.fail(node, { code: "bad-value", message: '"ignore" must be a list of paths', hint }) ?? [];
}
