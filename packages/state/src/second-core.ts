/**
 * Creating a small file or looking at one is nearly all the kernel's work, so a second thread can take over much of
 * a large run. The two share batches of paths: the thread claims them from the front, and the caller from the back.
 * If the thread starts late or never, the caller simply does them all.
 */
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import type { Worker } from "node:worker_threads";
import { type Disk, realDisk } from "./disk.ts";
import { attempt } from "./files.ts";
import { STAMP_LENGTH } from "./stamp.ts";

export interface Failure {
  readonly index: number;
  readonly error: Error;
}

export interface SharedWork {
  readonly isShared: boolean;
  /** The ranges that the caller has to see to itself: from the last one back, with no gap, until they meet the thread's. */
  unclaimed(): Iterable<readonly [start: number, end: number]>;
  /** Waits for the thread, which takes on nothing more. Gives the path that it failed at, if any. */
  stop(): Promise<Failure | undefined>;
}

/** From this many files to create, or to look at, a thread pays for starting it. */
export const MANY_FILES = 4000;
export const MANY_LOOKS = 25_000;
const BATCH = 50;
/** The thread gets a copy of its contents. */
const MOST_BYTES = 64 * 1024 * 1024;
const [FREE, THREAD, CALLER] = [0, 1, 2];

const PROGRAM = `
const { closeSync, fstatSync, lstatSync, openSync, writeSync } = require("node:fs");
const { parentPort } = require("node:worker_threads");
const quietly = { throwIfNoEntry: false };

function create(path, bytes, start, end, isStamped) {
  const fd = openSync(path, "wx");
  try {
    while (start < end) start += writeSync(fd, bytes, start, end - start);
    return isStamped && fstatSync(fd);
  } finally {
    closeSync(fd);
  }
}

function note(stamps, at, { dev, ino, size, mtimeMs, ctimeMs }) {
  stamps[at] = dev;
  stamps[at + 1] = ino;
  stamps[at + 2] = size;
  stamps[at + 3] = mtimeMs;
  stamps[at + 4] = ctimeMs;
}

parentPort.on("message", ({ job, prefix, joined, claims, bytes, ends, stamps }) => {
  let index = 0;
  try {
    for (let start = 0, end = 0; start < joined.length; start = end + 1, index++) {
      if (index % ${BATCH} === 0 && Atomics.compareExchange(claims, index / ${BATCH}, ${FREE}, ${THREAD})) break;
      end = joined.indexOf("\\0", start);
      const path = prefix + joined.slice(start, end);
      const stats = ends
        ? create(path, bytes, ends[index], ends[index + 1], stamps && ends[index] < ends[index + 1])
        : lstatSync(path, quietly);
      if (stats) note(stamps, index * ${STAMP_LENGTH}, stats);
    }
    parentPort.postMessage({ job });
  } catch ({ message, code, syscall }) {
    parentPort.postMessage({ job, index, message, code, syscall });
  }
});`;

/** With `ends`, the paths are to be created from `bytes`. Without, they are to be looked at. */
interface Task {
  readonly prefix: string;
  /** One text, because many small ones that all stay alive would make the thread's heap grow. */
  readonly joined: string;
  readonly bytes?: Uint8Array;
  readonly ends?: Float64Array;
  readonly stamps?: Float64Array;
}

interface Reply {
  readonly job: number;
  readonly index?: number;
  readonly message?: string;
}

export class SecondCore {
  /** Null once it is known that there is none to be had. */
  private thread?: Worker | null;
  private jobs = 0;
  private onEnd?: (failure?: Failure) => void;

  /** Starts the thread ahead of its work, since that takes as long as a few thousand files do. */
  warmUp(disk: Disk): void {
    // The thread goes round the door to the disk, so it is not used when another has been put in its place.
    if (this.thread === undefined && disk === realDisk) this.thread = this.start();
  }

  /** With `stamps`, a `stampTable`, the thread also fills the rows of the files that it makes and that are not empty. */
  create(disk: Disk, paths: readonly string[], contents: readonly Uint8Array[], stamps?: Float64Array): SharedWork {
    if (!this.isWorthIt(disk, paths.length, MANY_FILES)) return this.share(paths.length);
    const ends = new Float64Array(paths.length + 1);
    let count = 0;
    // It is offered whole batches, as far as its share of memory goes.
    for (let total = 0; count < paths.length && (count % BATCH > 0 || total < MOST_BYTES); count++) {
      total += contents[count]?.length ?? 0;
      ends[count + 1] = total;
    }
    const bytes = new Uint8Array(ends[count] ?? 0);
    for (let index = 0; bytes.length > 0 && index < count; index++) bytes.set(contents[index] ?? [], ends[index]);
    const joined = [...paths.slice(0, count), ""].join("\0");
    return this.share(paths.length, { prefix: "", joined, bytes, ends, stamps }, [bytes.buffer]);
  }

  /** `joined` has a NUL after each path. The thread puts their stamps in `stamps`, a `stampTable` of as many rows. */
  look(disk: Disk, prefix: string, joined: string, stamps: Float64Array): SharedWork {
    const count = stamps.length / STAMP_LENGTH;
    return this.share(count, this.isWorthIt(disk, count, MANY_LOOKS) ? { prefix, joined, stamps } : undefined);
  }

  /** The thread winds down while the caller goes on. Later work starts another. */
  close(): void {
    void this.thread?.terminate();
    this.thread = undefined;
  }

  private isWorthIt(disk: Disk, count: number, many: number): boolean {
    if (count >= many) this.warmUp(disk);
    return Boolean(this.thread) && disk === realDisk && count > BATCH;
  }

  private start(): Worker | null {
    if (availableParallelism() < 2 || hasAddressLimit()) return null;
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    try {
      const thread = new Worker(PROGRAM, { eval: true, execArgv: [], env: {}, trackUnmanagedFds: false });
      thread.on("message", ({ job, index, message, ...facts }: Reply) => {
        if (job !== this.jobs) return;
        this.onEnd?.(index === undefined ? undefined : { index, error: Object.assign(new Error(message), facts) });
      });
      thread.on("error", (error) => {
        this.thread = null;
        this.onEnd?.({ index: 0, error });
      });
      thread.unref();
      return thread;
    } catch {
      // Node's permission model, or a limit on threads.
      return null;
    }
  }

  private share(count: number, task?: Task, transfer?: ArrayBuffer[]): SharedWork {
    const claims = new Int32Array(new SharedArrayBuffer(4 * Math.ceil(count / BATCH)));
    const ended = new Promise<Failure | undefined>((resolve) => {
      this.onEnd = resolve;
    });
    const job = ++this.jobs;
    // Only `Disk` knows how to spell a name that is not UTF-8.
    if (task?.prefix.isWellFormed() && task.joined.isWellFormed())
      this.thread?.postMessage({ ...task, job, claims }, transfer);
    const claim = (batch: number): boolean => Atomics.compareExchange(claims, batch, FREE, CALLER) === FREE;
    return {
      isShared: Boolean(task),
      *unclaimed() {
        for (let batch = claims.length - 1; batch >= 0 && claim(batch); batch--)
          yield [batch * BATCH, Math.min((batch + 1) * BATCH, count)];
      },
      stop: async () => {
        for (const batch of claims.keys()) claim(batch);
        if (count === 0 || Atomics.load(claims, 0) !== THREAD) return undefined;
        this.thread?.ref();
        return ended.finally(() => this.thread?.unref());
      },
    };
  }
}

/** A thread reserves hundreds of megabytes, and under `ulimit -v` V8 aborts the whole process if it cannot. */
function hasAddressLimit(): boolean {
  return /^Max address space +\d/m.test(attempt(() => readFileSync("/proc/self/limits", "latin1")) ?? "");
}
