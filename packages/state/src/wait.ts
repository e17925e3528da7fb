import { setTimeout as sleep } from "node:timers/promises";
import { TreeformError } from "@treeform/core";
import type { Lock, LockOptions, LockStatus } from "./backend.ts";

/** Tries for a lock until it is free or the time is up. `tryLock` gives the lock, or the status of its holder. */
export async function waitForLock(tryLock: () => Promise<Lock | LockStatus>, options: LockOptions): Promise<Lock> {
  const deadline = elapsedMs() + options.timeoutSeconds * 1000;
  for (let tries = 0; ; tries++) {
    const result = await tryLock();
    if ("release" in result) return result;
    if (elapsedMs() >= deadline) throw heldError(result, options.timeoutSeconds);
    if (tries === 0) options.onWait?.(result);
    // The jitter keeps waiters from waking in step.
    await sleep(Math.min(10 * 1.5 ** tries, 200) * (0.5 + Math.random()), undefined, { signal: options.signal });
  }
}

export function describeHolder({ holder }: LockStatus): string {
  if (!holder) return "an unknown process";
  return `"treeform ${holder.command}" (pid ${holder.pid} on ${holder.host}, since ${holder.since})`;
}

function heldError(status: LockStatus, waited: number): TreeformError {
  const wait =
    waited > 0
      ? `It was still held after ${waited} s; raise --lock-timeout.`
      : "Wait for it with --lock-timeout SECONDS.";
  return new TreeformError({
    code: "locked",
    message: `the state is locked by ${describeHolder(status)}`,
    hint: `${wait} If that run is gone for good, use "treeform utils state-lock --force-unlock".`,
  });
}

export function lostLockError(): TreeformError {
  return new TreeformError({
    code: "lock-lost",
    message: "the state lock was taken away during the run",
    hint: 'Make sure that no other run is under way, then run "treeform recover" and try again.',
  });
}

/** As `performance.now()`, which takes several milliseconds to load. */
export function elapsedMs(): number {
  return process.uptime() * 1000;
}
