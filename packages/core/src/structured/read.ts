import type { KeySyntax } from "../keys/syntax.ts";
import { LONE_CR, MIXED_ENDINGS } from "../text/decode.ts";
import { readEnv } from "./env.ts";
import { readJson } from "./json.ts";
import { readToml } from "./toml-read.ts";
import { Refusal, type Tree } from "./tree.ts";
import { readYaml } from "./yaml-read.ts";

/** Throws a `Refusal` if the text does not parse or repeats a key. `asWritten` leaves YAML aliases unresolved. */
export function readTree(syntax: KeySyntax, text: string, asWritten = false): Tree {
  // These two readers would take the line after a lone CR for a part of the line before it.
  const loneCr = syntax === "yaml" || syntax === "env" ? text.search(LONE_CR) : -1;
  if (loneCr >= 0) throw Refusal.at(text, loneCr, "unreadable", MIXED_ENDINGS.message);
  if (syntax === "yaml") return readYaml(text, asWritten);
  return { json: readJson, toml: readToml, env: readEnv }[syntax](text);
}

/** The result of a step that may refuse. */
export function attempt<Result>(step: () => Result): Result | Refusal {
  try {
    return step();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}

/** Why a text is not valid in its syntax, or nothing if it is. A repeated key counts, and an empty text is valid. */
export function syntaxProblem(syntax: KeySyntax, text: string): { line: number; cause: string } | undefined {
  const tree = attempt(() => readTree(syntax, text.replace(/^\ufeff/, ""), true));
  return tree instanceof Refusal ? { line: tree.line ?? 1, cause: tree.message } : undefined;
}
