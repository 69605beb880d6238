import { describe, expect, test } from "vitest";
import { changesFrom, resultOf } from "../../src/base/changes.js";
import { textFile } from "../../src/base/text.js";
import { parseCommit } from "../../src/release/conventional.js";
import { forgeOf } from "../../src/release/notes/forge.js";
import { notesOf } from "../../src/release/notes/notes.js";
import { readChangelog } from "../../src/release/notes/read-changelog.js";
import { parseVersion } from "../../src/version/version.js";

const HOME = "https://github.com/o/r";
const COMPARE = `${HOME}/compare/v1.2.1...v1.3.0`;
const FIX = "### Fixes\n\n- mend (abcdef1)";

/** The changelog after the release of 1.3.0, whose one commit is a fix. */
function released(text, remote = "") {
  const next = parseVersion("1.3.0");
  const group = { tags: [], tagPatterns: ["v{version}"], config: { settings: {} } };
  const values = { version: next, previous: parseVersion("1.2.1"), date: new Date("2026-03-05T12:00Z") };
  const commits = [parseCommit({ hash: "abcdef1", parents: [], message: "fix: mend", paths: [] })];
  const changelog = readChangelog(textFile("/CHANGELOG.md", text));
  const sources = { changelog, commits, forge: forgeOf(remote), required: [] };
  const [change] = changesFrom(notesOf({ group, next, values, tags: ["v1.3.0"] }, sources).edits);
  return change ? resultOf(change).text : text;
}

// «old|new» marks what changes.
const CHANGELOGS = {
  "Keep a Changelog": `## [Unreleased]\n\n«|## [1.3.0] - 2026-03-05\n\n»### Added\n\n- a\n\n## [1.2.1] - 2026-01-01 [YANKED]\n\n[Unreleased]: ${HOME}/compare/v«1.2.1|1.3.0»...HEAD«|\n[1.3.0]: ${COMPARE}»\n`,
  "a template under Unreleased": `## Unreleased\n\n### Added\n\n-\n\n### Fixed\n\n<!-- here -->\n\n«|## 1.3.0\n\n### Fixed\n\n- mend (abcdef1)\n\n»## 1.2.1\n`,
  "a placeholder under Unreleased": `## Unreleased\n\n_Nothing yet._\n\n«|## 1.3.0\n\n${FIX}\n\n»## 1.2.1\n`,
  "standard-version": `# Changelog\n\n«|## [1.3.0](${COMPARE}) (2026-03-05)\n\n### Bug Fixes\n\n* mend (abcdef1)\n\n»### [1.2.1](${HOME}/compare/v1.2.0...v1.2.1) (2026-01-02)\n\n\n### Bug Fixes\n\n* b\n\n## 1.2.0 (2026-01-01)\n`,
  changesets: `# @o/r\n\n«|## 1.3.0\n\n${FIX}\n\n»## 1.2.1\n\n### Patch Changes\n\n- 1234567: b\n`,
  "underlined headings": `Changes\n=======\n\n«|v1.3.0 (2026-03-05)\n-------------------\n\n${FIX}\n\n»v1.2.1 (2026-01-01)\n-------------------\n\n- b\n`,
  "an underlined Unreleased alone": "Unreleased\n---\n\n«|1.3.0 - 2026-03-05\n---\n\n»- a\n",
  "a date in words": `«|## **1.3.0** - 2026-03-05\n\n${FIX}\n\n»## **1.2.1** (May 1, 2025)\n`,
  "the oldest release first": `## 1.2.0\n\n## 1.2.1\n\n- b«|\n\n## 1.3.0\n\n${FIX}»\n`,
  "headings in a comment and in code": `<!--\n## Unreleased\n-->\n\n~~~\n## 1.3.0\n~~~\n\n«|## 1.3.0\n\n${FIX}\n\n»## 1.2.1\n`,
  "a subheading with a version": "## Unreleased\n\n«|## 1.3.0\n\n»### Python 3.12\n\n- a\n\n## 1.2.1\n",
  "prereleases and entries":
    "## Unreleased\n\n«|## 1.3.0\n\n- b\n\n»### Added\n\n- a«|\n- c»\n\n## 1.3.0-rc.2\n\n### Added\n\n- c\n\n## 1.3.0-rc.1\n\n- b\n\n## 1.2.1\n\n- d\n",
  "a commit that is listed already": "«|## 1.3.0\n\n»## 1.2.1\n\n- mend (abcdef1)\n",
  "the section already": "## 1.3.0\n\n- a\n",
};

describe.each([
  ["LF", (text) => text],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["no final newline", (text) => text.trimEnd()],
])("with %s", (_, written) => {
  test.each(Object.entries(CHANGELOGS))("a changelog with %s", (_name, marked) => {
    const [before, after] = ["$1", "$2"].map((side) => written(marked.replace(/«(.*?)\|(.*?)»/gs, side)));
    expect(released(before)).toBe(after);
  });
});

test("the comparison has a line of its own where headings are no links, and is no entry", () => {
  const text = released("## 1.2.1\n", HOME);
  expect(text).toContain(`\n\n[Compare with v1.2.1](${COMPARE})\n\n## 1.2.1`);
  expect(readChangelog(textFile("/CHANGELOG.md", text)).releases[0].parts[0].lines).toHaveLength(1);
});
