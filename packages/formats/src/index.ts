export { ruleValue } from "./entries/rules.ts";
export * from "./env.ts";
export * from "./format.ts";
export * from "./read.ts";
export * from "./reformat/index.ts";
export * from "./spec-data.ts";
export * from "./table.ts";
export { isSafeGuess } from "./tree/names/known-names.ts";
export * from "./write.ts";
