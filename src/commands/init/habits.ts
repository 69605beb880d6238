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

/** From the newest release commit that names its version. */
export function commitMessageFrom(releases: readonly PastRelease[]): string | undefined {
  return releases.slice(0, -1).flatMap(({ subject, version }, index) => {
    if (/^Merge /.test(subject) || /snapshot|dev/i.test(version.suffix)) return [];
    return templateOf(subject.replace(/\s*\([#!]\d+\)$/, ""), version, releases[index + 1]?.version) ?? [];
  })[0];
}
