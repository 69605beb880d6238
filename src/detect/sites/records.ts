// Lines that tell of the past. They hold the version because it is the latest, and must go on holding it.

import type { Site } from "../../formats/site.js";

const SPEAKS_OF_THE_PAST =
  /\b(?:since|as of|version[ _-]?(?:added|changed|removed|deprecated|introduced)|(?:added|removed|deprecated)_in(?:_version)?|(?:added|new|changed|fixed|deprecated|removed|introduced) in)\W+(?:version )?v?$/i;
const STARTS_AN_ENTRY = /^(?:[\s#=*[(_-]|<[^>]*>)*(?:(?:version|release) )?v?$/i;
/** Nothing, or punctuation such as that before a date or a summary. */
const ENDS_A_TITLE = /^\s*(?:$|[^\w\s]|\d)/;
const CHANGELOG_HEADING =
  /^(?:[\s#=*_]|<[^>]*>)*(?:change ?log|changes|release (?:notes|history)|(?:version )?history|what's new|upgrade notice)\W*(?:<[^>]*>)*\s*$/im;

/** Whether a version follows "added in" or the like, or heads an entry of a changelog inside a README or a page. */
export function isInRecord({ file, spans }: Site): boolean {
  const { start = 0, end = 0 } = spans.at(-1) ?? {};
  const lead = /.*$/.exec(file.text.slice(Math.max(start - 200, 0), start))?.[0] ?? "";
  const rest = /^.*/.exec(file.text.slice(end, end + 200))?.[0] ?? "";
  const headsEntry = STARTS_AN_ENTRY.test(lead) && ENDS_A_TITLE.test(rest.replace(/<[^>]*>/g, ""));
  return SPEAKS_OF_THE_PAST.test(lead) || (headsEntry && CHANGELOG_HEADING.test(file.text.slice(0, start)));
}

/** A copy that is kept as it was at some time: `versioned_docs/version-1.2`, `archive`, or a dated post. */
export function isSnapshot(path: string): boolean {
  return /\d\.\d|\d{4}-\d\d|(?:^|\/)_?(?:archived?s?|versioned\w*|old|legacy|blog|posts|v\d+)\//i.test(path);
}
