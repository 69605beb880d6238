// A branch's history in memory, told as events, oldest first. The event at index 2 is the commit `c2`.
import { standingAmong } from "../../src/detect/timeline/standing.js";
import { timelineOf } from "../../src/detect/timeline/timeline.js";
import { compareVersions } from "../../src/version/compare.js";
import { formatVersion, parseVersion } from "../../src/version/version.js";

/** A commit that writes a version into the files. One from a merged branch has its own `from`. */
export const set = (to, message = "Update the manifest", more = {}) => ({ to, message, ...more });
/** A release commit without a tag. */
export const committed = (to) => set(to, `Release ${to}`);
/** A tag on a commit that leaves the files alone. */
export const tag = (name, more = {}) => ({ tag: { name, ...more } });
/** A release commit with its tag. */
export const tagged = (to) => ({ ...committed(to), ...tag(`v${to}`) });
/** A tag on another branch. */
export const elsewhere = (name) => tag(name, { reachable: false });

/** Newest first. Each tag descends from the earlier ones, unless it says otherwise. */
export function tagsIn(events) {
  const hashes = events.map((_, index) => `c${index}`);
  return events
    .flatMap((event, index) => {
      if (!event.tag) return [];
      const [, prefix, number] = /^(\D*)(.*)/.exec(event.tag.name);
      return {
        version: parseVersion(number),
        pattern: `${prefix}{version}`,
        commit: hashes[index],
        date: new Date(index * 1000),
        reachable: true,
        descendants: new Set(hashes.slice(index + 1)),
        ...event.tag,
      };
    })
    .reverse();
}

/** `facts` overrides what the events give. */
export function timelineAfter(events, facts = {}) {
  const commits = [];
  for (const [index, { from, to, message, addsSection }] of events.entries()) {
    const before = from ? parseVersion(from) : commits[0]?.to;
    if (to) commits.unshift({ commit: `c${index}`, message, addsSection, from: before, to: parseVersion(to) });
  }
  const allTags = tagsIn(events);
  const tags = standingAmong(allTags);
  const version = commits[0]?.to ?? tags[0]?.version;
  const onceHeld = tags.filter(
    (each) => compareVersions(each.version, version) > 0 && commits.some(({ commit }) => commit === each.commit),
  );
  return timelineOf({ version, scheme: "semver", isCounter: false, tags, allTags, onceHeld, commits, ...facts });
}

/** Such as `1.1.0 at c1`, or with a tag `v1.1.0 at c1`. */
export const shown = (releases) =>
  releases.map(({ version, commit, tag }) => `${tag?.name ?? formatVersion(version)} at ${commit}`);
