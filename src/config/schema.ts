// The one definition of .autoversion.toml. Its types, its validation and schema.json all come from here.
import * as checks from "./checks.js";
import { either, exactly, flag, list, TEXT, table, tableOf, text } from "./shape.js";

export type { Schema } from "./shape.js";

export const DEFAULTS = {
  marker: "autoversion:sync",
  commitMessage: "Release {version}",
  tagName: "v{version}",
  tagMessage: "Release {version}",
} as const;

const LANGUAGE = {
  enabled: flag("With false, its files are not read.", { default: true }),
  extensions: list("File extensions, without the dot.", TEXT),
  definition: text("A regex that ends where the definition's value starts.", { check: checks.regex }),
  stop: text('The word that ends the search, or "" for none.', { minLength: undefined }),
};

const RULE = {
  path: text("A path or a glob. Alone, the file is read by its name's format."),
  search: text("Literal text with placeholders such as {version}.", { check: checks.pattern }),
  regex: text("A regex with placeholders such as {version}.", {
    check: (source, place) => checks.regex(source, place) ?? checks.pattern(source, place),
  }),
  key: text("A dotted key in JSON, JSONC, TOML, YAML, XML or INI."),
  format: text("The usual name of a built-in format, such as pyproject.toml."),
  template: text("The name or path of the template that generates this file."),
  name: text("With template: the project's name in the file."),
  shtool: flag("With template: write the identifying line as shtool does."),
  checksum: text("With template: kept by autoversion, to tell a changed template from an edited file."),
  ignore: flag("The lines that this rule matches are never the project's version.", { check: checks.besidePattern }),
  final: flag("These lines move with final releases only, and keep their version through prereleases.", {
    check: checks.besidePattern,
  }),
};

const HOOKS = {
  "before-write": text("Runs before the write step."),
  "before-commit": text("Runs before the commit step."),
  "before-tag": text("Runs before the tag step."),
  "before-push": text("Runs before the push step."),
  "after-push": text("Runs after the push step."),
  "after-major": text("Runs after the major step."),
  "after-minor": text("Runs after the minor step."),
  "after-patch": text("Runs after the patch step."),
  after: text("Runs last."),
};

export type HookName = keyof typeof HOOKS;

export const CONFIG_SCHEMA = table("Settings for autoversion. Paths are relative to this file.", {
  include: list("Globs that narrow the scan.", TEXT),
  exclude: list("Globs that the scan leaves out.", TEXT),
  "count-when": list(
    "In a hook, count only if the commit changes one of these paths or globs. `!` takes one out.",
    TEXT,
  ),
  detect: flag("Find manifests, constants and markers. With false, only the [[file]] rules count.", { default: true }),
  history: flag("Read past releases, to learn which lines move with the version.", { default: true }),
  version: text("The version, for a project that keeps it nowhere else.", { check: checks.version }),
  scheme: text("How versions step. By default, the manifest decides.", {
    examples: ["semver", "pep440", "YYYY.0M.MICRO"],
    check: checks.scheme,
  }),
  marker: text("The text that marks a line as holding the version.", { default: DEFAULTS.marker }),
  changelog: text("The file in which each release gets its section. In a workspace, each package has its own."),
  commits: tableOf(
    "What each type of conventional commit calls for.",
    either(
      'The step for this type: "major", "minor", "patch" or "none".',
      (["major", "minor", "patch", "none"] as const).map(exactly),
    ),
  ),
  groups: list(
    "Lists of packages, by name or folder, that share a version. Every other package has its own.",
    list("The packages that share one version.", TEXT),
  ),
  language: tableOf(
    "Changes a built-in language, or adds one.",
    table("A language.", LANGUAGE, { check: checks.language }),
  ),
  file: list(
    "Rules for further places that hold the version.",
    table("A rule: a path, and at most one of search, regex, key, format and template.", RULE, {
      required: ["path"],
      check: checks.oneKindOfRule,
    }),
  ),
  docs: table("AUTOVERSION tags in Markdown.", {
    also: list("More text that counts as a version, as a whole word. It may hold {version}.", TEXT),
  }),
  commands: table(
    "Shell commands for a version that is kept outside any text file, such as in a database.",
    { read: text("Prints the version."), write: text("Stores the version in AUTOVERSION_NEW.") },
    { required: ["read"] },
  ),
  git: table("The git steps of a release.", {
    commit: flag("Commit the changed files."),
    tag: flag("Tag the commit. Implies commit."),
    push: flag("Push the branch and the tag. Implies tag."),
    sign: flag("Sign the commit and the tag."),
    branch: either("Refuse to release on any other branch: a name, or a list of names and globs.", [
      TEXT,
      list("Names, or globs such as release/*.", TEXT),
    ]),
    "next-dev": either(
      "After the tag, commit the development version that this step leads to.",
      (["major", "minor", "patch"] as const).map(exactly),
    ),
    "commit-message": text("The commit's message.", { default: DEFAULTS.commitMessage, check: checks.message }),
    "tag-name": text("The tag's name.", { default: DEFAULTS.tagName, check: checks.tagName }),
    "tag-message": either("The tag's message, or false for a lightweight tag.", [TEXT, exactly(false)], {
      default: DEFAULTS.tagMessage,
      check: checks.message,
    }),
    add: list("More paths or globs for the release commit.", TEXT),
  }),
  hooks: table(
    "Shell commands around a release. AUTOVERSION_OLD, AUTOVERSION_NEW, AUTOVERSION_NAME and AUTOVERSION_ROOT are set.",
    HOOKS,
  ),
});
