// bumpversion, bump2version and bump-my-version.
import type { TextFile } from "../../base/text.js";
import { parseIni } from "../../documents/ini.js";
import { Node } from "../../documents/node.js";
import { parseToml } from "../../documents/toml.js";
import { Imported, isOn } from "./imported.js";

const PARTS = ["major", "minor", "patch"];
const PLACEHOLDERS: Record<string, string> = {
  "{new_version}": "{version}",
  "{current_version}": "{previous}",
  ...Object.fromEntries(
    PARTS.flatMap((part) => ["", "new_", "current_"].map((prefix) => [`{${prefix}${part}}`, `{${part}}`])),
  ),
};

function addFile(imported: Imported, main: Node, path: string, table: Node): void {
  const setting = (key: string): Node | undefined => table.at(key) ?? main.at(key);
  const serialize = table.textAt("serialize")?.split("\n")[0] ?? table.textAt("serialize", "0");
  const version = serialize ? (imported.translate(serialize) ?? "{version}") : "{version}";
  const forms = { "{current_version}": version, "{new_version}": version };
  const [search = "{current_version}", replace] = [setting("search")?.text, setting("replace")?.text];
  const [found, written] = [search, replace ?? search].map((template) => imported.translate(template, forms));
  const isRegex = isOn(setting("regex")) && !isOn(setting("no_regex"));
  const key = table.textAt("key_path");
  // A rule changes the version and nothing else.
  const keepsTheRest = found === written || (isRegex && written !== undefined);
  if (table.at("glob_exclude")) imported.dropped.push(`the rule for ${path}, which has glob_exclude`);
  else if (key) imported.rules.push({ path, key });
  else {
    imported.addRule(path, isRegex ? "regex" : "search", keepsTheRest ? found : undefined, `${search} -> ${replace}`);
  }
  imported.dropOthers(
    table,
    "filename glob glob_exclude search replace regex no_regex key_path serialize parse",
    `${path}: `,
  );
}

function importMain(main: Node, files: [path: string, table: Node][]): Imported {
  const imported = new Imported(PLACEHOLDERS);
  imported.version = main.textAt("current_version");
  Object.assign(imported.git, {
    commit: isOn(main.at("commit")),
    tag: isOn(main.at("tag")),
    sign: isOn(main.at("sign_tags")),
  });
  imported.setGitText(
    "commit-message",
    "message",
    main.textAt("message") ?? (imported.git.commit ? "Bump version: {current_version} → {new_version}" : undefined),
  );
  imported.setGitText("tag-name", "tag_name", main.textAt("tag_name"));
  imported.setGitText("tag-message", "tag_message", main.textAt("tag_message"));
  const hooks = { setup_hooks: "before-write", pre_commit_hooks: "before-commit", post_commit_hooks: "after" } as const;
  for (const [theirs, ours] of Object.entries(hooks)) {
    for (const command of main.textsAt(theirs)) imported.addHook(ours, command);
  }
  for (const [path, table] of files) addFile(imported, main, path, table);
  imported.dropOthers(
    main,
    `current_version commit tag sign_tags message tag_name tag_message search replace regex files ${Object.keys(hooks).join(" ")}`,
  );
  return imported;
}

export function importBumpversionIni(file: TextFile): Imported | undefined {
  const root = parseIni(file);
  const main = root.at("bumpversion");
  if (!main) return undefined;
  const sections = root.children.filter(({ key }) => key.startsWith("bumpversion:"));
  const pathOf = ({ key }: Node): string | undefined =>
    /^bumpversion:(?:file|glob) ?(?:\([^)]*\))?:(.+)/.exec(key)?.[1]?.trim();
  const listed =
    main
      .textAt("files")
      ?.split(/\s+/)
      .map((path): [string, Node] => [path, new Node("", 0, 0)]) ?? [];
  const imported = importMain(main, [
    ...listed,
    ...sections.flatMap((section): [string, Node][] => (pathOf(section) ? [[pathOf(section) ?? "", section]] : [])),
  ]);
  imported.dropped.push(...sections.filter((section) => !pathOf(section)).map(({ key }) => `[${key}]`));
  return imported;
}

export function importBumpversionToml(file: TextFile): Imported | undefined {
  const main = parseToml(file).at("tool", "bumpversion");
  return (
    main &&
    importMain(
      main,
      main.all("files", "*").map((table) => [table.textAt("filename") ?? table.textAt("glob") ?? "", table]),
    )
  );
}
