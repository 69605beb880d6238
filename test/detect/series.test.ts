import { expect, test } from "vitest";
import { decide } from "../../src/detect/decide.js";
import { groupAround } from "../../src/detect/select.js";
import { seriesOf } from "../../src/detect/survey/own-series.js";
import { isGeneral, knownTags, seriesIn, subjectOf } from "../../src/detect/timeline/series.js";
import { standingAmong } from "../../src/detect/timeline/standing.js";
import { formatVersion } from "../../src/version/version.js";
import { factsOf, npm, pathOf, tagsOf } from "../support/facts.js";

const names = (tags) => tags.map(({ name }) => name);

test.each([
  ["v1.2.3", "v{version}", "1.2.3", "", true],
  ["1.2.3", "{version}", "1.2.3", "", true],
  ["v1.2.3-rc.1", "v{version}", "1.2.3-rc.1", "", true],
  ["release-1.2.3", "release-{version}", "1.2.3", "release", true],
  ["core@1.2.3", "core@{version}", "1.2.3", "core", false],
  ["@scope/core@1.2.3", "@scope/core@{version}", "1.2.3", "@scope/core", false],
  ["tools/cli/v1.2.3", "tools/cli/v{version}", "1.2.3", "tools/cli", false],
  ["dev-1.2.3", "dev-{version}", "1.2.3", "dev", false],
  ["base64-v1.2.3", "base64-v{version}", "1.2.3", "base64", false],
  ["sha2-0.10.8", "sha2-{version}", "0.10.8", "sha2", false],
  ["i18n@1.2.3", "i18n@{version}", "1.2.3", "i18n", false],
  ["3d-view@1.2.3", "3d-view@{version}", "1.2.3", "3d-view", false],
])("the tag %s has the pattern %s", (name, pattern, version, subject, general) => {
  const [series] = seriesIn(tagsOf([name]));
  expect([series.pattern, formatVersion(series.tags[0].version)]).toEqual([pattern, version]);
  expect([subjectOf(series), isGeneral(series)]).toEqual([subject, general]);
});

test.each(["latest", "v1", "build-42", "{name}-1.2.3"])("the tag %s is in no series", (name) => {
  expect(seriesIn(tagsOf([name]))).toEqual([]);
});

test("the series with the newest tag comes first", () => {
  const series = seriesIn(tagsOf(["v1.0.0", "1.1.0", "v1.2.0"]));
  expect(series.map(({ tags }) => names(tags))).toEqual([["v1.2.0", "v1.0.0"], ["1.1.0"]]);
});

test("a config's pattern takes only the tags that fit it", () => {
  expect(
    names(
      seriesOf("ship/{version}/final", { series: [], facts: { tags: tagsOf(["v1.0.0", "ship/1.1.0/final"]) } }).tags,
    ),
  ).toEqual(["ship/1.1.0/final"]);
});

test("releases are the tags of this branch, highest first", () => {
  const tags = tagsOf(["v1.10.0", "1.9.0", "v1.10.0-rc.1", { name: "v2.0.0", reachable: false }]);
  expect(names(standingAmong(seriesIn(tags).flatMap((series) => series.tags)))).toEqual([
    "v1.10.0",
    "v1.10.0-rc.1",
    "1.9.0",
  ]);
});

test("having no tags proves nothing in a shallow clone", () => {
  expect(knownTags({ isShallow: false }, { tags: [] })).toEqual([]);
  expect(() => knownTags({ isShallow: true }, { tags: [] })).toThrow("shallow clone");
});

test.each([
  [".", [], "v{version}"],
  [".", ["v1.0.0", "1.1.0"], "{version}"],
  [".", ["v1.4.0", "1.1.0"], "v{version}"],
  [".", ["widget@1.4.0", "@acme/core@0.2.0"], "widget@{version}"],
  [".", ["@acme/core@0.2.0"], "v{version}"],
  ["libs/heart", ["@acme/core@0.2.0", "v1.4.0"], "@acme/core@{version}"],
  ["libs/heart", ["acme-core-v0.2.0", "v1.4.0"], "acme-core-v{version}"],
  ["libs/heart", ["core@0.2.0", "v1.4.0"], "core@{version}"],
  ["libs/heart", ["libs/heart/v0.2.0", "v1.4.0"], "libs/heart/v{version}"],
  ["libs/heart", ["heart-0.2.0", "v1.4.0"], "heart-{version}"],
])("the package in %s continues %j with %s", async (folder, tags, pattern) => {
  const files = { "package.json": npm("widget", "1.4.0"), "libs/heart/package.json": npm("@acme/core", "0.2.0") };
  expect(groupAround(decide(await factsOf({ files, tags })), pathOf(folder)).tagPatterns).toEqual([pattern]);
});
