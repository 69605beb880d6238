// FollowTheProcess/tag.
import type { TextFile } from "../../base/text.js";
import { parseToml } from "../../documents/toml.js";
import { Imported } from "./imported.js";

const HOOKS = {
  "pre-replace": "before-write",
  "pre-commit": "before-commit",
  "pre-tag": "before-tag",
  "pre-push": "before-push",
} as const;

export function importTag(file: TextFile): Imported {
  const root = parseToml(file);
  const imported = new Imported({ "{{.Next}}": "{version}", "{{.Current}}": "{previous}" }, /\{\{[^{}]*\}\}/g);
  imported.version = root.textAt("version");
  // It always commits and tags.
  Object.assign(imported.git, { tag: true, branch: root.textAt("git", "default-branch") });
  imported.setGitText(
    "commit-message",
    "git.message-template",
    root.textAt("git", "message-template") ?? "Bump version {{.Current}} -> {{.Next}}",
  );
  imported.setGitText("tag-message", "git.tag-template", root.textAt("git", "tag-template"));
  for (const table of root.all("file", "*")) {
    const search = table.textAt("search") ?? "";
    imported.addRule(
      table.textAt("path") ?? "",
      "search",
      imported.translate(search, { "{{.Current}}": "{version}" }),
      search,
    );
  }
  for (const [theirs, ours] of Object.entries(HOOKS)) imported.addHook(ours, root.textAt("hooks", theirs));
  imported.dropOthers(root, "version git hooks file");
  imported.dropOthers(root.at("git"), "default-branch message-template tag-template", "git.");
  imported.dropOthers(root.at("hooks"), Object.keys(HOOKS).join(" "), "hooks.");
  return imported;
}
