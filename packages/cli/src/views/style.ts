import { Chalk, type ChalkInstance } from "chalk";
import type { Context } from "../context.ts";

export type Style = ChalkInstance;

export function styleFor({ env }: Context, stream: Context["stdout"]): Style {
  const forced = env.FORCE_COLOR !== undefined && env.FORCE_COLOR !== "0" && env.FORCE_COLOR !== "false";
  const coloured = !env.NO_COLOR && (forced || (stream.isTTY === true && env.TERM !== "dumb"));
  return new Chalk({ level: coloured ? 1 : 0 });
}

/** With thousands marked. `toLocaleString` would load the locale data, which takes longer than a small run. */
export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** An ISO 8601 time, to the second. */
export function moment(time: string): string {
  return time.replace("T", " ").replace(/\.\d+Z$/, " UTC");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${figure(count)} ${count === 1 ? noun : plural}`;
}

export function byteSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), 4);
  return power === 0 ? counted(bytes, "byte") : `${(bytes / 1024 ** power).toFixed(1)} ${" KMGT"[power]}iB`;
}

/** Pads every column but the last. Cells are plain text. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [index, cell] of row.entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  return rows.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}
