/** Node and esbuild read a module as UTF-8 whatever it is in, and silently replace the bytes that do not fit. */
import { isUtf8 } from "node:buffer";
import { relative } from "node:path";
import { decodeText, TreeformError, unreadableEncoding } from "@treeform/core";
import { attempt, type Disk, READ, readFile } from "@treeform/state";

const MODULE = /\.(?:[cm]?[jt]sx?|json)$/;
const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[\s\S])*`)|\/\/.*|\/\*[\s\S]*?\*\//g;

/** Refuses a config, or a file that it imports, whose code is not UTF-8. Another encoding does no harm in a comment. */
export function checkEncodings(disk: Disk, modules: Iterable<string>, cwd: string): void {
  for (const file of modules) {
    const bytes = MODULE.test(file) ? attempt(() => readFile(disk, file, READ)) : undefined;
    const how = bytes && wrongEncoding(bytes);
    if (!how) continue;
    throw new TreeformError({
      code: "encoding",
      message: `${relative(cwd, file)} is ${how}, and a config can be loaded only from UTF-8`,
      hint: "Save it as UTF-8, or run without it by adding --no-config.",
    });
  }
}

function wrongEncoding(bytes: Buffer): string | undefined {
  if (isUtf8(bytes) && !bytes.includes(0)) return undefined;
  const decoded = decodeText(bytes);
  if (!decoded) return unreadableEncoding(bytes);
  if (decoded.encoding.startsWith("utf-16")) return "in UTF-16";
  const code = bytes.toString("latin1").replace(STRING_OR_COMMENT, "$1");
  return isUtf8(Buffer.from(code, "latin1")) ? undefined : "in a code page such as Windows-1252";
}
