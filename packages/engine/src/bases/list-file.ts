/** Reads a YAML or JSON list of bases. */
import {
  type Diagnostic,
  decode,
  isVariableName,
  nearest,
  type Source,
  type Span,
  TreeformError,
  throwIfErrors,
} from "@treeform/core";
import { Collector, isBlank, isScalar, member, type Node, SYNTAXES } from "@treeform/core/document";

/** A base with values of its own. */
export interface BaseData {
  /** A folder, or a glob of folders. */
  readonly base: string;
  /** They win over the values that are given for the whole run. */
  readonly vars?: Readonly<Record<string, string>>;
  /** Its name in a PostgreSQL backend. Default: its path. */
  readonly workspace?: string;
}

export interface ListedBase extends BaseData {
  readonly at?: Span;
}

const KEYS = ["base", "vars", "workspace"];
const ITEM_HINT = "Write a path, or a map such as { base: repos/api, vars: { name: api } }.";

export async function readBaseList(bytes: Uint8Array, name: string): Promise<ListedBase[]> {
  const { source, encoding, diagnostics } = decode(bytes, name, "a list of bases");
  throwIfErrors(diagnostics);
  const problems: Diagnostic[] = [];
  const collector = new Collector(source, (each) => problems.push(each));
  const isJson = /\.jsonc?$/i.test(name) || (!/\.ya?ml$/i.test(name) && SYNTAXES.json.sniff(source.text));
  const parse = await SYNTAXES[isJson ? "json" : "yaml"].load();
  let root: Node | undefined;
  try {
    root = parse(collector);
  } catch (thrown) {
    if (!(thrown instanceof TreeformError)) throw thrown;
    problems.push(...thrown.diagnostics);
  }
  const list = root?.kind === "map" && root.pairs.length === 1 ? member(root, "bases") : root;
  const items = list?.kind === "list" && problems.length === 0 ? list.items : [];
  if (items.length === 0 && problems.length === 0) {
    const message = list?.kind === "list" ? `${name} lists no base` : `${name} is not a list of bases`;
    const hint = 'Put each folder on a line that starts with "- ", or write a JSON array.';
    collector.fail(root ?? { start: 0, end: 0 }, { code: "bad-bases", message, hint });
  }
  const bases = items.flatMap((item) => readItem(item, collector) ?? []);
  const shown = withoutValues(source, items);
  const masked = <T extends { readonly at?: Span }>(each: T): T => ({
    ...each,
    at: each.at && { ...each.at, source: shown },
  });
  throwIfErrors(problems.map(masked));
  // A guess would go into every base, so it is refused. Another encoding does no harm in a comment.
  const doubtful = diagnostics.length > 0 && (encoding === "utf-8" ? /\p{Cs}/u : /\P{ASCII}/u);
  const textsOf = ({ base, vars = {}, workspace = "" }: ListedBase): string[] => [
    base,
    workspace,
    ...Object.values(vars),
  ];
  const guessed = doubtful && bases.find((each) => textsOf(each).some((text) => doubtful.test(text)));
  if (guessed) {
    const message = `${name} is not UTF-8, so the letters outside ASCII in this item could only be guessed`;
    throw new TreeformError({ code: "encoding", message, hint: "Save the file as UTF-8.", at: masked(guessed).at });
  }
  return bases.map(masked);
}

/** An error shows its line, and a value in `vars` may be a secret. This puts stars over all but keys and paths. */
function withoutValues({ name, text }: Source, items: readonly Node[]): Source {
  if (!/var/i.test(text)) return { name, text };
  const visibleIn = (node: Node): Node[] =>
    node.kind === "map"
      ? node.pairs.flatMap(({ key, value }) =>
          value.kind === "map" ? [key, ...value.pairs.map((pair) => pair.key)] : [key],
        )
      : [];
  const visible = items.flatMap((item) =>
    item.kind === "map"
      ? [...visibleIn(item), member(item, "base") ?? [], member(item, "workspace") ?? []].flat()
      : item,
  );
  const characters = text.replace(/[^\s\-:,{}[\]"]/g, "*").split("");
  for (const { start, end } of visible) for (let at = start; at < end; at++) characters[at] = text.charAt(at);
  return { name, text: characters.join("") };
}

function readItem(item: Node, collector: Collector): ListedBase | undefined {
  const refuse = (node: Node, message: string, hint = ITEM_HINT): undefined =>
    collector.fail(node, { code: "bad-bases", message, hint });
  const textOf = (node: Node, what: string): string | undefined =>
    isScalar(node) && node.text !== ""
      ? node.text
      : refuse(node, `${what} ${isScalar(node) ? "is empty" : "must be text"}`);
  const pairs = item.kind === "map" ? item.pairs : [];
  const unknown = pairs.filter(({ key }) => !KEYS.includes(key.text));
  for (const { key } of unknown) {
    const near = nearest(key.text, KEYS);
    refuse(
      key,
      `unknown key "${key.text}"`,
      near ? `Did you mean "${near}"?` : `The keys here are ${KEYS.join(", ")}.`,
    );
  }
  const path = item.kind === "map" ? member(item, "base") : item;
  if (!path) return unknown.length > 0 ? undefined : refuse(item, 'this item has no "base"');
  const [given, workspace] = [member(item, "vars"), member(item, "workspace")];
  if (given && given.kind !== "map" && !isBlank(given)) refuse(given, '"vars" must be a map from names to values');
  const vars = new Map<string, string>();
  for (const { key, value } of given?.kind === "map" ? given.pairs : []) {
    if (!isVariableName(key.text))
      refuse(key, `"${key.text}" cannot be the name of a variable`, 'Use only letters, digits, "_" and "-".');
    else if (isScalar(value)) vars.set(key.text, value.text);
    else refuse(value, `the value of "${key.text}" must be text or a number`, "Put quotes around it.");
  }
  const base = textOf(path, "the path of a base");
  if (base === undefined) return undefined;
  return {
    base,
    vars: Object.fromEntries(vars),
    workspace: workspace && textOf(workspace, '"workspace"'),
    at: collector.at(path),
  };
}
