// How past releases were worded.

import { splice } from "../../base/text.js";
import type { PastRelease } from "../../detect/facts.js";
import { versionsIn } from "../../formats/in-text.js";
import { sameVersion } from "../../version/compare.js";
import { parseVersion, type Version } from "../../version/version.js";

/** The text with placeholders for these versions, or undefined where it does not name `to`, or names a third. */
function templateOf(text: string, to: Version, from?: Version): string | undefined {
  const replacements = versionsIn(text, 0, [to]).map((range) => {
    const found = parseVersion(text.slice(range.start, range.end));
    const is = (version: Version | undefined): boolean => Boolean(found && version && sameVersion(found, version));
    return { ...range, new: is(to) ? "{version}" : is(from) ? "{previous}" : "" };
  });
  const placeholders = replacements.map((replacement) => replacement.new);
  return placeholders.includes("{version}") && !placeholders.includes("") && !/[{}]/.test(text)
    ? splice(text, replacements)
    : undefined;
}

/** A longer subject mostly says what that one release held. */
const MAX_WORDS = 7;

/** From the newest release commit that names its version, and says no more than a release commit does. */
export function commitMessageFrom(releases: readonly PastRelease[]): string | undefined {
  const templates = releases.slice(0, -1).flatMap(({ subject, version }, index) => {
    if (/^Merge /.test(subject) || /snapshot|dev/i.test(version.suffix)) return [];
    return templateOf(subject.replace(/\s*\([#!]\d+\)$/, ""), version, releases[index + 1]?.version) ?? [];
  });
  const isOwnStory = (template: string): boolean =>
    /^(?:feat|fix)\b/i.test(template) || template.split(" ").length > MAX_WORDS;
  return templates.find((template, index) => !isOwnStory(template) || templates.includes(template, index + 1));
}
