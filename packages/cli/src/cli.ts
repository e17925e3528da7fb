import { nearest, TreeformError } from "@treeform/core";
import { Cli, type Definition } from "clipanion";
import { type CommandClass, type CommandContext, TreeformCommand } from "./command.ts";
import { COMMANDS } from "./commands/index.ts";
import type { Context } from "./context.ts";
import { isAssignment } from "./flags.ts";
import { withoutLongLists } from "./long-lists.ts";
import { Output } from "./output.ts";
import { checkRepeatedFlags } from "./repeated-flags.ts";

/** What other tools call these commands. */
const KNOWN_AS = new Map([
  ["version", "--version"],
  ["undo", "revert"],
  ["rollback", "revert"],
  ["status", "diff"],
  ["validate", "doctor"],
  ["format", "fmt"],
]);

/** Runs one command line and returns its exit code. */
export async function runCli(given: readonly string[], context: Context): Promise<number> {
  const args = given[0] === "help" ? [...given.slice(1), "--help"] : [...given];
  const output = new Output(context, { json: args.includes("--json"), debug: args.includes("--debug") });
  try {
    const name = commandName(args);
    const load = name === undefined ? undefined : COMMANDS[name];
    if (name === undefined || !load) return await listCommands(args, output);
    const commandClass = await load();
    const cli = Cli.from<CommandContext>(commandClass, { binaryName: "treeform" });
    const rest = spreadVars(withoutWords(args, name));
    const flags = rest.slice(0, rest.includes("--") ? rest.indexOf("--") : undefined);
    if (flags.includes("--help") || flags.includes("-h")) {
      const { commandHelp } = await import("./views/help.ts");
      output.print(commandHelp(definitionOf(cli, commandClass), commandClass.usage ?? {}, output.style));
      return 0;
    }
    const { args: words, restore } = withoutLongLists([...name.split(" "), ...rest]);
    const command = parse(cli, words, context);
    const parser = {
      definition: () => definitionOf(cli, commandClass),
      parse: (all: string[]) => parse(cli, all, context),
    };
    if (!command) throw (await import("./usage.ts")).explainUsage(name, parser.definition(), rest);
    restore(command);
    for (const { type, segmentIndex } of command.tokens) {
      const word = words[segmentIndex] ?? "";
      if (type === "option" && /^-\w\w/.test(word))
        (await import("./usage.ts")).checkJoinedFlags(parser.definition(), word);
    }
    const warnings = checkRepeatedFlags(command, words, parser);
    if (!command.quiet) output.warn(...warnings);
    return await command.execute();
  } catch (error) {
    output.fail(error);
    return 1;
  }
}

/** Where the words are among the arguments. Flags may come before the command, as in `treeform --base site plan`. */
function wordPlaces(args: readonly string[]): number[] {
  const takesValue = (arg?: string): boolean =>
    /^(?:-p|-c|--bases?|--shard|--backend|--workspace|--config)$/.test(arg ?? "");
  return [...args.entries()].filter(([at, arg]) => !arg.startsWith("-") && !takesValue(args[at - 1])).map(([at]) => at);
}

function wordsOf(args: readonly string[]): (string | undefined)[] {
  return wordPlaces(args).map((at) => args[at]);
}

function commandName(args: readonly string[]): string | undefined {
  const [first, second] = wordsOf(args);
  return [`${first} ${second}`, `${first}`].find((name) => Object.hasOwn(COMMANDS, name));
}

function withoutWords(args: readonly string[], name: string): string[] {
  const places = wordPlaces(args).slice(0, name.split(" ").length);
  return args.filter((_, at) => !places.includes(at));
}

/** `--vars a=1 b=2` is `--vars a=1 --vars b=2`. */
function spreadVars(args: readonly string[]): string[] {
  const spread: string[] = [];
  for (const [at, arg] of args.entries()) {
    if (arg === "--") return [...spread, ...args.slice(at)];
    const follows = spread.at(-2) === "--vars" || spread.at(-1)?.startsWith("--vars=");
    spread.push(...(follows && isAssignment(arg) ? ["--vars", arg] : [arg]));
  }
  return spread;
}

function definitionOf(cli: Cli<CommandContext>, commandClass: CommandClass): Definition {
  const definition = cli.definition(commandClass);
  if (!definition) throw new Error(`${commandClass.name} has no usage`);
  return definition;
}

/** Undefined if the arguments do not fit the command. */
function parse(cli: Cli<CommandContext>, args: string[], world: Context): TreeformCommand | undefined {
  try {
    const command = cli.process(args, { world, commands: COMMANDS });
    return command instanceof TreeformCommand ? command : undefined;
  } catch {
    return undefined;
  }
}

async function listCommands(args: readonly string[], output: Output): Promise<number> {
  const [first, second] = wordsOf(args);
  const names = Object.keys(COMMANDS);
  const group = names.filter((name) => first === undefined || name.startsWith(`${first} `));
  if (group.length === 0 || (second !== undefined && first !== undefined)) {
    const typed = group.length === 0 ? `${first}` : `${first} ${second}`;
    const near =
      KNOWN_AS.get(typed) ??
      nearest(typed, group.length === 0 ? names.map((name) => name.split(" ")[0] ?? name) : group);
    const hint = `${near ? `Did you mean "treeform ${near}"? ` : ""}See "treeform --help".`;
    throw new TreeformError({ code: "usage", message: `there is no command "${typed}"`, hint });
  }
  const stray = args.find((arg) => first === undefined && arg !== "--help" && arg !== "-h");
  if (stray)
    throw new TreeformError({ code: "usage", message: `${stray} needs a command`, hint: 'See "treeform --help".' });
  const { commandList } = await import("./views/help.ts");
  const commands = await Promise.all(group.flatMap((name) => COMMANDS[name]?.() ?? []));
  output.print(commandList(commands, output.style));
  return 0;
}
