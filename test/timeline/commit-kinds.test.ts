import { describe, expect, test } from "vitest";
import { changesVersion, hasHeadingFor, kindOf } from "../../src/detect/timeline/commit-kinds.js";
import { parseVersion } from "../../src/version/version.js";

/** The kind of a commit that goes from 1.0.0 to a version, in a group that has tags. */
const kind = (to, message, { addsSection, ...habits } = {}) =>
  kindOf(
    { from: parseVersion("1.0.0"), to: parseVersion(to), message, addsSection },
    { scheme: "semver", isCounter: false, hasTags: true, ...habits },
  );

describe("what a message says", () => {
  test.each([
    "Release 1.1.0",
    "Released the parser",
    "Publish",
    "Version Packages (#12)",
    "v1.1.0",
    "1.1.0 (#12)",
    "chore(main): 1.1.0",
    "Spring cleaning (#12)\n\n* fix: a leak\n* Release 1.1.0",
  ])("%j is a release", (message) => expect(kind("1.1.0", message)).toBe("release"));

  test.each([
    "Bump to 1.1.0",
    "...",
    "Prepare for the next release",
    "Back to development, release done",
    'Revert "Release 1.2.0"',
    "feat: release the lock",
    "Tidy up\n\nRelease 1.1.0 will need it.",
    "Spring cleaning (#12)\n\n* Release 1.0.0",
  ])("%j only sets the version", (message) => expect(kind("1.1.0", message)).toBe("by-hand"));

  test("the opening of the configured message makes a release", () => {
    expect(kind("1.1.0", "Ship 1.1.0", { releaseMessage: "Ship {version}" })).toBe("release");
    expect(kind("1.1.0", "Bump to 1.1.0", { releaseMessage: "Ship {version}" })).toBe("by-hand");
  });

  test("a new section makes a release, whatever the message", () => {
    expect(kind("1.0.1", "fix: a leak", { addsSection: true })).toBe("release");
  });

  test("a development version is never a release", () => {
    expect(kind("1.1.0-SNAPSHOT", "Release 1.1.0-SNAPSHOT", { addsSection: true })).toBe("development");
  });
});

describe("counts", () => {
  const isCounter = true;
  test.each([
    ["a counter's last number counts", "1.0.1", "Tidy up", { isCounter }, "count"],
    ["a counter's other numbers do not", "1.1.0", "Tidy up", { isCounter }, "by-hand"],
    ["a count may speak of releases", "1.0.1", "Mend the release script", { isCounter }, "count"],
    ["a counter is released by naming its version", "1.0.1", "Release 1.0.1", { isCounter }, "release"],
    ["a counter is released by the word alone", "1.0.1", "chore: release", { isCounter }, "release"],
    ["a counter's larger step needs only the word", "1.1.0", "Publish it", { isCounter }, "release"],
    ["so does a manifest's last number", "1.0.1", "chore: publish it", {}, "release"],
    ["a manifest counts in a conventional commit", "1.0.1", "fix: a leak", {}, "count"],
    ["but not in another", "1.0.1", "Tidy up", {}, "by-hand"],
    ["nor in one about the version", "1.0.1", "chore: bump", {}, "by-hand"],
    ["nor without tags", "1.0.1", "fix: a leak", { hasTags: false }, "by-hand"],
  ])("%s", (_, to, message, habits, expected) => expect(kind(to, message, habits)).toBe(expected));
});

test("a commit changes the version if it is new or different", () => {
  const [one, two] = ["1.0.0", "2.0.0"].map(parseVersion);
  expect([undefined, one, two].map((from) => changesVersion({ from, to: two }))).toEqual([true, true, false]);
});

describe("a changelog's heading for 1.1.0", () => {
  const has = (line) => hasHeadingFor(`# Changes\n\n${line}\n`, parseVersion("1.1.0+7"));

  test.each(["## 1.1.0", "## [1.1.0] - 2030-01-15", "1.1.0", "Version v1.1.0."])("%j is one", (line) =>
    expect(has(line)).toBe(true),
  );

  test.each([
    "## 11.1.0",
    "## 1.1.0-rc.1",
    "## 1.1.0 (unreleased)",
    "- Needs 1.1.0",
    "  since 1.1.0",
    "[1.1.0]: https://example.com",
  ])("%j is none", (line) => expect(has(line)).toBe(false));
});
