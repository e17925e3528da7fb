import type { Format } from "../format.ts";
import { parseTree } from "./parse.ts";
import { writeTree } from "./write/write.ts";

export { type Parsed, parseTree } from "./parse.ts";
export type { Node as SyntaxNode, SyntaxTree } from "./syntax.ts";
export { type ReformatOptions, type Reformatted, reformatTree } from "./write/reformat.ts";

export const tree: Format = {
  read(source, context) {
    const { spec, diagnostics } = parseTree(source);
    for (const diagnostic of diagnostics) context.report(diagnostic);
    return spec;
  },
  write: writeTree,
};
