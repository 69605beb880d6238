import { expect, test } from "vitest";
import { compareVersions } from "../../src/version/compare.js";
import { nextVersion } from "../../src/version/step.js";
import { formatVersion, parseVersion } from "../../src/version/version.js";

const next = (scheme, current, call) => {
  const [step, pre] = call.split(" ");
  return formatVersion(nextVersion(parseVersion(current), { step, pre }, scheme, new Date("2026-03-05")));
};

test.each([
  ["semver", "1.2.3", "major", "2.0.0"],
  ["semver", "1.2.3+meta", "patch", "1.2.4"],
  ["semver", "1.2.4-rc.1", "patch", "1.2.4"],
  ["semver", "1.1.0-rc.1", "minor", "1.1.0"],
  ["semver", "1.1.1-rc.1", "minor", "1.2.0"],
  ["semver", "1.2.3", "minor alpha", "1.3.0-alpha.0"],
  ["semver", "1.3.0-alpha.9", "pre", "1.3.0-alpha.10"],
  ["semver", "1.3.0-alpha.9", "pre beta", "1.3.0-beta.0"],
  ["semver", "1.2.3", "pre rc", "1.2.4-rc.0"],
  ["semver", "2.0-SNAPSHOT", "release", "2.0"],
  ["semver", "1.2.3", "minor SNAPSHOT", "1.3.0-SNAPSHOT"],
  ["semver", "1.9", "minor", "1.10"],
  ["semver", "4.3.2.1", "build", "4.3.2.2"],
  ["semver", "4.3.2.1", "minor", "4.4.0.0"],
  ["semver", "1.2.3+9", "build", "1.2.3+10"],
  ["pep440", "1.0.0", "patch rc", "1.0.1rc1"],
  ["pep440", "1.0.1a2", "pre beta", "1.0.1b1"],
  ["pep440", "2!1.0.0.post1", "patch", "2!1.0.1"],
  ["pep440", "1.1.dev3", "release", "1.1"],
  ["r", "1.8.0.9000", "patch", "1.8.1"],
  ["YYYY.0M.MICRO", "2025.12.4", "major", "2026.03.0"],
  ["YYYY.0M.MICRO", "2026.03.0", "patch", "2026.03.1"],
  ["YY.MM.DD", "25.1.1", "patch", "26.3.5"],
])("%s: %s, with `%s`, gives %s", (scheme, current, call, expected) => {
  expect(next(scheme, current, call)).toBe(expected);
});

test.each([
  ["semver", "1.0.0-beta.1", "pre alpha", /not higher/],
  ["semver", "1.0.0-rc9", "pre", /sorts -rc10 below/],
  ["semver", "1.0.0", "release", /not a prerelease/],
  ["pep440", "1.0.0", "pre nightly", /no prerelease label/],
  ["YY.MM.DD", "26.3.5", "patch", /not higher/],
])("%s: %s refuses `%s`", (scheme, current, call, message) => {
  expect(() => next(scheme, current, call)).toThrow(message);
});

test.each([
  ["0.9.0 0.10.0-alpha.2 0.10.0-alpha.10 0.10.0-rc.1 0.10.0 0.10.0+9 0.10.0+10"],
  ["1.0.dev1 1.0a1 1.0b2.dev1 1.0b2 1.0rc1 1.0 1.0.post1 1!0.1"],
])("the order is %s", (line) => {
  const sorted = line.split(" ").reverse().map(parseVersion).sort(compareVersions);
  expect(sorted.map(formatVersion).join(" ")).toBe(line);
});
