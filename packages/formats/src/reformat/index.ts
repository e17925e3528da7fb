import { isDeepStrictEqual } from "node:util";
import { byPath, type Diagnostic, isError, type Source, type Spec, warning } from "@treeform/core";
import { type ReadOptions, readAs, readLocated } from "../read.ts";
import type { FormatName } from "../table.ts";
import type { Layout } from "./layout.ts";

export interface ReformatOptions extends ReadOptions {
  /** Orders the entries by path. */
  readonly sort?: boolean;
}

export interface Reformatted {
  /** The text as it was, if a diagnostic is an error or has the code `not-formatted`. */
  readonly text: string;
  readonly diagnostics: Diagnostic[];
}

const LAYOUTS: Partial<Record<FormatName, () => Promise<Layout>>> = {
  json: async () => (await import("./json.ts")).layOutJson,
  yaml: async () => (await import("./yaml.ts")).layOutYaml,
  toml: async () => (await import("./toml.ts")).layOutToml,
};

/** Normalises a spec. It keeps the comments and the meaning, and a second run changes nothing. */
export async function reformatSpec(bytes: Uint8Array, options: ReformatOptions): Promise<Reformatted> {
  const { spec, format, source, diagnostics, excerpt } = await readLocated(bytes, options);
  const sort = options.sort ?? false;
  const kept = (message: string, hint: string): Reformatted => ({
    text: source.text,
    diagnostics: [...diagnostics, warning({ code: "not-formatted", message, hint })],
  });
  if (diagnostics.some(isError)) return { text: source.text, diagnostics };
  if (format === "tree") {
    const result = (await import("../tree/write/reformat.ts")).reformatTree(source, { sort });
    const ofEncoding = diagnostics.filter(({ code }) => code === "guessed-encoding");
    return { text: result.text, diagnostics: [...ofEncoding, ...result.diagnostics] };
  }
  const layOut = await LAYOUTS[format]?.();
  if (!layOut) {
    const message = `${source.name} is in the ${format} format, which fmt leaves as it is`;
    return kept(message, `"treeform export ${format}" writes it afresh, without its comments.`);
  }
  if (excerpt?.fence.margin)
    return kept(`the spec in ${source.name} is in an indented block`, "Move it to the margin.");

  const inner = excerpt?.source ?? source;
  const laidOut = layOutUntilStable(inner, layOut, sort);
  // A checkout with CRLF is as tidy as one without.
  const text = /^[^\n]*\r\n/.test(inner.text) ? laidOut?.replace(/\r?\n/g, "\r\n") : laidOut;
  // The layouts are meant to keep the meaning. Reading the result back makes that a promise.
  const reread = text === undefined ? undefined : await readAs({ name: source.name, text }, { format });
  if (
    !reread ||
    reread.diagnostics.some(isError) ||
    !isDeepStrictEqual(meaning(spec, sort), meaning(reread.spec, sort))
  ) {
    const hint = sort ? "An alias may have to follow its anchor: try without --sort." : "Tidy it by hand.";
    return kept(`${source.name} cannot be formatted without changing its meaning or losing a comment`, hint);
  }
  if (sort && format === "toml") {
    const message = `the entries of ${source.name} are not sorted, because fmt does not move TOML sections`;
    diagnostics.push(warning({ code: "not-sorted", message, hint: '"treeform export toml" sorts, without comments.' }));
  }
  const { start = 0, end = source.text.length } = excerpt?.fence ?? {};
  return { text: source.text.slice(0, start) + text + source.text.slice(end), diagnostics };
}

/** A comment that is moved may be attached elsewhere on the next reading, so this goes on until nothing moves. */
function layOutUntilStable({ name, text: original }: Source, layOut: Layout, sort: boolean): string | undefined {
  let text = original;
  for (let round = 0; round < 4; round++) {
    const next = layOut({ name, text }, sort);
    if (next === undefined || next === text) return next;
    text = next;
  }
  return undefined;
}

function meaning({ entries, includes = [], rules = [], ...rest }: Spec, sort: boolean): unknown {
  const placeless = <Item extends object>(item: Item) => ({ ...item, at: undefined });
  return {
    ...rest,
    rules: rules.map(placeless),
    entries: (sort ? entries.toSorted(byPath) : entries).map((entry) => ({
      ...placeless(entry),
      claims: entry.claims?.map(placeless),
    })),
    includes: includes.map(placeless),
  };
}
