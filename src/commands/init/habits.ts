// How past releases were tagged and worded.
import { splice } from "../../base/text.js";
import { versionsIn } from "../../formats/in-text.js";
import { sameVersion } from "../../version/compare.js";
import { parseVersion, type Version } from "../../version/version.js";

/** The text with placeholders for these versions, or undefined where it does not name `to`, or names a third. */
function templateOf(text: string, to: Version | undefined, from?: Version): string | undefined {
  const replacements = versionsIn(text, 0, to && [to]).map((range) => {
    const found = parseVersion(text.slice(range.start, range.end));
    const is = (version: Version | undefined): boolean => Boolean(found && version && sameVersion(found, version));
    return { ...range, new: !to || is(to) ? "{version}" : is(from) ? "{previous}" : "" };
  });
  const placeholders = replacements.map((replacement) => replacement.new);
  return placeholders.includes("{version}") && !placeholders.includes("") && !/[{}]/.test(text)
    ? splice(text, replacements)
    : undefined;
}

/** From the newest tag that names one of these versions, or else from the newest that names any. */
export function tagNameFrom(tagsNewestFirst: readonly string[], versions: readonly Version[]): string | undefined {
  const templates = [...versions, undefined].flatMap((version) =>
    tagsNewestFirst.flatMap((tag) => templateOf(tag, version) ?? []),
  );
  return templates[0];
}

export function commitMessageFrom(
  releases: readonly { subject: string; from: Version; to: Version }[],
): string | undefined {
  const ownWords = releases.filter(({ subject, to }) => !/^Merge /.test(subject) && !/snapshot|dev/i.test(to.suffix));
  return ownWords.flatMap(
    ({ subject, from, to }) => templateOf(subject.replace(/\s*\([#!]\d+\)$/, ""), to, from) ?? [],
  )[0];
}
