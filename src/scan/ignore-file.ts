// The rules of one folder's .gitignore.
import ignore, { type Ignore } from "ignore";
import { readText } from "../base/files.js";
import { memoized } from "../base/lists.js";
import { withSlash } from "../base/paths.js";
import { commonFolderOf, type Repository } from "../git/repository.js";

/** Undefined where no rule speaks of the name. */
export type Verdict = "ignored" | "taken back" | undefined;

/** A name is relative to the file's folder, and a folder's name ends in a slash. */
export interface IgnoreFile {
  inExactCase(name: string): Verdict;
  inAnyCase(name: string): Verdict;
}

/**
 * Judges a name by itself. The library also ignores whatever is below an ignored folder, but a deeper .gitignore may
 * have taken that folder back. So where it says "ignored", it is asked again with the name's folders taken back.
 */
function judgeBy(text: string, ignorecase: boolean): (name: string) => Verdict {
  const rulesAt: (depth: number) => Ignore = memoized((depth: number) => {
    const rules = ignore({ ignorecase, allowRelativePaths: true });
    if (depth === 0) return rules.add(text);
    return rules.add(rulesAt(0)).add(Array.from({ length: depth }, (_, above) => `!/${"*/".repeat(above + 1)}`));
  });
  return (name) => {
    const depth = rulesAt(0).test(name).ignored ? name.slice(0, -1).split("/").length - 1 : 0;
    const { ignored, unignored } = rulesAt(depth).test(name);
    if (ignored) return "ignored";
    return unignored ? "taken back" : undefined;
  };
}

/** At the top of a repository, .git/info/exclude comes before it. */
export function ignoreFileIn(folder: string, repository: Repository | undefined): IgnoreFile | undefined {
  const local = folder === repository?.top ? [`${commonFolderOf(repository)}/info/exclude`] : [];
  const text = [...local, `${withSlash(folder)}.gitignore`].flatMap((path) => readText(path)?.text ?? []).join("\n");
  return text ? { inExactCase: judgeBy(text, false), inAnyCase: judgeBy(text, true) } : undefined;
}
