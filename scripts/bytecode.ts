// Runs the everyday commands in a scratch folder, and saves the bytecode that they needed in dist/bytecode/.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { fileURLToPath } from "node:url";
import { Chunks } from "../packages/cli/src/chunks.ts";
import type * as Program from "../packages/cli/src/program.ts";

const chunks = new Chunks(fileURLToPath(new URL("../dist", import.meta.url)), true);
const { runCli, processContext } = chunks.require("./program.js") as typeof Program;
const cwd = mkdtempSync(join(tmpdir(), "treeform-bytecode-"));

// Enough entries for the ways that only a large run takes.
const paths = Array.from({ length: 1000 }, (_, n) => `d${n % 3}/f${n}.txt`);
const entriesOf = (content: string): string => JSON.stringify({ entries: paths.map((path) => ({ path, content })) });
const STEPS: readonly [spec: string, text: string][] = [
  ["list.tree", `${paths.map((path) => `bare/${path}`).join("\n")}\n`],
  ["drawn.tree", "src/\n├── index.ts  # the entry\n└── lib/\n    └── {a,b}.ts\nREADME.md\n"],
  ["entries.json", entriesOf("one\n")],
  ["entries.json", entriesOf("one\n").replace("one", "two").replace("f1.txt", "new.txt")],
];

const world = { ...processContext(), cwd, env: {}, stdin: new PassThrough(), stdout: new PassThrough().resume() };

async function run(line: string): Promise<void> {
  if ((await runCli([...line.split(" "), "--no-config"], world)) === 1) throw new Error(`"treeform ${line}" failed`);
}

try {
  for (const [spec, text] of STEPS) {
    writeFileSync(join(cwd, spec), text);
    for (const command of ["plan", "apply", "plan", "diff"]) await run(`${command} ${spec}`);
  }
  await run("revert --yes");
  chunks.save();
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
