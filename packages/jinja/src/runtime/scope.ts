import type { Value } from "../python/values.ts";

/** The names of a template, a macro, or one turn of a loop. Setting a name never changes an outer scope. */
export class Scope {
  constructor(
    private readonly outer: Scope | undefined,
    /** `undefined` hides the value that an outer scope has. */
    readonly own = new Map<string, Value | undefined>(),
  ) {}

  /** The values that a render is given. A template sets its names in scopes inside this one, so they need no copy. */
  static given(outer: Scope, values: ReadonlyMap<string, Value>): Scope {
    return new Scope(outer, values as Map<string, Value>);
  }

  get(name: string): Value | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.outer) {
      const value = scope.own.get(name);
      if (value !== undefined || scope.own.has(name)) return value;
    }
    return undefined;
  }

  /** A copy of all that is set between here and `last`, for another template or block to start from. */
  snapshot(last: Scope): Scope {
    const names = new Map<string, Value>();
    for (let scope: Scope | undefined = this; scope && scope !== last; scope = scope.outer) {
      for (const [name, value] of scope.own) if (value !== undefined && !names.has(name)) names.set(name, value);
    }
    return new Scope(last, names);
  }
}
