import {
  checkPath,
  entriesBehind,
  fillPath,
  LIMITS,
  type Lookup,
  nameMatcher,
  nameOf,
  parentOf,
  placeholdersInPath,
  type RelPath,
  STAND_IN_MARK,
  TooManyEntriesError,
  unfitForName,
} from "@treeform/core";
import { ALL_IGNORE_FILES, IgnoreRules, Observer, type Session } from "@treeform/planner";
import { type Instance, type Instances, keyOf } from "./instances.ts";
import { inOwnPath, livePart, type Run, type UnfilledEntry } from "./unfilled.ts";
import type { Values } from "./values.ts";

/** An entry of the spec, in one instance of the patterns that it lies in. */
export interface Placed {
  readonly entry: UnfilledEntry;
  readonly own: Instance;
  /** The instance as the last run had it. */
  readonly former: Instance;
  /** It fits the pattern, but was never created. */
  readonly found?: boolean;
}

type Taken = Pick<ReadonlySet<string>, "has">;
type Binding = Omit<Placed, "entry">;

const OUTSIDE: Binding = { own: new Map(), former: new Map() };
const ONLY_OUTSIDE = [OUTSIDE];

/** Gives each entry once for every instance, whether that is remembered or found on disk. */
export class Patterns {
  private readonly observer: Observer;
  private readonly ignored: IgnoreRules;
  private readonly bindings = new Map<string, readonly Binding[]>();
  private readonly inherited: Inheritance;
  private readonly formerlyInherited: Inheritance;
  private count = 0;

  constructor(
    session: Session,
    private readonly values: Values,
    private readonly instances: Instances,
    ignore?: readonly string[],
    private readonly isAbridged = false,
  ) {
    this.observer = new Observer(session);
    this.ignored = new IgnoreRules(session, ALL_IGNORE_FILES, ignore);
    this.inherited = inheritance(instances.current, values.patterns);
    this.formerlyInherited = inheritance(instances.former, values.patterns);
  }

  namesIn(entry: UnfilledEntry): string[] {
    return [...new Set(inOwnPath(entry).flatMap(({ name }) => (this.values.patterns.has(name) ? name : [])))];
  }

  created(runs: readonly Run[]): Placed[] {
    return this.place(runs, (entry) => {
      const names = this.namesIn(entry);
      return names.length === 0 ? ONLY_OUTSIDE : this.createdAt(names);
    });
  }

  /** `taken` holds the paths that are there for another reason, which no pattern describes. */
  found(runs: readonly Run[], taken: Taken): Placed[] {
    return this.place(runs, (entry) => {
      if (this.namesIn(entry).length === 0) return [];
      const live = livePart(entry, entry.path);
      return this.search(live, live === entry.path ? entry.type : "dir", taken).filter(({ found }) => found);
    });
  }

  /** The entries that lie in a pattern, once each, with all but the patterns' names put in. */
  drawn(entries: readonly UnfilledEntry[]): UnfilledEntry[] {
    const { values } = this;
    const lookup: Lookup = ({ name }) => (values.isSecret(name) ? undefined : values.get(name));
    const inside = values.patterns.size > 0 ? entries.filter((entry) => this.namesIn(entry).length > 0) : [];
    const filled = inside.map((entry) => ({ ...entry, path: fillPath(entry.path, lookup) as RelPath }));
    return [...new Map(filled.map((entry) => [entry.path, entry])).values()];
  }

  /** Counts first, so that a spec with too many entries is refused before any of them is made. */
  private place(runs: readonly Run[], bindingsOf: (entry: UnfilledEntry) => readonly Binding[]): Placed[] {
    const bound = runs.map((run) => {
      const bindings = bindingsOf(run[0]);
      this.count += entriesBehind(run, this.isAbridged) * bindings.length;
      if (this.count <= LIMITS.entries) return { run, bindings };
      throw new TooManyEntriesError("instances", "Split the tree over several bases.", run[0].at);
    });
    const placed: Placed[] = [];
    for (const { run, bindings } of bound)
      for (const entry of run)
        for (const { own, former, found } of bindings) placed.push({ entry, own, former, found });
    return placed;
  }

  private createdAt(names: readonly string[]): readonly Binding[] {
    return this.cached(names.toSorted().join(), () => {
      const { patterns } = this.values;
      const isHere = (each: Instance): boolean =>
        names.every((name) => each.has(name)) &&
        [...each.keys()].every((name) => !patterns.has(name) || names.includes(name));
      return this.instances.current.filter(isHere).map((each) => this.bind(each));
    });
  }

  private bind(instance: Instance): Binding {
    const names = [...instance].filter(([name]) => this.values.patterns.has(name));
    return {
      own: new Map([...this.inherited(instance), ...names]),
      former: new Map([...this.formerlyInherited(instance), ...names]),
    };
  }

  /** Every instance that a path of the spec can be followed to, one name at a time. */
  private search(template: string, type: UnfilledEntry["type"], taken: Taken): readonly Binding[] {
    return this.cached(`${type}/${template}`, () => {
      const parent = parentOf(template as RelPath);
      const outer = parent ? this.search(parent, "dir", taken) : [OUTSIDE];
      const patternsOf = (path = ""): string[] => this.namesIn({ path: path as RelPath, type });
      const names = patternsOf(template);
      if (names.length === patternsOf(parent).length) return outer;
      const all = new Map(this.createdAt(names).map((each) => [keyOf(each.own, names), each]));
      for (const binding of outer) {
        for (const instance of this.matches(template, type, binding, taken)) {
          const key = keyOf(instance, names);
          if (!all.has(key)) all.set(key, { ...this.bind(instance), found: true });
        }
      }
      return [...all.values()];
    });
  }

  private *matches(template: string, type: UnfilledEntry["type"], outer: Binding, taken: Taken): Generator<Instance> {
    const parent = parentOf(template as RelPath) ?? "";
    const last = template.slice(parent ? parent.length + 1 : 0);
    const { values } = this;
    const now: Lookup = ({ name, fallback }) =>
      outer.own.get(name) ?? (values.patterns.has(name) ? undefined : (values.get(name) ?? fallback));
    // A folder that is about to move is still at its old path.
    const then: Lookup = (each) =>
      outer.former.get(each.name) ??
      (values.patterns.has(each.name) ? undefined : values.former.get(each.name)) ??
      now(each);
    const folders = new Set<string>();
    for (const lookup of [now, then]) {
      if (placeholdersInPath(parent).some((each) => unfitForName(lookup(each) ?? ""))) continue;
      const folder = fillPath(parent, lookup);
      const place = `${folder}/${fillPath(last, lookup)}`;
      if (folders.has(place) || (parent && typeof checkPath(folder) !== "string")) continue;
      folders.add(place);
      const match = nameMatcher(last, lookup);
      for (const child of this.observer.children((folder || undefined) as RelPath | undefined)) {
        const name = nameOf(child.path);
        if (child.type !== type || taken.has(child.path) || this.ignored.hides(child.path, type === "dir")) continue;
        const matched = match(name);
        if (matched && ![...matched.values()].some(unfitForName)) yield new Map([...outer.own, ...matched]);
      }
    }
  }

  private cached(key: string, find: () => readonly Binding[]): readonly Binding[] {
    const bindings = this.bindings.get(key) ?? find();
    this.bindings.set(key, bindings);
    return bindings;
  }
}

/** In an abridged spec, any path that starts as a stand-in does may be one of those that it stands for. */
export function withStandIns(taken: ReadonlySet<string>): Taken {
  const marked = [...taken].filter((path) => path.includes(STAND_IN_MARK));
  const starts = new Set(marked.map((path) => path.slice(0, path.indexOf(STAND_IN_MARK))));
  const lengths = [...new Set(Array.from(starts, ({ length }) => length))];
  return { has: (path) => taken.has(path) || lengths.some((length) => starts.has(path.slice(0, length))) };
}

type Inheritance = (instance: Instance) => [name: string, value: string][];

/** Gives the values of an instance and of those that it lies inside, outermost first. */
function inheritance(all: readonly Instance[], patterns: ReadonlySet<string>): Inheritance {
  const placeOf = (each: Instance): string[] => [...each.keys()].filter((name) => patterns.has(name)).sort();
  const byKey = new Map(all.map((each) => [keyOf(each, placeOf(each)), each]));
  const places = [...new Map(all.map(placeOf).map((place) => [place.join(), place])).values()];
  places.sort((a, b) => a.length - b.length);
  return (instance) => places.flatMap((place) => [...(byKey.get(keyOf(instance, place)) ?? [])]);
}
