import { describe, expect, test } from "vitest";
import { changesFrom, resultOf } from "../../src/base/changes.js";
import { textFile } from "../../src/base/text.js";
import { readChangelog } from "../../src/release/changelog/read.js";
import { parseCommit } from "../../src/release/conventional.js";
import { forgeOf } from "../../src/release/notes/forge.js";
import { notesOf } from "../../src/release/notes/notes.js";
import { parseVersion } from "../../src/version/version.js";

const HOME = "https://github.com/o/r";
const COMPARE = `${HOME}/compare/v1.2.1...v1.3.0`;
const FIX = "### Fixes\n\n- mend (abcdef1)";

const ENTRY = "- mend (abcdef1)";

/** The changelog after a release, by default from 1.2.1 to 1.3.0 with one fix, and the warnings. */
function release(
  text,
  { name = "CHANGELOG.md", from = "1.2.1", to = "1.3.0", message = "fix: mend", remote = "", ...more } = {},
) {
  const [current, next] = [from, to].map((version) => parseVersion(version));
  const group = { tags: [], tagPatterns: ["v{version}"], config: { settings: {} } };
  const values = { version: next, previous: current, date: new Date("2026-03-05T12:00Z") };
  const commits = [parseCommit({ hash: "abcdef1", parents: [], message, paths: [] })];
  const known = { current, wanted: next, tagged: [], scheme: "semver", ...more };
  const changelog = readChangelog(textFile(`/${name}`, text), known);
  const sources = { changelog, writes: true, commits, forge: forgeOf(remote), required: [] };
  const { edits, warnings } = notesOf({ group, next, values, tags: [`v${to}`] }, sources);
  const [change] = changesFrom(edits);
  return { text: change ? resultOf(change).text : text, warnings, changelog };
}

// «old|new» marks what changes.
const CHANGELOGS = {
  "Keep a Changelog": `## [Unreleased]\n\n«|## [1.3.0] - 2026-03-05\n\n»### Added\n\n- a\n\n## [1.2.1] - 2026-01-01 [YANKED]\n\n[Unreleased]: ${HOME}/compare/v«1.2.1|1.3.0»...HEAD«|\n[1.3.0]: ${COMPARE}»\n`,
  "a template under Unreleased": `## Unreleased\n\n### Added\n\n-\n\n### Fixed\n\n<!-- here -->\n\n«|## 1.3.0\n\n### Fixed\n\n- mend (abcdef1)\n\n»## 1.2.1\n`,
  "a placeholder under Unreleased": `## Unreleased\n\n_Nothing yet._\n\n«|## 1.3.0\n\n${FIX}\n\n»## 1.2.1\n`,
  "standard-version": `# Changelog\n\n«|## [1.3.0](${COMPARE}) (2026-03-05)\n\n### Bug Fixes\n\n* mend (abcdef1)\n\n»### [1.2.1](${HOME}/compare/v1.2.0...v1.2.1) (2026-01-02)\n\n\n### Bug Fixes\n\n* b\n\n## 1.2.0 (2026-01-01)\n`,
  changesets: `# @o/r\n\n«|## 1.3.0\n\n${FIX}\n\n»## 1.2.1\n\n### Patch Changes\n\n- 1234567: b\n`,
  "underlined headings": `Changes\n=======\n\n«|v1.3.0 (2026-03-05)\n-------------------\n\n${ENTRY}\n\n»v1.2.1 (2026-01-01)\n-------------------\n\n- b\n`,
  "an underlined Unreleased alone": "Unreleased\n---\n\n«|1.3.0 - 2026-03-05\n---\n\n»- a\n",
  "a date in words": `«|## **1.3.0** (March 5, 2026)\n\n${FIX}\n\n»## **1.2.1** (May 1, 2025)\n`,
  "the oldest release first": `## 1.2.0\n\n## 1.2.1\n\n- b«|\n\n## 1.3.0\n\n${ENTRY}»\n`,
  "headings in a comment and in code": `<!--\n## Unreleased\n-->\n\n~~~\n## 1.3.0\n~~~\n\n«|## 1.3.0\n\n${FIX}\n\n»## 1.2.1\n`,
  "a subheading with a version": "## Unreleased\n\n«|## 1.3.0\n\n»### Python 3.12\n\n- a\n\n## 1.2.1\n",
  "prereleases and entries":
    "## Unreleased\n\n«|## 1.3.0\n\n- b\n\n»### Added\n\n- a«|\n- c»\n\n## 1.3.0-rc.2\n\n### Added\n\n- c\n\n## 1.3.0-rc.1\n\n- b\n\n## 1.2.1\n\n- d\n",
  "a commit that is listed already": "«|## 1.3.0\n\n»## 1.2.1\n\n- mend (abcdef1)\n",
  "the section already": "## 1.3.0\n\n- a\n",
  "this version under an earlier name": `«|## New 1.3.0\n\n${FIX}\n\n»## New 1.2.1\n\n## New 1.2.0\n\n## Old 1.3.0\n\n## Old 1.2.0\n`,
  "front matter": `---\nversion: 1.2.1\n---\n\n«|## 1.3.0\n\n${ENTRY}\n\n»## 1.2.1\n\n- a\n`,
  "an anchor": `«|<a name="v1-3-0"></a>\n## 1.3.0\n\n${ENTRY}\n\n»<a name="v1-2-1"></a>\n## 1.2.1\n\n- a\n`,
  "a line with the date": `«|## 1.3.0\n\nReleased 2026-03-05\n\n${ENTRY}\n\n»## 1.2.1\n\nReleased 2026-01-02\n\n- a\n`,
  "no blank lines, and indented bullets": "«|# 1.3.0\n  * mend (abcdef1)\n\n»# 1.2.1\n  * a\n",
  "rules between sections": `«|## 1.3.0\n\n${ENTRY}\n\n---\n\n»## 1.2.1\n\n- a\n\n---\n\n## 1.2.0\n`,
  "bold subheadings": "«|## 1.3.0\n\n**Bugfixes**\n\n- mend (abcdef1)\n\n»## 1.2.1\n\n**Bugfixes**\n\n- a\n",
  "a line with the comparison": `«|## 1.3.0\n\n${ENTRY}\n\n[Compare with v1.2.1](${COMPARE})\n\n»## 1.2.1\n\n- a\n\n[Compare with v1.2.0](${HOME}/compare/v1.2.0...v1.2.1)\n`,
  "links to tags": `«|## [1.3.0](${HOME}/tag/v1.3.0)\n\n${FIX}\n\n»## [1.2.1](${HOME}/tag/v1.2.1)\n`,
  "Unreleased as a comparison of branches": `## [Unreleased]\n\n«|## 1.3.0\n\n»- a\n\n## 1.2.1\n\n[Unreleased]: ${HOME}/compare/main...develop\n`,
  "an open version": "## 1.3.0 («unreleased|2026-03-05»)\n\n- a\n\n## 1.2.1 (2026-01-01)\n",
  "an open version that is too low": "## «1.2.2 - TBD|1.3.0 - 2026-03-05»\n\n- a\n\n## 1.2.1 - 2026-01-01\n",
  "an open version with a code name": '## 1.3.0 "Ash" («unreleased|2026-03-05»)\n\n- a\n\n## 1.2.1 (2026-01-01)\n',
  "an open version with a placeholder": `## 1.3.0 («unreleased|2026-03-05»)\n\n«- Nothing changed yet.|${ENTRY}»\n\n## 1.2.1 (2026-01-01)\n\n- b\n`,
  "an open branch": "## master (unreleased)\n\n«|## 1.3.0 (2026-03-05)\n\n»- a\n\n## 1.2.1 (2026-01-01)\n",
  "a development version": "# glue «(development version)|1.3.0»\n\n* a\n\n# glue 1.2.1\n\n* b\n",
  "two open sections": "## Unreleased\n\n«|## 1.3.0\n\n»- a«\n\n## Unreleased\n\n- b|\n- b»\n\n## 1.2.1\n",
  "Unreleased above an open version":
    "## Unreleased«\n\n- a|»\n\n## 1.3.0« (unreleased)|»\n\n- b«|\n- a»\n\n## 1.2.1\n",
  "an open later version above Unreleased":
    "## 2.0.0 - TBD\n\n- a\n\n## Unreleased\n\n«|## 1.3.0\n\n»- b\n\n## 1.2.1\n",
  "Unreleased at the end": "## 1.2.0\n\n## 1.2.1\n\n## «Unreleased|1.3.0»\n\n- a\n",
};

const OTHER_MARKUPS = {
  "CHANGES.rst": `Changes\n=======\n\n«|.. _v1_3_0:\n\n1.3.0 (March 5, 2026)\n---------------------\n\nFixes\n~~~~~\n\n* mend (abcdef1)\n\n».. _v1_2_1:\n\n1.2.1 (May 1, 2025)\n-------------------\n\nRemoved\n~~~~~~~\n\n* a\n`,
  "CHANGELOG.adoc": "= Changes\n\n«|== 1.3.0\n\n=== Fixes\n\n* mend (abcdef1)\n\n»== 1.2.1\n\n=== Features\n\n* a\n",
  Changes: "History of Foo\n\n«|1.3.0  2026-03-05\n    - mend (abcdef1)\n\n»1.2.1  2026-01-02\n    - a\n",
  "changelog.txt": "«|= 1.3.0 =\n* mend (abcdef1)\n\n»= 1.2.1 =\n* a\n",
  NEWS: "«|What's new in version 1.3.0\n\n* mend (abcdef1)\n\n»What's new in version 1.2.1\n\n* a\n",
};

const sidesOf = (marked) => ["$1", "$2"].map((side) => marked.replace(/«(.*?)\|(.*?)»/gs, side));

function expectRelease(marked, options, written = (text) => text) {
  const [before, after] = sidesOf(marked).map(written);
  expect(release(before, options)).toMatchObject({ text: after, warnings: [] });
}

describe.each([
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["no final newline", (text) => text.trimEnd()],
])("with %s", (_, written) => {
  test.each(Object.entries(CHANGELOGS))("a changelog with %s", (_name, marked) => expectRelease(marked, {}, written));
  test.each(Object.entries(OTHER_MARKUPS))("a changelog called %s", (name, marked) =>
    expectRelease(marked, { name }, written),
  );
});

test.each([
  ["## 2026-01-05 - 1.2.1", "## 2026-03-05 - 1.3.0"],
  ["## 1.2.1 (Jan 15, 2026)", "## 1.3.0 (Mar 5, 2026)"],
  ["## 1.2.1, 2nd January 2026", "## 1.3.0, 5th March 2026"],
  ["## 1.2.1 / Friday, 02 January 2026", "## 1.3.0 / Thursday, 05 March 2026"],
  ["## 1.2.1 - 24.02.2026", "## 1.3.0 - 05.03.2026"],
  ["## 1.2.1 (2/24/2026)", "## 1.3.0 (3/05/2026)"],
  ["## My Fine App v1.2.1", "## My Fine App v1.3.0"],
  ["**1.2.1** (2026-01-05)", "**1.3.0** (2026-03-05)"],
  ["Version 1.2.1, released 2026-01-05", "Version 1.3.0, released 2026-03-05"],
  ['## 1.2.1 "Birch" (2026-01-05)', "## 1.3.0 (2026-03-05)"],
  ["## Version 1.2.1: Faster builds", "## Version 1.3.0"],
  ["## [1.2.1/0.9.1] - 2026-01-05", "## [1.3.0] - 2026-03-05"],
  ["## <small>1.2.1 (2026-01-05)</small>", "## <small>1.3.0 (2026-03-05)</small>"],
])("the heading after %s", (old, next) => expectRelease(`«|${next}\n\n${ENTRY}\n\n»${old}\n\n- a\n`));

test("the latest heading lacks the date that the others have", () =>
  expectRelease(`«|## 1.3.0 (2026-03-05)\n\n${FIX}\n\n»## 1.2.1\n\n## 1.2.0 (2026-01-02)\n\n## 1.1.0 (2026-01-01)\n`));

test("a SNAPSHOT's section becomes the release's", () =>
  expectRelease("## 1.3.0«-SNAPSHOT|»\n\n- a\n\n## 1.2.1\n", { from: "1.3.0-SNAPSHOT" }));

test("a prerelease takes the entries of its final version, which stays open", () =>
  expectRelease("## 1.3.0 (unreleased)\n\n«|## 1.3.0-rc.1\n\n»- a\n\n## 1.2.1\n", { to: "1.3.0-rc.1" }));

test("a tagged version is released, whatever its heading says", () =>
  expectRelease(`«|## 1.3.0 (2026-03-05)\n\n${ENTRY}\n\n»## 1.2.1 (unreleased)\n\n- a\n`, {
    tagged: [parseVersion("1.2.1")],
  }));

test("a correction renames the section and its links", () =>
  expectRelease(
    `## [Unreleased]\n\n## [«2.0.0|1.3.0»]\n\n- a\n\n## [1.2.1]\n\n[Unreleased]: ${HOME}/compare/v«2.0.0|1.3.0»...HEAD\n[«2.0.0|1.3.0»]: ${HOME}/compare/v1.2.1...v«2.0.0|1.3.0»\n`,
    { from: "2.0.0", isCorrection: true },
  ));

test("a flat list names what breaks, and gets no comparison", () => {
  const { text } = release("## 1.2.1\n\n- a\n", { remote: HOME, message: "feat(io)!: drop" });
  expect(text).toBe(
    `## 1.3.0\n\n- **Breaking:** **io:** drop ([abcdef1](${HOME}/commit/abcdef1))\n\n## 1.2.1\n\n- a\n`,
  );
});

test("reStructuredText gets its own links and escapes, and lists a commit once", () => {
  const options = { name: "NEWS.rst", remote: HOME, message: "fix: *args in `f`, see #7" };
  const { text } = release("1.2.1\n=====\n\n- a\n", options);
  expect(text).toContain(
    `- \\*args in \`\`f\`\`, see \`#7 <${HOME}/pull/7>\`__ (\`abcdef1 <${HOME}/commit/abcdef1>\`__)`,
  );
  expect(release(text, { ...options, from: "1.3.0", to: "1.4.0" }).text.match(/args/g)).toHaveLength(1);
});

test.each([
  ["NEW.rst", "Changelog\n=========\n\n1.3.0 - 2026-03-05\n------------------\n\n- mend (abcdef1)\n"],
  ["NEW.adoc", "= Changelog\n\n== 1.3.0 - 2026-03-05\n\n* mend (abcdef1)\n"],
])("a new changelog called %s", (name, text) => expectRelease(`«|${text}»`, { name }));

test.each([
  ["a date in another language", "## 1.2.1 (5 janvier 2026)\n", ":1: the date in this heading could not be read"],
  [
    "a date that reads both ways",
    "# Log\n\n## 1.2.1 (01/02/2026)\n",
    ":3: this date may have the day or the month first",
  ],
  ["headings without versions", "# Log\n\n## 2026-01-05\n\n- a\n", ":3: this may be the heading of a release"],
  [
    "an unknown heading over a list",
    "# Log\n\n## Cooking\n\n- a\n\n## 1.2.1\n",
    ":3: this may be the heading of a release",
  ],
  ["the title of another series", "# Log\n\n## 1.2\n\n### 1.2.1\n", ":3: this may be the heading of a release"],
  ["a table of contents", "# Log\n\n- [1.2.1](#121)\n\n## 1.2.1\n", ":3: this table of contents lacks 1.3.0"],
  [
    "entries between releases",
    "## 1.2.1\n\n## Unreleased\n\n- a\n\n## 1.2.0\n",
    ":3: these unreleased entries stand below",
  ],
  [
    "only a later version open",
    "## 2.0.0 (unreleased)\n\n- a\n\n## 1.2.1\n",
    ":1: this section is for a later version",
  ],
])("%s gives a warning with its line", (_, before, warning) => {
  const { text, warnings } = release(before);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(text).toContain("1.3.0");
});

describe("a long changelog", () => {
  const long = Array.from(
    { length: 5000 },
    (_, index) => `## 1.1.${5000 - index}\n\n- a change of some length\n\n`,
  ).join("");

  test("is read only at its top", () => {
    const { changelog, text } = release(long);
    expect(changelog.read.end).toBeLessThan(long.length / 10);
    expect(text).toBe(`## 1.3.0\n\n${ENTRY}\n\n${long}`);
  });

  test("is read as far as a section that is asked for", () => expectRelease(long, { to: "1.1.2" }));
});

test.each([">".repeat(201), "- ".repeat(201), "[".repeat(201)])("nesting past the limit is refused", (opening) => {
  expect(() => release(`## 1.2.1\n\n${opening} a\n`)).toThrow("200 levels");
});
