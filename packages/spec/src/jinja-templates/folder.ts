import { isUtf8 } from "node:buffer";
import { join, posix } from "node:path";
import { bufferOf, decodeText, LIMITS, TreeformError, unreadableEncoding } from "@treeform/core";
import { type Session, toDo } from "@treeform/planner";
import { attempt, Checkouts, READ, readFile } from "@treeform/state";
import { mayRead, outsideError } from "../load/confinement.ts";
import { CheckoutEndings } from "./attributes.ts";
import { badTemplate } from "./errors.ts";

export interface Child {
  readonly name: string;
  /** From the top of the template, with `/`. */
  readonly path: string;
  /** What it is, or what it leads to if it is a link. A link that leads nowhere is `other`. */
  readonly type: "file" | "dir" | "other";
  readonly isLink: boolean;
}

export interface FileContent {
  readonly bytes: Buffer;
  /** The mode of the template's file, if there is one. */
  readonly sourceMode?: number;
}

export const textIn = (bytes: Buffer): string | undefined => (isUtf8(bytes) ? bytes.toString() : undefined);

/** Whether bytes are text, in any encoding, with a tag in it. Tags are ASCII, which the wider encodings pad with zeros. */
export function isTextWithTag(bytes: Uint8Array, tag = /\{[{%#]/): boolean {
  const isText = decodeText(bytes) !== undefined || unreadableEncoding(bytes) !== undefined;
  return isText && tag.test(bufferOf(bytes).toString("latin1").replaceAll("\0", ""));
}

/** A template's files. A link is followed only as far as it stays inside. */
export class TemplateFolder {
  private listed = 0;
  private bytesRead = 0;
  private readonly endings: CheckoutEndings | undefined;
  private readonly checkouts: Checkouts;

  constructor(
    private readonly session: Session,
    readonly root: string,
    isFromGit = false,
  ) {
    this.checkouts = new Checkouts(session);
    const readText = (path: string) =>
      this.typeOf(path) === "file" ? this.stored({ path, isLink: true }).bytes.toString() : undefined;
    this.endings = isFromGit ? new CheckoutEndings(readText) : undefined;
  }

  /** Sorted by name. */
  list(folder: string): Child[] {
    const { disk } = this.session;
    const found = toDo(`read the template's folder ${folder}`, () => disk.list(this.checked(folder)));
    this.listed += found.length;
    if (this.listed > LIMITS.entries || folder.split("/").length > LIMITS.levels) this.refuseSize();
    const children = found.map(({ name, type }): Child => {
      const path = posix.join(folder, name);
      return { name, path, type: type === "link" ? this.typeOf(path) : type, isLink: type === "link" };
    });
    return children.filter(({ name }) => name !== ".git").sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  typeOf(path: string): Child["type"] {
    const stats = attempt(() => this.session.disk.stat(join(this.root, path)));
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "dir" : "other";
  }

  modeOf({ path }: Child): number | undefined {
    return this.session.disk.stat(join(this.root, path))?.mode;
  }

  /** A folder that a link leads back up to would be walked without end. */
  checkForCircle({ path, isLink }: Child): void {
    const { disk } = this.session;
    const target = isLink && disk.realPath(this.checked(path));
    for (let above = path; target && above !== "."; ) {
      above = posix.dirname(above);
      if (disk.realPath(join(this.root, above)) === target)
        badTemplate(`the template's link "${path}" leads in a circle`);
    }
  }

  linkTarget(path: string): string {
    return this.session.disk.readLink(join(this.root, path));
  }

  read(file: Pick<Child, "path" | "isLink">): FileContent {
    const content = this.stored(file);
    return this.endings ? { ...content, bytes: this.endings.convert(file.path, content.bytes) } : content;
  }

  private stored({ path, isLink }: Pick<Child, "path" | "isLink">): FileContent {
    const { disk } = this.session;
    // The folder that it is in was checked when it was listed.
    const file = isLink ? this.checked(path) : join(this.root, path);
    const stats = attempt(() => disk.stat(file));
    if (!stats?.isFile())
      badTemplate(
        isLink ? `the link "${path}" leads nowhere, or outside the template` : `the template's "${path}" is not a file`,
      );
    this.bytesRead += stats.size;
    if (this.bytesRead > LIMITS.downloadBytes) this.refuseSize();
    const bytes = toDo(`read the template's ${path}`, () => readFile(disk, file, READ, { size: stats.size }));
    return { bytes, sourceMode: this.checkouts.of(file)?.modeOf(file, stats) ?? stats.mode & 0o777 };
  }

  /** The text of a file that a template names, or undefined if there is no such file. */
  text(path: string): string | undefined {
    if (this.typeOf(path) !== "file") return undefined;
    return textIn(this.read({ path, isLink: true }).bytes) ?? badTemplate(`the template's "${path}" is not UTF-8 text`);
  }

  checked(path: string): string {
    const file = join(this.root, path);
    if (mayRead(this.session, this.root, file)) return file;
    throw new TreeformError([outsideError(`"${path}"`, undefined)]);
  }

  private refuseSize(): never {
    const message = `the template has more than 1 GiB of files, more than ${LIMITS.entries} of them, or more than ${LIMITS.levels} levels`;
    throw new TreeformError({ code: "limit", message, hint: "Name a smaller folder." });
  }
}
