import { expect, test } from "vitest";
import { sharedDuring, trackOf } from "../../src/detect/line-past.js";
import { factsOf, releasesOf } from "../support/facts.js";

const holding = (version) => ({ "index.js": `export const VERSION = "${version}";\n` });
const siteAt = async (version) => (await factsOf({ files: holding(version) })).sites[0];

/** Each state is the project's version and the line's, oldest first. `-` is for a file that is not there. */
const releasesIn = (states) =>
  releasesOf(
    states.split(" ").map((state) => {
      const [version, held] = state.split("/");
      return { version, files: held === "-" ? {} : holding(held) };
    }),
  );

test.each([
  ["it moved with the release", "1.3.0/1.3.0 1.4.0/1.4.0", "moved"],
  ["it caught up in a later commit", "1.3.0/1.2.0 1.3.0/1.3.0 1.4.0/1.3.0 1.4.0/1.4.0", "moved"],
  ["it missed only the last release", "1.2.0/1.2.0 1.3.0/1.3.0 1.4.0/1.3.0", "moved"],
  ["the project caught up with it", "1.3.0/1.4.0 1.4.0/1.4.0", "apart"],
  ["it has kept another value", "1.3.0/7.0.0 1.4.0/7.0.0", "apart"],
  ["it kept its value through a prerelease", "1.3.0/1.4.0 1.4.0-rc.1/1.4.0 1.4.0/1.4.0", "apart"],
  ["it was equal once, and stayed", "1.3.0/1.3.0 1.4.0/1.3.0", undefined],
  ["it came from a third value", "1.3.0/0.5.0 1.4.0/1.4.0", undefined],
  ["its file is new", "1.3.0/- 1.4.0/1.4.0", undefined],
  ["only the prerelease part changed", "1.4.0-rc.1/1.4.0 1.4.0/1.4.0", undefined],
  ["there is one release", "1.4.0/1.4.0", undefined],
])("%s", async (_, states, track) => {
  expect(trackOf(await siteAt(states.split("/").at(-1)), releasesIn(states))).toBe(track);
});

test.each([
  ['\t  export const VERSION = "1.3.0";\r\n', true],
  ['// A new first line.\nexport const VERSION = "1.3.0";\n', true],
  ['export const NODE_VERSION = "1.3.0";\n', false],
  ['// export const VERSION = "1.3.0";\n', false],
])("whether %j is the same line in an earlier release: %s", async (text, isSame) => {
  const [release] = releasesOf([{ version: "1.3.0", files: { "index.js": text } }]);
  expect(sharedDuring(release, await siteAt("1.4.0"))).toBe(isSame);
});
