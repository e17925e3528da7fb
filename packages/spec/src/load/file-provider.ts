import { resolve } from "node:path";
import { ownersFrom } from "../config/find.ts";
import type { SpecProvider } from "../session.ts";
import { parseFile, readNamedSpec } from "./files.ts";
import { ownerOf } from "./loaded-spec.ts";
import { findSpecFile } from "./locate.ts";

/** The provider of a folder that has no config. */
export const FILE_PROVIDER: SpecProvider = {
  find: findSpecFile,
  read: readNamedSpec,
  parse: parseFile,
  complete: async (_session, _file, parsed) => parsed,
  keepsEntries: true,
  hasPluginFor: () => false,
  parseByPlugin: async () => undefined,
  withStubs: (_session, loaded) => loaded,
  ownFiles: () => [],
  // The groups of a config can be destroyed after it has been deleted, or with --no-config.
  groupOwners: (session, recorded, { spec, name }) =>
    spec === undefined || name !== undefined ? [] : ownersFrom(recorded, ownerOf(session, resolve(session.cwd, spec))),
};
