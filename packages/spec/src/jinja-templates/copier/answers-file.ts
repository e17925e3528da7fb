/** The files in which copier records the template that a project came from, and the answers. */
import { basename, dirname, join, posix, resolve } from "node:path";
import { decodeStored } from "@treeform/core";
import { Dict, str } from "@treeform/jinja";
import { fromYamlWithSpelling } from "@treeform/jinja/yaml";
import type { Session } from "@treeform/planner";
import { readIfThere } from "@treeform/state";
import type { Memory } from "../memory.ts";
import { oneLineYaml } from "./question.ts";

const LIKELY_NAME = /(?:answers|copier).*\.(?:ya?ml|json)$/i;

/** What a file says, as treeform would have recorded it. Undefined if it is not an answers file. */
export function readAnswersFile({ disk, base }: Session, name: string): Memory | undefined {
  const bytes = readIfThere(disk, join(base, name));
  const text = bytes && decodeStored(bytes, name).replace(/\r\n?/g, "\n");
  if (!text || !/^\W*_src_path\b|"_src_path"/m.test(text)) return undefined;
  // A commit such as 0123456 or a tag such as 1.10 is not a number.
  const [typed, spelt] = fromYamlWithSpelling({ name, text });
  if (!(typed instanceof Dict && spelt instanceof Dict) || !typed.get("_src_path")) return undefined;
  return {
    tool: "copier",
    source: str(typed.get("_src_path") ?? null),
    answers: oneLineYaml(new Dict(typed.entries().filter(([key]) => !str(key).startsWith("_")))),
    folder: basename(base),
    ...(typed.get("_commit") && { described: str(spelt.get("_commit") ?? null) }),
    answersFile: name,
  };
}

/** Those at the top of the project, or in a folder there that starts with a dot, such as `.config/`. */
export function findAnswersFiles(session: Session): Memory[] {
  const { disk, base } = session;
  if (!disk.stat(base)) return [];
  const hidden = disk
    .list(base)
    .flatMap(({ name, type }) => (type === "dir" && /^\.(?!git$|treeform$)/.test(name) ? name : []));
  return [".", ...hidden]
    .flatMap((folder) =>
      disk.list(join(base, folder)).flatMap(({ name, type }) => (type === "file" ? posix.join(folder, name) : [])),
    )
    .filter((path) => LIKELY_NAME.test(path))
    .sort()
    .flatMap((path) => readAnswersFile(session, path) ?? []);
}

/** Copier records a relative path as it was typed, which was most often in the folder above the project. */
export function reachableSource({ disk, base, cwd }: Session, source: string): string {
  if (/^[\w+.@-]{2,}:/.test(source)) return source;
  return (
    [base, dirname(base), cwd]
      .map((from) => resolve(from, source))
      .find((path) => disk.stat(join(path, ".git")) ?? disk.stat(join(path, "HEAD"))) ?? source
  );
}
