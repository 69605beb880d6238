// Finds the lines of a file that went from one tag's version to another's, whatever they hold now.

import { unique } from "../../base/lists.js";
import type { TextFile } from "../../base/text.js";
import { namedFieldsIn } from "../../formats/named-field.js";
import { covers, type Site, startOf } from "../../formats/site.js";
import type { PastRelease } from "../facts.js";
import { matchesIn } from "../line-past.js";
import { occurrencesIn, searchesFor } from "./occurrences.js";
import { movedAlone } from "./proof.js";
import { isInRecord } from "./records.js";

/** A file with more holds copies of the version, and is not where it is kept. */
const MAX_OCCURRENCES = 10;

function movedLinesIn(file: TextFile, releases: readonly PastRelease[]): Site[] {
  const sites = releases.flatMap(({ version: to, atTag }, index) => {
    const after = atTag?.get(file.path);
    const occurrences = after ? occurrencesIn(after, to).filter(({ form }) => form === "{version}") : [];
    const pairs = releases
      .slice(index + 1)
      .map((earlier) => ({ from: earlier.version, to, before: earlier.atTag?.get(file.path), after }));
    return (after && occurrences.length <= MAX_OCCURRENCES ? occurrences : []).flatMap((occurrence) => {
      const findsOne = (search: string): boolean =>
        [file, after].every(
          (each) => matchesIn(search, each).length === 1 && matchesIn(search, each)[0]?.spans.length === 1,
        );
      const search = unique(searchesFor(occurrence, after as TextFile)).find(
        (candidate) => findsOne(candidate) && pairs.some((pair) => movedAlone(candidate, occurrence, pair)),
      );
      return search
        ? matchesIn(search, file).map(
            (site): Site => ({ ...site, search, seen: "tagged-line", kind: "proven by tags" }),
          )
        : [];
    });
  });
  return sites.filter(
    (site, index) => !isInRecord(site) && sites.findIndex((other) => startOf(other) === startOf(site)) === index,
  );
}

/** With the file's named fields, for which one tag may do. The releases are tags, newest first. */
export async function taggedLinesIn(file: TextFile, releases: readonly PastRelease[]): Promise<Site[]> {
  const fields = await namedFieldsIn(file);
  const isField = ({ spans }: Site): boolean => fields.some((field) => spans.some((span) => covers(field, span)));
  return [...fields, ...movedLinesIn(file, releases).filter((line) => !isField(line))];
}
