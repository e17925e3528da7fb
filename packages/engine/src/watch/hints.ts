import { setTimeout as sleep } from "node:timers/promises";
import { ancestorsOf, checkPath, type RelPath } from "@treeform/core";
import { ALL_IGNORE_FILES } from "@treeform/planner";
import type { Folder } from "./path-map.ts";

/** An editor saves a file in several steps. This delay keeps the states in between from being reported as drift. */
const QUIET_MS = 30;
const MOST_WAIT_MS = 90;
/** Linux drops events once 16,384 are waiting, and Node does not say so. This many at once may mean that it has. */
const FLOOD = 4000;

/** Collects file events. They are used only as a list of paths to check, since the system may merge or drop them. */
export class Hints {
  /** How many events there have ever been, and when the last one came. */
  count = 0;
  latest = 0;
  private paths = new Set<RelPath>();
  private taken = 0;
  private everywhere = false;
  private wake = (): void => {};

  get isEmpty(): boolean {
    return this.count === this.taken;
  }

  add(folder: Folder, name: string | undefined): void {
    this.count++;
    this.latest = performance.now();
    const path = name === undefined ? folder : checkPath(folder ? `${folder}/${name}` : name);
    if (path === undefined || ALL_IGNORE_FILES.includes(name ?? "") || this.count - this.taken > FLOOD)
      this.everywhere = true;
    else if (typeof path === "string") this.paths.add(path);
    this.wake();
  }

  /** No path in the result lies under another. `everywhere` asks for a rescan as well. */
  take(): { readonly paths: RelPath[]; readonly everywhere: boolean } {
    const { paths, everywhere } = this;
    [this.paths, this.everywhere, this.taken] = [new Set(), false, this.count];
    return { paths: [...paths].filter((path) => !ancestorsOf(path).some((each) => paths.has(each))), everywhere };
  }

  /** Returns at the next event, or after `ms`, which is negative if work fell due a moment ago. */
  async wait(ms: number, signal: AbortSignal | undefined): Promise<void> {
    if (!this.isEmpty || signal?.aborted) return;
    await new Promise<void>((resolve) => {
      const done = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", done);
        this.wake = () => {};
        resolve();
      };
      const timer = setTimeout(done, Math.max(ms, 0));
      signal?.addEventListener("abort", done);
      this.wake = done;
    });
  }

  async waitForQuiet(): Promise<void> {
    const end = performance.now() + MOST_WAIT_MS;
    while (!this.isEmpty) {
      // The clock is read once: newer versions of Node print a warning for a negative delay.
      const left = Math.min(this.latest + QUIET_MS, end) - performance.now();
      if (left <= 0) return;
      await sleep(left);
    }
  }
}
