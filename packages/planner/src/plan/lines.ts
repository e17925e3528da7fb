/**
 * Plans a file that has owned lines. The lines are taken out, the ownership table decides about the rest of the file,
 * and then the lines are put back in.
 */
import {
  type Block,
  hasLineBehindCr,
  isText,
  liftBlocks,
  type RelPath,
  reconcileBlocks,
  spoilsJsonObject,
  syntaxOfPath,
} from "@treeform/core";
import { modeOf } from "@treeform/state";
import { blobOf } from "../blob.ts";
import { becomesManual, withContent, withPartOwners } from "./layers.ts";
import { syntaxOf } from "./merge.ts";
import { conflict, type Decision, fileWrite, type Outcome, type Situation } from "./outcome.ts";
import { decide } from "./ownership.ts";

export function decideWithLines(situation: Situation): Outcome {
  const { desired, recorded } = situation;
  const path = desired?.path ?? recorded?.path;
  return path && (desired?.lines || recorded?.blocks) ? decideInLayers(path, situation) : decide(situation);
}

function decideInLayers(path: RelPath, situation: Situation): Outcome {
  const { desired, recorded, actual, owners, texts } = situation;
  const wasManual = recorded?.policy === "manual";
  const manual = becomesManual(situation);
  const isManual = wasManual && recorded.type === "file" && actual?.type === "file";
  const staysManual = isManual && manual;
  const finish = (decision: Decision, blocks: readonly Block[]): Decision => {
    if (blocks.length === 0)
      return { ...decision, resource: decision.resource && { ...decision.resource, blocks: undefined } };
    const blockOwners = blocks.map(({ owner }) => owner);
    const resource = withPartOwners(path, decision.resource, blockOwners, manual);
    return { ...decision, resource: { ...resource, blocks } };
  };
  const kept = (recorded?.blocks ?? []).filter(({ owner }) => !owners.has(owner) || desired?.lines?.has(owner));

  const before = actual?.type === "file" ? texts.get(actual.sha256 ?? "") : undefined;
  const lifted = before && liftBlocks(before, recorded?.blocks ?? []);
  const outcome = decide(lifted ? withContent(situation, lifted.bare) : situation);
  if (outcome.action === "conflict") return outcome;
  const { write } = outcome;
  const removes = write && write.item?.type !== "file";
  // The table does not see the record of a file that is not owned, so it cannot know that its lines made it manual.
  if (isManual && (removes || (write && staysManual)))
    return desired ? conflict("manual-in-the-way") : finish({ action: "release", reason: "manual" }, kept);
  if (removes) return finish(outcome, []);
  if (staysManual || (!write && actual?.type !== "file")) return finish(outcome, kept);

  const written = write?.blob && (write.blob.from === "memory" ? write.blob.bytes : texts.get(write.blob.sha256));
  const bare = write?.blob ? written : lifted?.bare;
  if (!bare || (written && !isText(written)))
    return desired?.lines ? conflict("lines-not-text") : finish(outcome, kept);
  // In a file that is made anew, no block has had to add a newline yet.
  const anew = kept.map(({ addedNewline: _, ...block }) => block);
  const restored = lifted ? lifted.restore(bare) : { text: bare, blocks: anew };
  if (!restored) return conflict("encoding");
  let { text, blocks } = restored;
  let edited = false;
  for (const owner of owners) {
    const wanted = desired?.lines?.get(owner) ?? {};
    if (desired?.lines?.has(owner) && hasLineBehindCr({ text, recorded: blocks, owner, wanted }))
      return conflict("lines-endings");
    const result = reconcileBlocks({
      path,
      text,
      recorded: blocks,
      owner,
      wanted,
      force: situation.resolution === "force",
    });
    if (result.status === "clash") return conflict("lines-clash");
    if (result.status === "encoding") return conflict("encoding");
    edited ||= result.status !== "ok";
    ({ text, blocks } = result);
  }

  const blob = blobOf(text);
  if (!write && blob.sha256 === actual?.sha256) {
    const note: Decision = edited ? { action: desired ? "keep" : "release", reason: "lines-edited" } : {};
    return finish({ ...outcome, ...note }, blocks);
  }
  const syntax = desired ? syntaxOf(desired) : syntaxOfPath(path);
  const was = written ?? before ?? bare;
  const detail = syntax
    ? situation.structured?.newSyntaxProblem(path, syntax, was, text)
    : desired?.lines && spoilsJsonObject(was, text) && "it holds JSON";
  if (detail && desired?.lines) return { action: "conflict", reason: "lines-break-syntax", detail, blob };
  if (detail && situation.resolution !== "force") return { action: "conflict", reason: "lines-needed", detail, blob };
  const cause: Decision =
    write?.blob || blob.sha256 === actual?.sha256 ? outcome : { ...outcome, action: "update", reason: "lines" };
  return finish({ ...cause, write: fileWrite(blob, write ? modeOf(write.item) : actual?.mode) }, blocks);
}
