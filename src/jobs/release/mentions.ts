import { lineNumberAt } from "../../base/lines.js";
import type { Range, TextFile } from "../../base/text.js";
import type { Context } from "../../commands/context.js";
import { isRecord } from "../../detect/decide/paths.js";
import { versionsIn } from "../../formats/in-text.js";
import type { Project } from "../../project/project.js";
import { readWhatCanBeRead } from "../../scan/tree.js";
import { wholeSpellingsOf } from "../../version/spelling.js";

export interface OtherMention extends Range {
  file: TextFile;
  line: number;
}

/** Where files that are no changelogs or lockfiles hold the project's version in full. */
export async function mentionsOf(
  { tree, scope }: Context,
  { root, version, config }: Project,
): Promise<OtherMention[]> {
  const spellings = wholeSpellingsOf(version);
  const hits = await tree.search(root, { "*": [version.numbers.join(".")] });
  const paths = hits.filter((path) => scope.includes(path) && !isRecord(root, path) && path !== config.source?.path);
  const files = await readWhatCanBeRead(tree, paths);
  return files.flatMap((file) =>
    versionsIn(file.text, 0, [version])
      .filter(({ start, end }) => spellings.includes(file.text.slice(start, end)))
      .map((range) => ({ ...range, file, line: lineNumberAt(file, range.start) })),
  );
}

/** The text around a place, on one line. */
export function excerptAt({ file, start, end }: OtherMention): string {
  const before = /.*$/.exec(file.text.slice(Math.max(start - 60, 0), start))?.[0] ?? "";
  const after = /^.*/.exec(file.text.slice(end, end + 40))?.[0] ?? "";
  return (before + file.text.slice(start, end) + after).trim();
}
