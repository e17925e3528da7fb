import { hash } from "node:crypto";

/** A SHA-256 digest in lower-case hexadecimal. */
export type Hash = string;
export const HASH_LENGTH = 64;

export function sha256(data: Uint8Array | string): Hash {
  return hash("sha256", data, "hex");
}

export function isHash(value: unknown): value is Hash {
  return typeof value === "string" && /^[0-9a-f]{64}$/.test(value);
}

export const EMPTY_HASH: Hash = sha256("");
