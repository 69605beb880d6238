// The one definition of .autoversion.toml. It is a JSON Schema: `validate` reads it, and so do editors.

export interface Schema {
  description?: string;
  type?: "object" | "array" | "string" | "boolean";
  properties?: Record<string, Schema>;
  additionalProperties?: false | Schema;
  required?: string[];
  items?: Schema;
  minLength?: 1;
  const?: false;
  anyOf?: Schema[];
  default?: unknown;
  examples?: string[];
}

export const HOOK_NAMES = [
  "before-write",
  "before-commit",
  "before-tag",
  "before-push",
  "after-push",
  "after-major",
  "after-minor",
  "after-patch",
  "after",
] as const;

export type HookName = (typeof HOOK_NAMES)[number];

export const DEFAULTS = {
  marker: "autoversion:sync",
  commitMessage: "Release {version}",
  tagName: "v{version}",
  tagMessage: "Release {version}",
} as const;

const NON_EMPTY: Schema = { type: "string", minLength: 1 };

function text(description: string, more: Schema = {}): Schema {
  return { description, ...NON_EMPTY, ...more };
}

function flag(description: string, byDefault = false): Schema {
  return { description, type: "boolean", default: byDefault };
}

function list(description: string, items: Schema = NON_EMPTY): Schema {
  return { description, type: "array", items };
}

function table(description: string, properties: Record<string, Schema>, required?: string[]): Schema {
  return { description, type: "object", properties, required, additionalProperties: false };
}

export const CONFIG_SCHEMA: Schema = table("Settings for autoversion. Paths are relative to this file.", {
  include: list("Globs that narrow the scan."),
  exclude: list("Globs that the scan leaves out."),
  detect: flag("Find manifests, constants and markers. With false, only the [[file]] rules count.", true),
  version: text("The version, for a project that keeps it nowhere else."),
  scheme: text("How versions step. By default, the manifest decides.", {
    examples: ["semver", "pep440", "YYYY.0M.MICRO"],
  }),
  marker: text("The text that marks a line as holding the version.", { default: DEFAULTS.marker }),
  changelog: text("A Keep a Changelog file whose Unreleased section each release closes."),
  language: {
    description: "Changes a built-in language, or adds one.",
    type: "object",
    additionalProperties: table("A language.", {
      enabled: flag("With false, its files are not read.", true),
      extensions: list("File extensions, without the dot."),
      definition: text("A regex that ends where the definition's string starts."),
      stop: { description: 'The word that ends the search, or "" for none.', type: "string" },
    }),
  },
  file: list(
    "Rules for further places that hold the version.",
    table(
      "A rule: a path, and at most one of search, regex, key, format and template.",
      {
        path: text("A path or a glob. Alone, the file is read by its name's format."),
        search: text("Literal text with placeholders such as {version}."),
        regex: text("A regex with placeholders such as {version}."),
        key: text("A dotted key in JSON, JSONC, TOML or YAML."),
        format: text("The usual name of a built-in format, such as pyproject.toml."),
        template: text("The name or path of the template that generates this file."),
        name: text("With template: the project's name in the file."),
        shtool: flag("With template: write the identifying line as shtool does."),
        checksum: text("With template: kept by autoversion, to tell a changed template from an edited file."),
      },
      ["path"],
    ),
  ),
  docs: table("AUTOVERSION tags in Markdown.", {
    also: list("More text that counts as a version, as a whole word. It may hold {version}."),
  }),
  commands: table(
    "Shell commands for a store that no rule can reach.",
    { read: text("Prints the version."), write: text("Stores the version in AUTOVERSION_NEW.") },
    ["read"],
  ),
  git: table("The git steps of a release.", {
    commit: flag("Commit the changed files."),
    tag: flag("Tag the commit. Implies commit."),
    push: flag("Push the branch and the tag. Implies tag."),
    sign: flag("Sign the commit and the tag."),
    branch: text("Refuse to release on any other branch."),
    "commit-message": text("The commit's message.", { default: DEFAULTS.commitMessage }),
    "tag-name": text("The tag's name.", { default: DEFAULTS.tagName }),
    "tag-message": {
      description: "The tag's message, or false for a lightweight tag.",
      anyOf: [NON_EMPTY, { const: false }],
      default: DEFAULTS.tagMessage,
    },
    add: list("More paths or globs for the release commit."),
  }),
  hooks: table(
    "Shell commands around a release. AUTOVERSION_OLD and AUTOVERSION_NEW are set.",
    Object.fromEntries(
      HOOK_NAMES.map((name) => [
        name,
        text(`Runs ${name === "after" ? "last" : `${name.replace("-", " the ")} step`}.`),
      ]),
    ),
  ),
});
