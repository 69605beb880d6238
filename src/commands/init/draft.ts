// The text of a new config.
import type { Rule, Settings } from "../../config/config.js";
import { ruleLines, tomlLines } from "../../config/write.js";

export interface Draft {
  /** All but the rules. */
  settings: Omit<Settings, "file">;
  imported?: { from: string; rules: Rule[] };
  learned: Rule[];
  /** Lines that hold the version, where no history says whether they should move. */
  offered: Rule[];
}

export function rulesOf({ imported, learned }: Draft): Rule[] {
  return [...(imported?.rules ?? []), ...learned];
}

function section(comment: string, blocks: string[][]): string[] {
  return blocks.map((lines, index) => [...(index === 0 ? [`# ${comment}`] : []), ...lines].join("\n"));
}

export function textOfDraft({
  settings: { git = {}, hooks = {}, ...general },
  imported,
  learned,
  offered,
}: Draft): string {
  const table = (name: string, values: object): string[][] =>
    tomlLines(values).length > 0 ? [[`[${name}]`, ...tomlLines(values)]] : [];
  const takesGitSteps = git.commit || git.tag || git.push;
  const paragraphs = [
    "# autoversion finds manifests, lockfiles and version constants by itself.\n# `autoversion check` lists every place that holds the version.",
    tomlLines(general).join("\n"),
    ...section(`From ${imported?.from}.`, imported?.rules.map(ruleLines) ?? []),
    ...section("Lines that moved with past releases.", learned.map(ruleLines)),
    ...section(
      "These lines hold the version too. Uncomment those that should move with it.",
      offered.map((rule) => ruleLines(rule).map((line) => `# ${line}`)),
    ),
    ...section(takesGitSteps ? "The git steps of each release." : "For --commit, --tag and --push.", table("git", git)),
    ...section("Shell commands around each release.", table("hooks", hooks)),
  ];
  return `${paragraphs.filter(Boolean).join("\n\n")}\n`;
}
