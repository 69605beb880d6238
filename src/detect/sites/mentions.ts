// The places that hold a group's version although no finder knows them: lines learned from history, and plain text.

import type { TextFile } from "../../base/text.js";
import { spellingIn, versionsIn } from "../../formats/in-text.js";
import { LEARNED_FROM, type Site, siteOf } from "../../formats/site.js";
import { wholeSpellingsOf } from "../../version/spelling.js";
import { formatVersion, type Version } from "../../version/version.js";
import { matchesHolding } from "../line-past.js";
import { isRecord } from "../paths.js";
import type { Learned } from "./learn.js";

/** No line of a changelog or a lockfile moves for a mention, and such a file may have thousands. */
const MAX_IN_RECORD = 50;

/** The places in these files that spell the version in full. */
export function mentionsIn(folder: string, files: readonly TextFile[], version: Version): Site[] {
  const spellings = wholeSpellingsOf(version);
  return files
    .filter(({ text }) => spellings.some((spelling) => text.includes(spelling)))
    .flatMap((file) =>
      versionsIn(file.text, 0, [version])
        .filter(({ start, end }) => spellings.includes(file.text.slice(start, end)))
        .slice(0, isRecord(folder, file.path) ? MAX_IN_RECORD : undefined)
        .map((range) => siteOf(file, range, spellingIn(file), "text", "text")),
    );
}

export function learnedSites({ file, search, version, release }: Learned): Site[] {
  const kind = `${LEARNED_FROM} ${formatVersion(release.version)}`;
  return matchesHolding(search, version, file).map((site) => ({ ...site, seen: "text", kind }));
}
