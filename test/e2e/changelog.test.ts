// Which file is the changelog, and when `set` corrects a section.
import { describe, expect, test } from "vitest";
import { isPosix, repository, sandbox } from "../support/sandbox.js";

const KEPT = "1.2.0\n-----\n\n- old\n";
const FEATURE = "git commit -q --allow-empty -m 'feat: streams'";

describe("the file", () => {
  test.each([
    ["in another letter case", { "ChangeLog.md": KEPT }, "ChangeLog.md"],
    ["under another name", { "CHANGES.rst": KEPT }, "CHANGES.rst"],
    ["among the docs", { "docs/release-notes.md": KEPT }, "docs/release-notes.md"],
    ["beside a list of commits", { ChangeLog: "See the git log.\n", NEWS: KEPT }, "NEWS"],
    ["beside one that was given up", { "CHANGES.txt": "0.1.0\n\n- a\n", "NEWS.md": KEPT }, "NEWS.md"],
    ["beside an essay", { "HISTORY.md": "# How it began\n" }, "CHANGELOG.md"],
    [
      "that the config spells otherwise",
      { ".autoversion.toml": 'changelog = "news.md"\n', "NEWS.md": KEPT },
      "NEWS.md",
    ],
  ])("%s", (_, files, path) => {
    const box = repository({ VERSION: "1.2.0\n", ...files });
    box.run(`git tag v1.2.0; ${FEATURE}; autoversion minor --changelog; git add -A`);
    expect(box.run("git diff --cached --name-only").split("\n").sort()).toEqual([path, "VERSION"].sort());
    expect(box.run("autoversion get --notes 1.3.0")).toContain("streams");
  });

  test.runIf(isPosix)("behind a link", () => {
    const box = repository({ VERSION: "1.2.0\n", "docs/log.md": KEPT });
    box.run(`ln -s docs/log.md CHANGELOG.md; git add -A; git commit -qm link; git tag v1.2.0; ${FEATURE}`);
    box.run("autoversion minor --changelog --tag; test -L CHANGELOG.md");
    expect(box.read("docs/log.md")).toContain("streams");
    expect(box.status()).toBe("");
  });

  test("in a legacy encoding, where the markup has no references", () => {
    const box = repository({ VERSION: "1.2.0\n", NEWS: Buffer.from("1.2.0\n\n- caf\xe9\n", "latin1") });
    box.run("git tag v1.2.0; git commit -q --allow-empty -m 'fix: naïve'");
    expect(box.fail("autoversion patch --changelog")).toContain("Convert the file to UTF-8");
    expect(box.status()).toBe("");
  });

  test("under another name shows the release commit to --finish", () => {
    const box = repository({ VERSION: "1.2.0\n", "docs/changes.rst": KEPT });
    box.run(`git tag v1.2.0; ${FEATURE}; autoversion auto --changelog; git commit -qam 'Autumn'`);
    box.run("autoversion auto --finish");
    expect(box.run("git tag --points-at HEAD")).toBe("v1.3.0");
  });
});

describe("after `set`, the sections", () => {
  const versionsIn = (box) =>
    box
      .read("CHANGELOG.md")
      .match(/^\d\S*/gm)
      .join(" ");
  const files = { VERSION: "1.2.0\n", "CHANGELOG.md": KEPT, ".autoversion.toml": 'changelog = "CHANGELOG.md"\n' };

  test.each([
    ["an uncommitted step is lowered", "git tag v1.2.0; autoversion major", "1.5.0 1.2.0"],
    ["an uncommitted step is raised", "autoversion patch", "1.5.0 1.2.0"],
    ["a committed step without its tag is lowered", "git tag v1.2.0; autoversion major --commit", "1.5.0 1.2.0"],
    ["a committed step is raised", "git tag v1.2.0; autoversion patch --commit", "1.5.0 1.2.1 1.2.0"],
    ["a project without tags lowers a committed step", "autoversion major --commit", "1.5.0 2.0.0 1.2.0"],
    ["a tagged step is lowered", "autoversion major --tag", "1.5.0 2.0.0 1.2.0"],
    ["the changelog was never committed", "git rm -q --cached CHANGELOG.md; git commit -qm out", "1.5.0 1.2.0"],
  ])("where %s", (_, script, versions) => {
    const box = repository(files);
    box.run(`${script}; autoversion set 1.5.0`);
    expect(versionsIn(box)).toBe(versions);
  });

  test("outside git", () => {
    const box = sandbox(files);
    box.run("autoversion major; autoversion set 1.5.0; autoversion set 1.6.0");
    expect(versionsIn(box)).toBe("1.6.0 1.5.0 1.2.0");
  });
});
