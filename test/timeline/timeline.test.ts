import { describe, expect, test } from "vitest";
import { isAnnounced, releaseAbove, tagTaking } from "../../src/detect/timeline/timeline.js";
import { parseVersion } from "../../src/version/version.js";
import { committed, elsewhere, set, shown, tag, tagged, timelineAfter } from "../support/timeline.js";

const FIRST = tagged("1.0.0");
const releasesAfter = (...events) => shown(timelineAfter(events).releases);
const untaggedAfter = (...events) => shown(timelineAfter(events).untagged);

describe("releases", () => {
  test("each tag on the branch is a release, highest first", () => {
    expect(releasesAfter(FIRST, tagged("1.1.0"))).toEqual(["v1.1.0 at c1", "v1.0.0 at c0"]);
  });

  test("a tag on another branch is no release here", () => {
    expect(releasesAfter(FIRST, elsewhere("v1.1.0"))).toEqual(["v1.0.0 at c0"]);
  });

  test.each([committed("1.1.0"), set("1.1.0")])("a squashed release stands at the commit $message", (squash) => {
    expect(releasesAfter(FIRST, elsewhere("v1.1.0"), squash)).toEqual(["v1.1.0 at c2", "v1.0.0 at c0"]);
  });

  test("a count does not stand for a squashed release", () => {
    expect(releasesAfter(FIRST, elsewhere("v1.0.1"), set("1.0.1", "fix: a leak"))).toEqual(["v1.0.0 at c0"]);
  });

  test("a version set by hand is only announced where releases get tags", () => {
    expect(releasesAfter(FIRST, set("1.1.0"))).toEqual(["v1.0.0 at c0"]);
  });

  test("a version set by hand is the release where there are no tags", () => {
    expect(releasesAfter(set("1.0.0"), set("1.0.1", "fix: a leak"))).toEqual(["1.0.1 at c1", "1.0.0 at c0"]);
  });

  test("with only counts and development versions, the earliest is where the commits start", () => {
    expect(releasesAfter(set("1.0.0-dev"), set("1.1.0-dev"), set("1.2.0-dev"))).toEqual(["1.0.0-dev at c0"]);
  });

  test("a higher tag that the files never held stays the last release", () => {
    expect(releasesAfter(FIRST, tag("v1.1.0"))).toEqual(["v1.1.0 at c1", "v1.0.0 at c0"]);
  });

  test("so does one that a lower tag of its name has followed", () => {
    expect(releasesAfter(tag("v2.0.0"), FIRST)[0]).toBe("v2.0.0 at c0");
  });

  test("so does one above a stand-in", () => {
    expect(releasesAfter(set("0.0.0"), tag("v2.0.0"))).toEqual(["v2.0.0 at c1"]);
  });

  test("a higher tag under an old name is left behind", () => {
    expect(releasesAfter(tag("old-5.0.0"), FIRST)).toEqual(["v1.0.0 at c1"]);
  });

  test("a higher tag under a new name counts", () => {
    expect(releasesAfter(FIRST, tag("new-5.0.0"))).toEqual(["new-5.0.0 at c1", "v1.0.0 at c0"]);
  });

  test("a lower tag under an old name counts", () => {
    expect(releasesAfter(tag("old-0.9.0"), FIRST)).toEqual(["v1.0.0 at c1", "old-0.9.0 at c0"]);
  });
});

describe("unfinished releases", () => {
  test("a release commit without a tag is unfinished, newest first", () => {
    expect(untaggedAfter(FIRST, committed("1.1.0"), committed("1.2.0"))).toEqual(["1.2.0 at c2", "1.1.0 at c1"]);
  });

  test("of two release commits for one version, the earlier is the release", () => {
    expect(untaggedAfter(FIRST, committed("1.1.0"), committed("1.1.0"))).toEqual(["1.1.0 at c1"]);
  });

  test("a version set by hand is released by the commit that adds its section", () => {
    const notes = set("1.1.0", "Write the notes", { addsSection: true });
    expect(releasesAfter(set("1.1.0"), notes)).toEqual(["1.1.0 at c1"]);
  });

  test("a release commit below the last tag is not unfinished", () => {
    expect(untaggedAfter(FIRST, committed("1.1.0"), tagged("1.2.0"))).toEqual([]);
  });

  test("a release commit below a squashed release is not unfinished", () => {
    expect(untaggedAfter(FIRST, committed("1.1.0"), elsewhere("v1.2.0"), set("1.2.0"))).toEqual([]);
  });

  test("it stays unfinished when a development version follows", () => {
    expect(untaggedAfter(FIRST, committed("1.1.0"), set("1.2.0-dev"))).toEqual(["1.1.0 at c1"]);
  });

  test("a release commit for a version whose tag was left behind is not unfinished", () => {
    expect(untaggedAfter(tag("v2.0.0"), FIRST, tagged("1.0.1"), committed("2.0.0"))).toEqual([]);
  });

  test("a merged maintenance step takes nothing back", () => {
    const events = [FIRST, committed("1.1.0"), set("1.0.1", "fix: a", { from: "1.0.0" })];
    expect(shown(timelineAfter(events, { version: parseVersion("1.1.0") }).untagged)).toEqual(["1.1.0 at c1"]);
  });

  test("a reverted release commit is taken back", () => {
    expect(untaggedAfter(FIRST, committed("2.0.0"), set("1.0.0"))).toEqual([]);
  });

  test("it stays taken back when the version passes it later", () => {
    expect(untaggedAfter(FIRST, committed("1.1.0"), set("1.0.0"), committed("2.0.0"))).toEqual(["2.0.0 at c3"]);
  });

  test("a release commit above the version in the files is taken back", () => {
    expect(timelineAfter([FIRST, committed("2.0.0")], { version: parseVersion("1.0.0") }).untagged).toEqual([]);
  });
});

describe("whether the group tags", () => {
  const commits = ["1.1.0", "1.2.0", "1.3.0", "1.4.0"].map(committed);
  test.each([
    ["not without a tag", [committed("1.0.0")], false],
    ["it does with only a squashed release", [elsewhere("v1.0.0"), committed("1.0.0")], true],
    ["it does after three untagged releases", [FIRST, ...commits.slice(0, 3)], true],
    ["not after four", [FIRST, ...commits], false],
    ["it does after one version set by hand", [FIRST, set("1.1.0")], true],
    ["not after two", [FIRST, set("1.1.0"), set("1.2.0")], false],
    ["it does after any number of counts", [FIRST, set("1.0.1", "fix: a"), set("1.0.2", "fix: b")], true],
    ["it does when those set by hand are below a tag", [set("0.1.0"), set("0.2.0"), FIRST], true],
  ])("%s", (_, events, isTagging) => expect(timelineAfter(events).isTagging).toBe(isTagging));
});

describe("a reverted major", () => {
  const reverted = [FIRST, tagged("2.0.0"), set("1.0.0")];

  test("is not the last release", () => {
    expect(releasesAfter(...reverted)).toEqual(["v1.0.0 at c0"]);
  });

  test("is withdrawn until a release follows it", () => {
    expect(timelineAfter(reverted).withdrawn?.name).toBe("v2.0.0");
    expect(timelineAfter([...reverted, tagged("1.0.1")]).withdrawn).toBeUndefined();
  });
});

describe("questions to a timeline", () => {
  const timeline = () => timelineAfter([FIRST, elsewhere("v1.1.0"), elsewhere("v2.0.0-rc.1")]);

  test.each([
    ["a tag on any branch takes its version", "1.1.0", "v1.1.0"],
    ["a final version takes its prereleases", "1.1.0-rc.1", "v1.1.0"],
    ["a prerelease takes itself", "2.0.0-rc.1", "v2.0.0-rc.1"],
    ["a prerelease leaves its final version free", "2.0.0", undefined],
  ])("%s", (_, version, name) => expect(tagTaking(parseVersion(version), timeline())?.name).toBe(name));

  test.each([
    ["a free version above the last release is announced", "1.2.0", true],
    ["a lower one is not", "0.9.0", false],
    ["a development version is not", "1.2.0-dev", false],
    ["a taken one is not", "1.1.0", false],
  ])("%s", (_, version, is) => expect(isAnnounced(parseVersion(version), "semver", timeline())).toBe(is));

  test("nothing is announced before the first release", () => {
    expect(isAnnounced(parseVersion("1.0.0"), "semver", timelineAfter([]))).toBe(false);
  });

  test("only a lower version is behind the last release", () => {
    expect(releaseAbove(parseVersion("0.9.0"), timeline())?.commit).toBe("c0");
    expect(releaseAbove(parseVersion("1.0.0"), timeline())).toBeUndefined();
  });
});
