import type { TextFile } from "../../base/text.js";
import { parseJson } from "../../documents/json.js";
import { Imported, isOn } from "./imported.js";

export function importVbt(file: TextFile): Imported {
  const root = parseJson(file);
  const imported = new Imported({ "{{version}}": "{version}", "{{oldVersion}}": "{previous}" }, /\{\{[^{}]*\}\}/g);
  /** A setting is text, or `false` for off. */
  const setting = (key: string, byDefault?: string): string | undefined => {
    const node = root.at(key);
    return node?.isString ? node.text : node?.text === "false" ? undefined : byDefault;
  };
  // Its marker works as ours does, `+N` too, so its list of files is not needed.
  imported.marker = setting("marker", "vbt-version");
  const [manifest, message, tag] = [
    setting("manifest"),
    setting("commitMessage", "chore: bump version to v{{version}}"),
    setting("tag", "v{{version}}"),
  ];
  imported.version = setting("version");
  if (manifest && !file.path.endsWith(manifest.replace(/^\.\//, ""))) imported.rules.push({ path: manifest });
  const add = root.textsAt("commitFiles");
  Object.assign(imported.git, {
    commit: message ? true : undefined,
    tag: message && tag ? true : undefined,
    push: message && tag ? isOn(root.at("push")) : undefined,
    add: add.length > 0 ? add : undefined,
  });
  if (tag && !message) imported.dropped.push("tag, without a commit");
  imported.setGitText("commit-message", "commitMessage", message);
  imported.setGitText("tag-name", "tag", tag);
  if (root.textAt("tagMessage") === "false") imported.git["tag-message"] = false;
  else imported.setGitText("tag-message", "tagMessage", setting("tagMessage", "chore: release v{{version}}"));
  imported.addHook("before-write", setting("preBumpCheck"));
  imported.addHook("after", setting("postBumpHook"));
  imported.dropOthers(
    root,
    "$schema version marker files manifest commitMessage commitFiles tag tagMessage push preBumpCheck postBumpHook",
  );
  return imported;
}
