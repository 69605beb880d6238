// Which of a changelog's open sections a release takes, and what becomes of their headings.

import { compareVersions, isPrerelease, sameVersion } from "../../version/compare.js";
import type { Version } from "../../version/version.js";
import type { Changelog } from "./read.js";
import type { Section } from "./sections.js";

export interface Opening {
  /** Their entries are the release's. */
  taken: Section[];
  /** The one among them whose heading gives way to the release's. */
  replaced?: Section;
  /** The one among them whose heading stays on top, for the release after. */
  unreleased?: Section;
  /** Those that name a later version. */
  later: Section[];
}

const withNumbersOnly = (version: Version): Version => ({ ...version, suffix: "", metadata: "" });

export function openingOf({ open, known, isOldestFirst }: Changelog): Opening {
  const { current, wanted } = known;
  const isLater = ({ version }: Section): boolean =>
    version !== undefined &&
    !sameVersion(version, current) &&
    compareVersions(withNumbersOnly(version), withNumbersOnly(wanted)) > 0;
  // `1.3.0 (unreleased)` is still true after 1.3.0-rc.1. R's `(development version)` is there only between releases.
  const staysOpen = ({ version, heading }: Section): boolean =>
    version
      ? heading.isPending && isPrerelease(wanted) && !isPrerelease(version)
      : !/development version/i.test(heading.text);
  const taken = open.filter((section) => !isLater(section));
  const unreleased = isOldestFirst ? undefined : taken.find(staysOpen);
  return {
    taken,
    unreleased,
    replaced: taken.find((section) => isOldestFirst || !staysOpen(section)),
    later: open.filter(isLater),
  };
}
