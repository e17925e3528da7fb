import { dirname, posix } from "node:path";
import { bufferOf } from "@treeform/core";
import { Dict, Environment, fromJson, str, toJson, type Value } from "@treeform/jinja";
import { COOKIECUTTER_EXTENSIONS } from "@treeform/jinja/cookiecutter";
import type { Session } from "@treeform/planner";
import { badTemplate } from "../errors.ts";
import { TemplateFolder } from "../folder.ts";
import { COOKIECUTTER_FILE } from "../markers.ts";
import type { Memory } from "../memory.ts";
import type { Rendered, RenderRequest } from "../request.ts";
import { dictIn, extensionsNamed, jinjaOptions, listIn } from "../settings.ts";
import { CRUFT_FILE, keepCruftCurrent } from "./cruft.ts";
import { renderFiles } from "./files.ts";
import { HookRunner, hooksIn } from "./hooks.ts";
import { isPublic, PROMPTS, Questions } from "./questions.ts";
import { leaveUnsteadyFiles } from "./unsteady.ts";

const MOST_NESTED = 8;
const ANSIBLE = "jinja2_ansible_filters.AnsibleCoreFiltersExtension";

export function readConfig(folder: TemplateFolder, base: string): Dict {
  const name = posix.join(base, COOKIECUTTER_FILE);
  const text = folder.text(name) ?? badTemplate(`the template has no ${name}`);
  const config = fromJson({ name, text: text.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n") }, "OrderedDict");
  if (!(config instanceof Dict)) return badTemplate(`${name} is not a JSON object`);
  extensionsNamed(listIn(config, "_extensions"), [ANSIBLE]);
  if (!/^(?:\r?\n?)$/.test(str(config.get("_new_lines") || "")))
    badTemplate(`_new_lines in ${name} is not a line ending`);
  return config;
}

export async function renderCookiecutter(session: Session, request: RenderRequest): Promise<Rendered> {
  const render = new CookiecutterRender(session, request);
  try {
    return await render.from(new TemplateFolder(session, request.folder, request.commit !== undefined), ".", 0);
  } finally {
    render.hooks?.close();
  }
}

class CookiecutterRender {
  hooks: HookRunner | undefined;
  private hookOutcome: Memory["hooks"];

  private readonly recorded: Dict | undefined;
  /** The choices that led to a nested template, and then its answers. */
  private readonly answers = new Dict();

  constructor(
    private readonly session: Session,
    private readonly request: RenderRequest,
  ) {
    const { memory } = request;
    const recorded = memory && fromJson({ name: "the recorded answers", text: memory.answers });
    this.recorded = recorded instanceof Dict ? recorded : undefined;
  }

  async from(original: TemplateFolder, base: string, depth: number): Promise<Rendered> {
    const { session, request } = this;
    // A template that cannot be rendered is refused before anyone is asked about its hooks.
    readConfig(original, base);
    const hooks = await this.runnerFor(original, base);
    const changesItself = hooks && hooksIn(original, base, ["pre_prompt"]).length > 0;
    const folder = changesItself
      ? new TemplateFolder(session, await hooks.beforePrompts(original, base), request.commit !== undefined)
      : original;
    const config = readConfig(folder, base);
    const options = jinjaOptions(dictIn(config, "_jinja2_env_vars"));
    const { variableStart = "{{", variableEnd = "}}" } = options.syntax;
    const top = folder
      .list(base)
      .find(
        ({ name, type }) =>
          type === "dir" && ["cookiecutter", variableStart, variableEnd].every((part) => name.includes(part)),
      );
    const named = listIn(config, "_extensions");
    const ansible = named.includes(ANSIBLE) ? [(await import("@treeform/jinja/copier")).copierExtension(() => {})] : [];
    const environment = new Environment({
      ...options,
      ...request.chance,
      strict: true,
      extensions: [...COOKIECUTTER_EXTENSIONS.values(), ...extensionsNamed(named, [ANSIBLE]), ...ansible],
      load: (name) =>
        folder.text(posix.join(top?.path ?? base, name)) ?? folder.text(posix.join(base, "templates", name)),
    });
    const questions = new Questions(session, request, environment, config, this.recorded);

    const nested = await this.nestedTemplate(config, questions, top === undefined);
    if (nested !== undefined) {
      if (depth >= MOST_NESTED || posix.isAbsolute(nested))
        badTemplate(`the template leads to "${nested}", which cannot be used`);
      return this.from(folder, posix.join(base, nested), depth + 1);
    }
    if (!top) badTemplate("the template has no folder with a name such as {{cookiecutter.project_slug}}");

    const values = await questions.answerAll();
    for (const [name, value] of values.entries()) {
      if (isPublic(name) || request.given.has(str(name)) || this.recorded?.has(name)) this.answers.set(name, value);
    }
    const contextFor = (templateFolder: string, outputFolder: string) =>
      this.context(config, values, questions.declared, templateFolder, outputFolder);
    // Files must come out the same in every clone, so only hooks get the paths that this run really uses.
    const above = request.memory?.folder ?? (request.project ? dirname(request.project) : session.cwd);
    const context = contextFor(request.source, above);
    const folderName = environment.render(top.path, top.name, context);
    if (!/[^./\s]/.test(folderName) || folderName.split(/[\\/]/).includes("..") || posix.isAbsolute(folderName)) {
      badTemplate(
        `the project's folder cannot be called "${folderName}"`,
        `Give the variables in ${top.name} other values.`,
      );
    }
    let output = renderFiles(folder, top.path, environment, values, context);
    const showsPlace =
      above.length > 1 &&
      [...output.entries.values()].some(
        ({ content }) => content?.kind === "bytes" && bufferOf(content.bytes).includes(above),
      );
    if (hooks) {
      const forHooks = contextFor(folder.checked(base), hooks.outputFolder);
      const plain = output;
      const runHooks = () =>
        hooks.around(folder, base, folderName, plain, ({ path }) =>
          environment.render(path, folder.text(path) ?? "", forHooks),
        );
      output = await runHooks();
      if (request.memory && !request.quiet) await leaveUnsteadyFiles(session, request, plain, output, runHooks);
    }
    const answersFile = request.memory?.answersFile;
    if (answersFile === CRUFT_FILE) await keepCruftCurrent(session, request, values, output);
    if (request.operation !== "repeat" && !request.quiet) {
      output.warnOfReserved(session);
      output.warnOfUnrendered(session);
    }
    const source = request.source;
    return {
      entries: [...output.entries.values()],
      origins: output.origins,
      folderName,
      memory: {
        tool: "cookiecutter",
        source,
        answers: toJson(this.answers, { keepUnicode: true }),
        answersFile,
        folder: showsPlace ? above : undefined,
        ...request.chance.drawn,
        hooks: this.hookOutcome,
      },
      before: [],
      after: [],
      variables: [...this.answers.iterate(), ...values.iterate()].map(str),
    };
  }

  private async runnerFor(folder: TemplateFolder, base: string): Promise<HookRunner | undefined> {
    const found = hooksIn(folder, base).map(({ path }) => path);
    if (found.length === 0) return undefined;
    if (await this.request.mayRun(found)) {
      this.hooks ??= new HookRunner(this.session, this.request.onOutput);
      this.hookOutcome = "ran";
      return this.hooks;
    }
    this.hookOutcome = "skipped";
    return undefined;
  }

  /** A template may only offer a choice of others: in `templates`, or in a list of `"Title (path)"` called `template`. */
  private async nestedTemplate(config: Dict, questions: Questions, hasNoFiles: boolean): Promise<string | undefined> {
    const [offered, listed] = [config.get("templates"), config.get("template")];
    if (offered instanceof Dict) {
      const chosen = await questions.answer("templates", offered.iterate());
      this.answers.set("templates", chosen);
      return str(
        dictIn(offered, str(chosen)).get("path") ?? badTemplate(`the nested template "${str(chosen)}" has no path`),
      );
    }
    if (!Array.isArray(listed) || !hasNoFiles) return undefined;
    const chosen = await questions.answer("template", listed);
    this.answers.set("template", chosen);
    return (
      /\((.+)\)/.exec(str(chosen))?.[1] ?? badTemplate(`the nested template "${str(chosen)}" has no path in brackets`)
    );
  }

  private context(
    config: Dict,
    values: Dict,
    declared: Dict,
    templateFolder: string,
    outputFolder: string,
  ): Map<string, Value> {
    const { source, ref, commit, memory } = this.request;
    const inOrder = config
      .iterate()
      .filter((name) => name !== PROMPTS)
      .map((name): [Value, Value] => [name, values.get(name) ?? null]);
    const added: Record<string, Value> =
      memory?.answersFile === CRUFT_FILE
        ? { _template: source, _commit: commit ?? null }
        : { _template: source, _output_dir: outputFolder, _repo_dir: templateFolder, _checkout: ref ?? null };
    const cookiecutter = new Dict([...inOrder, ...Object.entries(added)], "OrderedDict");
    return new Map([
      ["cookiecutter", cookiecutter],
      ["_cookiecutter", declared],
    ]);
  }
}
