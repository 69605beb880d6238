import { changesFrom, type FileChange } from "../../base/changes.js";
import type { CounterSite } from "../../formats/counter.js";
import { replacementsFor } from "../../formats/site.js";
import { incrementLastNumber } from "../../version/increment.js";

/** Adds one to the last number of each site. */
export function planCount(sites: readonly CounterSite[]): FileChange[] {
  return changesFrom(
    sites.flatMap((site) => {
      const last = site.spans.findLast(({ text }) => /\d/.test(text));
      return replacementsFor(site, (span) =>
        span === last ? incrementLastNumber(span.text, site.visible) : span.text,
      );
    }),
  );
}
