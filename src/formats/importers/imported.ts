// What another tool's config comes to, and the pieces that importers share.
import type { TextFile } from "../../base/text.js";
import type { GitSettings, Rule, Settings } from "../../config/config.js";
import type { HookName } from "../../config/schema.js";
import type { Node } from "../../documents/node.js";
import { placeholdersIn } from "../../version/placeholders.js";

/** Reads a config without running any of it. Undefined where the file holds none. */
export type Importer = (file: TextFile) => Imported | undefined;

export class Imported {
  version?: string;
  marker?: string;
  /** The tool changed every copy of the version on a line that a rule matched. */
  movesWholeLines = false;
  readonly exclude: string[] = [];
  readonly rules: Rule[] = [];
  readonly git: GitSettings = {};
  readonly hooks: NonNullable<Settings["hooks"]> = {};
  /** Each setting that could not be carried over. */
  readonly dropped: string[] = [];

  /** `placeholders` maps the other tool's to ours. `pattern` finds any of its placeholders. */
  constructor(
    private readonly placeholders: Record<string, string> = {},
    private readonly pattern: RegExp = /\{\{|\}\}|\{[^{}]*\}/g,
  ) {}

  /** Undefined where it holds a placeholder that we lack. */
  translate(template: string, overrides: Record<string, string> = {}): string | undefined {
    const known: Record<string, string> = { "{{": "{", "}}": "}", ...this.placeholders, ...overrides };
    const ours = (theirs: string): string | undefined =>
      known[theirs.replaceAll(" ", "")] ?? (/^\{\d+,?\d*\}$/.test(theirs) ? theirs : undefined);
    const found = template.match(this.pattern) ?? [];
    return found.every(ours) ? template.replace(this.pattern, (theirs) => ours(theirs) ?? theirs) : undefined;
  }

  addRule(path: string, kind: "search" | "regex", template: string | undefined, original: string): void {
    const pattern = kind === "regex" ? template?.replaceAll("(?P<", "(?<") : template;
    if (pattern && placeholdersIn(pattern).length > 0) this.rules.push({ path, [kind]: pattern });
    else this.dropped.push(`the rule for ${path} (${JSON.stringify(original)})`);
  }

  setGitText(key: "commit-message" | "tag-name" | "tag-message", name: string, template: string | undefined): void {
    const ours = template && this.translate(template);
    if (ours) this.git[key] = ours;
    else if (template) this.dropped.push(`${name} (${JSON.stringify(template)})`);
  }

  /** The versions reach a command through the environment. */
  addHook(name: HookName, command: string | undefined): void {
    if (!command) return;
    const variables: Record<string, string> = { "{version}": "${AUTOVERSION_NEW}", "{previous}": "${AUTOVERSION_OLD}" };
    const ours = command
      .replace(this.pattern, (theirs) => variables[this.translate(theirs) ?? ""] ?? theirs)
      .replace(/BVHOOK_(NEW|CURRENT)_VERSION\b/g, (_, which) =>
        which === "NEW" ? "AUTOVERSION_NEW" : "AUTOVERSION_OLD",
      );
    this.hooks[name] = this.hooks[name] ? `${this.hooks[name]} && ${ours}` : ours;
  }

  /** Names the keys of a table that are not among the `handled` ones. */
  dropOthers(table: Node | undefined, handled: string, where = ""): void {
    const others = table?.children.filter(({ key }) => !handled.split(" ").includes(key)) ?? [];
    this.dropped.push(...others.map(({ key }) => where + key));
  }
}

export function isOn(node: Node | undefined): boolean | undefined {
  return /^(true|yes|on|1)$/i.test(node?.text ?? "") || undefined;
}
