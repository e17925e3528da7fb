/** Words that people write in a listing in place of names. */

const OTHERS = String.raw`(?:[Oo]ther|[Mm]ore|[Aa]dditional|[Vv]arious|[Rr]emaining|[Yy]our|\d+\+? (?:more|other))\b`;
const GLOB = /^\*[^/]*$|^[^/*]*(?:\*+\.\w{1,12}|[-\w.]\*)$/;
const BRACKETED = new RegExp(
  String.raw`^\[(?=[^\]]* )(?:${OTHERS}|[a-z.…]|\d+ [\w -]*(?:files|folders))[^\]]*\]$|^<${OTHERS} [^>]*>$`,
);
const WORDS = new RegExp(String.raw`^(?:and )?${OTHERS} [^./]*(?:\.{3}|…|files|folders)$`);
/** With a space or a letter outside ASCII in it, `<config files>` is no pattern. */
const BLANK = /^(?:<(?=[\p{L}\p{N}.…])(?=[^>]*(?: |[^ -~]))[^<>=]+>|＜[^＜＞]+＞|〈[^〈〉]+〉)$/u;
const ROOT_WORDS =
  /^(?:(?:[./] )?[([<{]?(?:(?:your |my )?(?:project|repo|repository|workspace) root|root (?:directory|folder|dir))[)\]>}]?|<\/?[\w -]+(?:\/[\w -]+)+\/?>|(?:[./] )?[[({](?:(?:project|repo)[-_])?root[\])}]|\.?(?:项目)?根目录)$/i;
/** `/`, an absolute path of two or more names, a home path, a drive or a share. */
const LOCATION =
  /^(?:\/$|\/[^/]+(?<!\s)\/\S|~(?:\/|$)|[a-z]:(?:$|\.$|[\\/])|\\\\|[a-z]\w{1,5}:\/\/|\$HOME(?:\/|$)|%\w+%(?:\/|$))/i;
/** `$ROOT` or `${DATA_DIR}`: a variable of a shell, which names the folder that the listing is in. */
export const SHELL_VARIABLE = /^\$(?:\{\w+\}|\(\w+\)|[A-Z][A-Z\d_]+)(?=\/|$)/;

/**
 * `*.py`, `???`, `[other files]` and `more...`, but not the route `[...slug]` or `[2019] Album`. `isReal` says that the
 * line has a mark or children, as a folder named "Other files" would.
 */
export function standsForOthers(name: string, isReal = false): boolean {
  if (/(?:\.{3}|…)$/.test(name.slice(-3)) && !isReal) return true;
  if (name.startsWith("???")) return /^\?+$/.test(name);
  return (
    /[* <＜〈]/.test(name) &&
    (GLOB.test(name) || BRACKETED.test(name) || (!isReal && (WORDS.test(name) || BLANK.test(name))))
  );
}

/** Whether a root line of this name tells where the tree is, and names no folder of it. */
export function standsForBase(name: string): boolean {
  return ROOT_WORDS.test(name) || BLANK.test(name) || isLocation(name) || SHELL_VARIABLE.test(name);
}

export function isLocation(name: string): boolean {
  return LOCATION.test(name) && !name.split("/").includes("..");
}
