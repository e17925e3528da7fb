import { parentOf, type RelPath, TreeformError, warning } from "@treeform/core";
import {
  type Desired,
  hasWrites,
  joinCallbacks,
  nothingDesired,
  type Operation,
  type Plan,
  type Resolution,
  type RunCallbacks,
  type ScopeOptions,
  withCallbacks,
  workTreeOf,
} from "@treeform/planner";
import {
  countAhead,
  desireWhole,
  type LoadedSpec,
  type LoadOptions,
  loadSpec,
  readSpecOrSource,
  type SpecFile,
  type SpecOptions,
  templateCounter,
} from "@treeform/spec";
import { ownersOf, type Recorded } from "@treeform/state";
import type { ProjectSession } from "../session.ts";
import { findSpecOwner, unknownOwner } from "./owners.ts";
import type { ApplyOptions, Reconciled } from "./reconciled.ts";
import { extensionCallbacks, reconciling } from "./reconciling.ts";
import { isSavedPlan } from "./saved-plan-format.ts";
import { hasUnfinishedActions, trackActions, unfinishedTasks, withTrackedTasks } from "./unfinished-actions.ts";

export interface DestroyOptions extends Pick<SpecOptions, "spec" | "name">, ScopeOptions {
  /** `force` also deletes files that have been edited. */
  readonly resolution?: Resolution;
}

/** Where a command can do without a pinned source. Any other, such as `match`, needs to know all that it declares. */
const FROM_STATE: Readonly<Record<string, LoadOptions["fromState"]>> = {
  diff: "first",
  plan: "last",
  apply: "last",
  show: "last",
};

/** Makes the disk agree with a spec, or carries out a saved plan. */
export async function applying(
  session: ProjectSession,
  command: string,
  options: ApplyOptions,
  read?: SpecFile,
): Promise<Operation<Reconciled>> {
  const file = read ?? (await readSpecOrSource(session, options));
  if (!isSavedPlan(file.bytes)) {
    await countAhead(session, file, options);
    const loaded = await loadSpec(
      session,
      {
        ...options,
        fromState: FROM_STATE[command],
        beforeReading: templateCounter(session, options),
      },
      file,
    );
    return applyingSpec(session, command, loaded, options, file.bytes);
  }
  const { replaying } = await import("./saved-plan.ts");
  return { ...extensionCallbacks(session, command), ...replaying(session, command, file, options) };
}

export function applyingSpec(
  session: ProjectSession,
  command: string,
  loaded: LoadedSpec,
  options: ApplyOptions,
  bytes?: Uint8Array,
): Operation<Reconciled> {
  const optional = typeof options.optional === "function" ? once(options.optional) : options.optional;
  const checkPatterns = options.checkPatterns || command === "diff";
  const desiredFor = (recorded: Recorded): Promise<Desired> =>
    desireWhole(session, loaded, recorded, { ...options, optional, checkPatterns });
  const parts = loaded.parts ?? [loaded];
  const ofTemplates: RunCallbacks<Reconciled> = joinCallbacks(
    parts.map(({ owner, pinned }) => withTrackedTasks(session, owner, pinned?.rendered?.callbacks?.(session) ?? {})),
  );
  const operation = withCallbacks(withCallbacks(reconciling(session, command, desiredFor, options), ofTemplates), {
    afterCommit: async ({ snapshot }) =>
      (await import("./history.ts")).keepSpec(session, { command, snapshot }, loaded, bytes),
  });
  const advised: Operation<Reconciled> = {
    ...operation,
    owner: loaded.owner,
    async plan(recorded, stateText) {
      let plan = await operation.plan(recorded, stateText);
      if (plan.desired.fromSources || parts.some(({ pinned }) => pinned)) {
        const { checkSources } = await import("../templates/checks.ts");
        plan = await checkSources(session, command, loaded, plan, recorded, options);
      }
      const isUnfinished = Boolean(loaded.spec.actions?.length) && hasUnfinishedActions(session, loaded.owner);
      const unrun =
        options.unsafe || !(isUnfinished || hasWrites(plan)) ? [] : unrunActions(loaded, command, isUnfinished);
      // To try the actions again takes a run, with its lock, even if no file changes.
      const retry = isUnfinished && options.unsafe ? { rewritesState: true } : {};
      const tasks = parts.flatMap(({ owner, pinned }) => (pinned?.rendered ? unfinishedTasks(session, owner) : []));
      const isWholeBase =
        command === "diff" && [options.spec, options.input, options.name].every((each) => each === undefined);
      const unchecked = isWholeBase ? uncheckedPins(loaded, plan.desired, recorded) : [];
      const warnings = [...plan.warnings, ...gitkeepAdvice(session, plan), ...unrun, ...tasks, ...unchecked];
      return { ...plan, ...retry, warnings };
    },
  };
  const preparations = parts.flatMap(({ pinned }) => pinned?.rendered?.prepare ?? []);
  if (preparations.length > 0) {
    const prepare = async (): Promise<Operation<Reconciled>> => {
      for (const each of preparations) await each(session);
      return advised;
    };
    return { ...advised, prepare };
  }
  if (!options.unsafe || !loaded.spec.actions?.length) return advised;
  return withCallbacks(advised, {
    afterRun: () =>
      trackActions(session, loaded.owner, async () =>
        (await import("./actions.ts")).runActions(session, loaded, options.onActionOutput),
      ),
  });
}

/** Removes what one owner created, or what all did. */
export function destroying(session: ProjectSession, options: DestroyOptions): Operation<Reconciled> {
  const desiredFor = async (recorded: Recorded): Promise<Desired> => {
    const groups = session.specs.groupOwners(session, recorded, options);
    if (groups.length > 0) return nothingDesired(groups);
    const owner =
      options.name ?? (options.spec === undefined ? undefined : await findSpecOwner(session, recorded, options.spec));
    const owners = ownersOf(recorded);
    // The settings also hold the switch of structure version, which would keep the state from going.
    if (owner === undefined) return nothingDesired([...new Set([...owners, ...recorded.settings.keys()])]);
    if (owners.includes(owner) || owners.length === 0) return nothingDesired([owner]);
    const unknown = unknownOwner(recorded, owner);
    if (options.name === undefined && !session.disk.stat(`${session.base}/${owner}`)) throw new TreeformError(unknown);
    return { ...nothingDesired([owner]), warnings: [warning(unknown)] };
  };
  return reconciling(session, "destroy", desiredFor, options);
}

/** A `diff` with no spec named reads as a check of the whole base, but a spec that is found takes the place of the pins. */
function uncheckedPins({ owner }: LoadedSpec, { owners }: Desired, { settings }: Recorded): Plan["warnings"] {
  return [...settings].flatMap(([pinned, { source }]) =>
    source && !owners.has(pinned)
      ? warning({
          code: "pin-not-checked",
          message: `this compares the folder with ${owner}, and not with the pinned ${pinned}`,
          hint: `Run "treeform diff ${pinned}" too. To be rid of this warning, name the spec that you mean.`,
        })
      : [],
  );
}

function unrunActions(
  { spec: { actions = [] } }: LoadedSpec,
  command: string,
  isUnfinished: boolean,
): Plan["warnings"] {
  if (actions.length === 0 || command === "diff") return [];
  const details = actions.flatMap(({ name, commands }) => commands.map((each) => `${name}: ${each}`));
  if (isUnfinished) {
    const message = "the spec's actions failed or were stopped the last time they ran, and have not run since";
    return [
      warning({ code: "actions-unfinished", message, details, hint: "Apply it with --unsafe to run them again." }),
    ];
  }
  const message = "the spec has actions, which are shell commands and are not run";
  const hint = "If you trust them, apply it with --unsafe. They run only after a run that changes something.";
  return [warning({ code: "actions-not-run", message, details, hint })];
}

function once<T>(ask: (key: string) => Promise<T>): (key: string) => Promise<T> {
  const answers = new Map<string, Promise<T>>();
  return (key) => {
    const answer = answers.get(key) ?? ask(key);
    answers.set(key, answer);
    return answer;
  };
}

function gitkeepAdvice(session: ProjectSession, { changes }: Plan): Plan["warnings"] {
  const empty = changes.filter(
    ({ path, type, action }, index) => type === "dir" && action === "create" && !isCreatedIn(changes[index + 1], path),
  );
  if (empty.length === 0 || !workTreeOf(session)) return [];
  return [
    warning({
      code: "empty-folders",
      message: "git keeps no empty folders, so a clone will miss these",
      details: empty.map(({ path }) => `${path}/`),
      hint: "Use --gitkeep to put a .gitkeep in each.",
    }),
  ];
}

function isCreatedIn(change: Plan["changes"][number] | undefined, folder: RelPath): boolean {
  return change !== undefined && parentOf(change.path) === folder;
}
