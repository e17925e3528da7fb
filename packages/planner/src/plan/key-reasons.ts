/** Why the owned keys of a file stop a run, and the way out. A message goes on to name the keys. */
export const KEY_CONFLICT_REASONS = {
  "keys-unowned": {
    cause: "has another value, which treeform did not set, where the spec owns a key",
    hint: "Use --force to take the spec's value, or --keep-mine to keep yours.",
    resolutions: ["force", "keep-mine"],
  },
  "keys-clash": {
    cause: "has owned keys that were changed by you and by the spec",
    hint: "Use --force to take the spec's value, or --keep-mine to keep yours.",
    resolutions: ["force", "keep-mine"],
  },
  "keys-shared": {
    cause: "has keys that two owners disagree about",
    hint: "Make the two specs agree. To change a value that both give, apply the first with --force.",
    resolutions: ["force"],
  },
  "keys-contradict": {
    cause: "is given keys that contradict each other",
    hint: "Take one of the two out of its spec.",
    resolutions: [],
  },
  "keys-no-place": {
    cause: "has no clear place for an owned key or item",
    hint: "Correct the place in the spec, or the list in the file.",
    resolutions: [],
  },
  "keys-unreadable": {
    cause: "has owned keys, but does not parse",
    hint: 'Correct the file, or set "syntax" on its entry if it is written in another.',
    resolutions: [],
  },
  "keys-document": {
    cause: "has owned keys, but it is not clear in which YAML document",
    hint: 'Set "document" on its entry. The first document is 0.',
    resolutions: [],
  },
  "keys-alias": {
    cause: "cannot take a key without changing other values, which share it through a YAML alias",
    hint: "Write the value out in place of the alias, or make the change by hand.",
    resolutions: [],
  },
  "keys-unwritable": {
    cause: "cannot take an owned key",
    hint: "Give the key a different value in the spec, or make the change by hand.",
    resolutions: [],
  },
  "keys-not-text": {
    cause: "cannot take owned keys because it is binary or very large",
    hint: "Remove keys, items and absent from its entry. If it is text, in UTF-32 or only partly in UTF-16, save it as UTF-8.",
    resolutions: [],
  },
} as const;
