import { changesFrom, type FileChange, resultOf, rewriteOf } from "../../base/changes.js";
import type { TextFile } from "../../base/text.js";
import { identityOf, replacementsFor, type Site } from "../../formats/site.js";

export type SiteFinder = (file: TextFile) => Promise<Site[]> | Site[];

function fingerprintOf(site: Site): string {
  return [identityOf(site), ...site.spans.map(({ text }) => text)].join("\0");
}

/** Whether two revisions of a file hold the same in these sites. */
export function holdTheSame(a: readonly Site[], b: readonly Site[]): boolean {
  return a.map(fingerprintOf).join("\n") === b.map(fingerprintOf).join("\n");
}

/**
 * Makes a change in another revision of its file, such as the working copy of a staged file.
 * A site that holds something else there is left as it is.
 */
export async function carryChange(
  change: FileChange,
  other: TextFile,
  sitesIn: SiteFinder,
): Promise<FileChange | undefined> {
  if (other.text === change.file.text) return { file: other, edits: change.edits };
  if (other.text === change.file.text.replace(/\r?\n/g, "\r\n")) return withCarriageReturns(change, other);

  const newTextAt = new Map(change.edits.map((edit) => [edit.start, edit.new]));
  const edited = (await sitesIn(change.file)).filter(({ spans }) => spans.some(({ start }) => newTextAt.has(start)));
  const models = new Map(edited.map((site) => [fingerprintOf(site), site]));
  const replacements = (await sitesIn(other)).flatMap((site) => {
    const model = models.get(fingerprintOf(site));
    return replacementsFor(
      site,
      (span) => newTextAt.get(model?.spans[site.spans.indexOf(span)]?.start ?? -1) ?? span.text,
    );
  });
  return changesFrom(replacements)[0];
}

/** For a checkout that differs only in its line ends. It also carries edits that are no sites. */
function withCarriageReturns(change: FileChange, other: TextFile): FileChange | undefined {
  const text = resultOf(change).text.replace(/\r?\n/g, "\r\n");
  return changesFrom([rewriteOf(other.path, other, text, change.edits[0]?.kind ?? "")])[0];
}
