import type { Extension } from "../environment.ts";
import { fail, TemplateError } from "../errors.ts";
import { asString, native } from "../python/arguments.ts";
import { PurePath, pathText } from "../python/paths.ts";
import { list } from "../python/sequences.ts";
import { DateTime, UTC } from "../python/time.ts";
import { Callable, type NativeFunction, NO_KEYWORDS, type Value } from "../python/values.ts";
import { call } from "../runtime/evaluate.ts";
import { session } from "../runtime/session.ts";
import { constant } from "../syntax/expressions.ts";
import type { TagParser } from "../syntax/statements.ts";
import { ANSIBLE_DATA_FILTERS } from "./ansible-data.ts";
import { ANSIBLE_TEXT_FILTERS } from "./ansible-text.ts";

export { PurePath };

const refused = (name: string, what: string) => fail(`the filter '${name}' reads ${what}, which a template cannot see`);

/** These pass a text that has nothing to expand, and refuse the rest. */
const MACHINE_FILTERS: Record<string, NativeFunction> = {
  expanduser: native("path", (path) =>
    pathText(path).startsWith("~") ? refused("expanduser", "the environment") : pathText(path),
  ),
  expandvars: native("path", (path) =>
    pathText(path).includes("$") ? refused("expandvars", "the environment") : pathText(path),
  ),
  fileglob: () => refused("fileglob", "the disk"),
  realpath: () => refused("realpath", "the disk"),
};

/** Hears of a `yield` tag. Listing its items costs a step for each, so that is left to whoever needs them. */
type OnYield = (name: string, listItems: () => Value[]) => void;

/** `{% yield name from items %}…{% endyield %}`, which makes one path for each item. */
function yieldTag(onYield: OnYield): TagParser {
  const run = native("name items caller", (name, items, body) => {
    onYield(asString(name), () => list(items));
    try {
      return call(body, [], NO_KEYWORDS);
    } catch (thrown) {
      // The first render only finds the items, so the name has no value yet.
      if (thrown instanceof TemplateError && thrown.kind === "undefined") return "";
      throw thrown;
    }
  });
  return (parser) => {
    const name = parser.expressions.assignableName();
    parser.tokens.expect("from");
    const args = { positional: [constant(name), parser.expressions.expression()], named: [] };
    return { kind: "call", callee: constant(new Callable(run)), args, caller: parser.macro("caller", [], "endyield") };
  };
}

/** What copier adds to Jinja: Ansible's filters, a few functions and the `yield` tag. */
export function copierExtension(onYield: OnYield): Extension {
  return {
    filters: { ...ANSIBLE_TEXT_FILTERS, ...ANSIBLE_DATA_FILTERS, ...MACHINE_FILTERS },
    globals: {
      make_secret: native("", () => session().random.bits(512).toString(16).padStart(128, "0")),
      now: native("", () => DateTime.at(session().now(), UTC)),
      pathjoin: (args, keywords) => {
        const path = new PurePath(...args.map(pathText)).text();
        return keywords.get("mode") === "windows" ? path.replaceAll("/", "\\") : path;
      },
    },
    tags: { yield: yieldTag(onYield) },
  };
}
