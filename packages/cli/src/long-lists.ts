/**
 * clipanion copies all that it has parsed for each further word, so a script that gives --targets for thousands of
 * changed files would wait for many seconds. It is shown such a flag only once, and the values are put in afterwards.
 */
const LIST_FLAGS = ["--targets", "--ignore"];

export interface ShortenedArgs {
  readonly args: string[];
  /** Gives the command that was parsed from `args` the values that were taken out. */
  restore(command: object): void;
}

export function withoutLongLists(given: readonly string[]): ShortenedArgs {
  const end = given.includes("--") ? given.indexOf("--") : given.length;
  /** By the mark that stands in the place of the values. No argument can have a NUL in it. */
  const lists = new Map<string, string[]>();
  const args: string[] = [];
  let followsFlag = false;
  for (let at = 0; at < end; at++) {
    const word = given[at] ?? "";
    const flag = LIST_FLAGS.find((each) => word === each || word.startsWith(`${each}=`));
    if (!flag) {
      args.push(word);
      followsFlag = word.startsWith("-") && !word.includes("=");
      continue;
    }
    const value = word === flag ? given[++at] : word.slice(flag.length + 1);
    const mark = `\0${flag}`;
    const list = lists.get(mark);
    // If a flag may lack its value, this one or the one before, the parser has to see the words as they were typed.
    if (value === undefined || (word === flag && value.startsWith("-")) || (list && followsFlag))
      return { args: [...given], restore() {} };
    if (list) list.push(value);
    else {
      lists.set(mark, [value]);
      args.push(flag, mark);
    }
    followsFlag = false;
  }
  return {
    args: [...args, ...given.slice(end)],
    restore(command) {
      for (const [key, value] of Object.entries(command)) {
        const list = Array.isArray(value) && lists.get(value[0]);
        if (list) Object.assign(command, { [key]: list });
      }
    },
  };
}
