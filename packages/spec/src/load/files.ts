/** Reads and parses a spec that is in a file, a pipe or standard input. */
import { dirname, join, resolve } from "node:path";
import { type Decoded, decode, imageKind, LIMITS, TreeformError } from "@treeform/core";
import { type FormatName, type ReadOptions, type ReadResult, readSpec } from "@treeform/formats";
import { type Session, toDo } from "@treeform/planner";
import { attempt, READ, readChunks, readFile } from "@treeform/state";
import type { SpecSession } from "../session.ts";
import { type LoadedSpec, ownerOf, type SpecFile, type SpecOptions, STANDARD_INPUT } from "./loaded-spec.ts";
import { findSpecFile, missingSpecError, noSpecError } from "./locate.ts";

/** Reads the spec that the options name, or else the default one. */
export async function readNamedSpec(session: SpecSession, { spec, input }: SpecOptions): Promise<SpecFile> {
  const name = spec ?? (input === undefined ? await findSpecFile(session) : STANDARD_INPUT);
  if (name === undefined) throw await noSpecError(session);
  const read = (): Promise<SpecFile> => readByName(session, name, input);
  // All the bases of one run get the same spec, even if it comes from a pipe or is saved again meanwhile.
  return session.batch ? session.fetches.once(`spec\0${session.cwd}\0${name}`, read) : read();
}

async function readByName(session: Session, name: string, input: SpecOptions["input"]): Promise<SpecFile> {
  if (name === STANDARD_INPUT) {
    const whole = typeof input === "string" ? Buffer.from(input) : (input ?? new Uint8Array());
    return { name, bytes: await collect(whole instanceof Uint8Array ? [whole] : whole, "standard input") };
  }
  const file = resolve(session.cwd, name);
  const stats = toDo(`read ${name}`, () => session.disk.stat(file));
  if (!stats) throw missingSpecError(session, name, file);
  if (stats.isDirectory()) {
    const hint = `Name a spec file. To work on that folder, use --base ${name}.`;
    throw new TreeformError({ code: "no-spec", message: `${name} is a folder, not a spec`, hint });
  }
  if (stats.size > LIMITS.specBytes) throw tooLarge(name);
  if (stats.isFile() && !/^\/dev\/(?:stdin$|fd\/)/.test(file)) {
    const bytes = toDo(`read ${name}`, () => readFile(session.disk, file, READ, { size: stats.size }));
    return { name, file, bytes };
  }
  return { name, bytes: await collect(readChunks(session.disk, file, READ), name) };
}

async function collect(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>, name: string): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.specBytes) throw tooLarge(name);
    all.push(chunk);
  }
  return Buffer.concat(all);
}

function tooLarge(name: string): TreeformError {
  const message = `${name} is larger than ${LIMITS.specBytes / 2 ** 20} MiB, the limit for a spec`;
  return new TreeformError({ code: "limit", message, hint: 'Name large files with "source", which has no limit.' });
}

export async function parseFile(session: Session, given: SpecFile, options: SpecOptions): Promise<LoadedSpec> {
  const { file, bytes } = given;
  const seen = imageKind(bytes) && (await (await import("../screenshot/read.ts")).readScreenshot(session, given));
  const how = readOptionsFor(session, given, seen ? "tree" : options.format);
  const { spec, format, diagnostics } = await parseOnce(session, seen ? Buffer.from(seen.text) : bytes, how);
  return {
    spec,
    format,
    file,
    folder: folderOfSpec(session, given),
    owner: options.name ?? spec.name ?? ownerOf(session, file),
    ...(options.name === undefined && spec.name !== undefined && file && { formerOwner: ownerOf(session, file) }),
    diagnostics: seen ? [...seen.warnings, ...diagnostics] : diagnostics,
  };
}

const decoded = new WeakMap<Uint8Array, Decoded>();

/** Counting a spec ahead and then parsing it take the same text. */
export function decodeOnce({ bytes, name }: SpecFile): Decoded {
  const known = decoded.get(bytes);
  const result = known?.source.name === name ? known : decode(bytes, name);
  decoded.set(bytes, result);
  return result;
}

const parsed = new WeakMap<Uint8Array, Map<string, Promise<ReadResult>>>();

/** Many bases are given the very same bytes, and share what those are parsed to. */
export function parseOnce({ batch }: Session, bytes: Uint8Array, options: ReadOptions): Promise<ReadResult> {
  const read = (): Promise<ReadResult> => readSpec(decodeOnce({ bytes, name: options.name }), options);
  if (!batch) return read();
  const known = parsed.get(bytes) ?? new Map<string, Promise<ReadResult>>();
  const key = [batch, options.format, options.name].join("\0");
  const result = known.get(key) ?? read();
  parsed.set(bytes, known.set(key, result));
  return result;
}

export function folderOfSpec({ cwd }: Session, { file }: SpecFile): string {
  return file ? dirname(file) : cwd;
}

export function readOptionsFor(session: Session, given: SpecFile, format?: FormatName): ReadOptions {
  const folder = folderOfSpec(session, given);
  const readSibling = (name: string): Uint8Array | undefined =>
    attempt(() => readFile(session.disk, join(folder, name), READ));
  return { name: given.name, format, readSibling };
}
