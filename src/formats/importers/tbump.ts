import { nameOf } from "../../base/paths.js";
import { escapeRegex } from "../../base/regex.js";
import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { Imported } from "./imported.js";

const PLACEHOLDERS = {
  "{new_version}": "{version}",
  "{current_version}": "{previous}",
  "{major}": "{major}",
  "{minor}": "{minor}",
  "{patch}": "{patch}",
};
const HOOKS = {
  before_commit: "before-commit",
  before_push: "before-commit",
  hook: "before-commit",
  after_push: "after-push",
} as const;

export function importTbump(file: TextFile): Imported | undefined {
  const root = nameOf(file.path) === "pyproject.toml" ? parseToml(file).at("tool", "tbump") : parseToml(file);
  if (!root) return undefined;
  const imported = new Imported(PLACEHOLDERS);
  imported.version = root.textAt("version", "current");
  imported.movesWholeLines = true;
  // tbump always commits, tags and pushes.
  imported.git.push = true;
  imported.setGitText("commit-message", "git.message_template", root.textAt("git", "message_template"));
  imported.setGitText("tag-name", "git.tag_template", root.textAt("git", "tag_template"));
  for (const table of root.all("file", "*")) {
    const [search, template] = [table.textAt("search"), table.textAt("version_template")];
    const version = template ? imported.translate(template) : "{version}";
    // The search is a regex.
    const isPlain = !/[\\^$*+?()[\]|]|\.\{|\}\./.test(search ?? "");
    const inRegex = (text: string): string =>
      text.replace(/\{\w+\}|[^{]+/g, (piece) => (piece.startsWith("{") ? piece : escapeRegex(piece)));
    const pattern =
      version &&
      imported.translate(search ?? "{current_version}", { "{current_version}": isPlain ? version : inRegex(version) });
    imported.addRule(table.textAt("src") ?? "", isPlain ? "search" : "regex", pattern, search ?? template ?? "");
  }
  for (const [theirs, ours] of Object.entries(HOOKS)) {
    for (const hook of root.all(theirs, "*")) imported.addHook(ours, hook.textAt("cmd"));
  }
  imported.dropOthers(root, `version git file ${Object.keys(HOOKS).join(" ")}`);
  imported.dropOthers(root.at("version"), "current", "version.");
  imported.dropOthers(root.at("git"), "message_template tag_template", "git.");
  return imported;
}
