/** Words that people write in a listing in place of names. */

const OTHERS = String.raw`(?:[Oo]ther|[Mm]ore|[Aa]dditional|[Vv]arious|[Rr]emaining|[Yy]our|\d+\+? (?:more|other))\b`;
const GLOB = /^\*[^/]*$|^[^/*]*(?:\*+\.\w{1,12}|[-\w.]\*)$|^[\w.-]*[-_.]\*+[-_.][\w.*-]*$|^[\w.-]+\*+\.[\w.*]+$/;
const BRACKETED = new RegExp(
  String.raw`^\[(?=[^\]]* )(?:${OTHERS}|[a-z.…]|[\w -]* (?:files|folders)|[A-Z][a-z]+ [a-z]+ [a-z])[^\]]*\]$|^<${OTHERS} [^>]*>$`,
);
const WORDS = new RegExp(String.raw`^(?:and )?${OTHERS} [^./]*(?:\.{3}|…|files|folders)$|^\w+ files?\(s\)$`);
/** "Other …" and "200 pictures" in Chinese, Japanese and Korean. */
const OTHER_WORDS =
  /^(?:其他|其它|其余|更多|各种|その他の|기타 )[^./]{1,20}(?:文件|目录|文件夹|ファイル|파일)$|^\d+[个张份][^./]+$/;
/** With a space or a letter outside ASCII in it, `<config files>` is no pattern. */
const BLANK = /^(?:<(?=[\p{L}\p{N}.…])(?=[^>]*(?: |[^ -~]))[^<>=]+>|＜[^＜＞]+＞|〈[^〈〉]+〉)$/u;

/**
 * `*.py`, `???`, `[other files]` and `more...`, but not the route `[...slug]` or `[2019] Album`. `isReal` says that the
 * line has a mark or children, as a folder named "Other files" would.
 */
export function standsForOthers(name: string, isReal = false): boolean {
  if (/(?:\.{3}|…)$/.test(name.slice(-3)) && !isReal) return true;
  if (/^(?:\[\.{3}\]|\.{4}\w{1,8})$/.test(name)) return true;
  if (name.startsWith("???")) return /^\?+$/.test(name);
  if (!/[* <＜〈\u3040-\ud7af]/.test(name)) return false;
  return (
    GLOB.test(name) ||
    BRACKETED.test(name) ||
    (!isReal && (WORDS.test(name) || OTHER_WORDS.test(name) || isBlank(name)))
  );
}

/** Words in angle brackets, which the reader of a manual is to replace. */
export function isBlank(name: string): boolean {
  return BLANK.test(name);
}
