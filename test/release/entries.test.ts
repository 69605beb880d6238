import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { expect, test } from "vitest";
import { textFile } from "../../src/base/text.js";
import { markedLines } from "../../src/languages/marked-lines.js";
import { markupOf } from "../../src/release/changelog/markup.js";
import { mergedParts, textOfParts } from "../../src/release/changelog/parts.js";
import { USUAL_STYLE } from "../../src/release/changelog/style.js";
import { parseCommit } from "../../src/release/conventional.js";
import { partsFromCommits } from "../../src/release/notes/entries.js";
import { forgeOf } from "../../src/release/notes/forge.js";

function notes(messages, remote = "") {
  const commits = messages.map((message) => parseCommit({ hash: "abcdef12", parents: [], message, paths: [] }));
  return textOfParts(partsFromCommits(commits.reverse(), {}, USUAL_STYLE, forgeOf(remote)));
}

test("breaking changes come first, and chores are left out", () => {
  const text = notes(["fix: a", "chore: b", "feat(io): c", "feat: d\n\nBREAKING CHANGE: e\nSigned-off-by: f"]);
  expect(text.replaceAll(" (abcdef1)", "")).toBe(
    "### Breaking changes\n\n- d\n  - e\n\n### Features\n\n- **io:** c\n\n### Fixes\n\n- a",
  );
});

test("a history that is not conventional is a plain list", () => {
  expect(notes(["Release 1.2.0", "Add a", "parser: mend b"])).toBe("- Add a (abcdef1)\n- parser: mend b (abcdef1)");
});

test("a commit's text stays text", () => {
  const pieces = [
    "<!--",
    "-->",
    "<b>",
    "`",
    "``",
    "\\",
    "# ",
    "[a]",
    "(b)",
    ": ",
    "\r",
    " ",
    "*",
    "~~~",
    "1. ",
    "> ",
    "x",
  ];
  const hostile = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((some) => `${some.join("")}x`);
  const typesIn = (node) => [node.type, ...(node.children ?? []).flatMap(typesIn)];
  const plain = ["root", "list", "listItem", "paragraph", "text", "inlineCode", "strong"];
  const staysText = (text) => {
    for (const message of [text, `fix: ${text}`, `fix(${text}): a\n\nBREAKING CHANGE: ${text}`]) {
      const entries = notes([message]).replace(/^### .*/, "");
      expect(typesIn(fromMarkdown(entries)).filter((type) => !plain.includes(type))).toEqual([]);
      expect(entries).not.toContain("<!--");
    }
  };
  fc.assert(fc.property(hostile, staysText), { numRuns: 300, seed: 1 });
});

test("subheadings in any script are kept apart", () => {
  const parts = [
    { heading: "### 新增", lines: ["- a"] },
    { heading: "### 修复", lines: ["- b"] },
  ];
  expect(mergedParts(parts)).toEqual(parts);
});

test.each([
  ["git@github.com:o/r.git", "https://github.com/o/r/compare/a...b"],
  ["git@github.com-work:o/r.git", "https://github.com/o/r/compare/a...b"],
  ["ssh://git@ssh.github.com:443/o/r.git", "https://github.com/o/r/compare/a...b"],
  ["https://ci:se@cret@gitlab.com/o/sub/r.git?token=secret", "https://gitlab.com/o/sub/r/-/compare/a...b"],
  ["https://me:secret@bitbucket.org/o/r.git", "https://bitbucket.org/o/r/branches/compare/b..a"],
  ["git@bitbucket.org:o/r.git", "https://bitbucket.org/o/r/branches/compare/b..a"],
  ["ssh://git@gitea.example.com:2222/o/r.git", "https://gitea.example.com/o/r/compare/a...b"],
  ["https://secret@gitea.example.com:3000/o/r/", "https://gitea.example.com:3000/o/r/compare/a...b"],
  ["https://me:se/cret@github.com/o/r", undefined],
  ["git@github-work:o/r.git", undefined],
  ["../github.com/o/r", undefined],
  ["https://example.com/o/r", undefined],
])("the comparison for the remote %s", (remote, expected) => {
  expect(forgeOf(remote)?.compare("a", "b")).toBe(expected);
});

test("links pull requests and commits, but nothing in code", () => {
  expect(notes(["fix: `a #1` (!2)"], "git@gitlab.com:o/r.git")).toContain(
    "- `a #1` ([!2](https://gitlab.com/o/r/-/merge_requests/2)) ([abcdef1](https://gitlab.com/o/r/-/commit/abcdef12))",
  );
});

test("on Bitbucket a number is an issue's, unless it is called a pull request", () => {
  const text = notes(["fix: closes #7 (pull request #8)"], "git@bitbucket.org:o/r.git");
  expect(text).toContain("[#7](https://bitbucket.org/o/r/issues/7)");
  expect(text).toContain("[#8](https://bitbucket.org/o/r/pull-requests/8)");
});

test.each(["a.md", "a.rst", "a.adoc", "a.txt"])("a commit's text is no marker in %s", (name) => {
  const style = { ...USUAL_STYLE, markup: markupOf(textFile(name, "text")) };
  for (const marker of ["autoversion:sync", "x-sync-version", "VERSION_HERE", "bumpme", "@@v"]) {
    const message = `fix: ${marker}, \`${marker}\` and autoversion:ignore`;
    const commit = parseCommit({ hash: "abcdef12", parents: [], message, paths: [] });
    const file = textFile(name, textOfParts(partsFromCommits([commit], { marker }, style)));
    expect([...markedLines(file, marker), ...markedLines(file, "autoversion:ignore")]).toEqual([]);
  }
});

test.each([
  ["a.rst", "fix: two `Foo`s", "two \\ ``Foo``\\ s"],
  ["a.adoc", "fix: two `Foo`s, image:a.png", "two ``+Foo+``s, image&#58;a.png"],
])("code inside a word, and macros, stay text in %s", (name, message, text) => {
  const style = { ...USUAL_STYLE, markup: markupOf(textFile(name, "")) };
  const commit = parseCommit({ hash: "abcdef12", parents: [], message, paths: [] });
  expect(textOfParts(partsFromCommits([commit], {}, style))).toContain(text);
});
