import { Option } from "clipanion";
import { TreeformCommand } from "../../command.ts";

/** A command that works on the template store, and on no project. */
export abstract class StoreCommand extends TreeformCommand {
  protected override readonly usesConfig = false;

  protected override start(): Promise<number> {
    return this.interruptible(() => super.start());
  }

  protected report(json: object, lines: string | readonly string[]): number {
    if (this.json) this.output.json(json);
    else this.output.tell(lines);
    return 0;
  }
}

export const templateArgument = (): string => Option.String({ name: "template" });
export const versionFlag = (description: string): string | undefined => Option.String("-v,--version", { description });
export const contentUrlFlag = (): string | undefined =>
  Option.String("--content-url", { description: "Fill the spec's files from this folder, git URL or GitHub tree URL" });
