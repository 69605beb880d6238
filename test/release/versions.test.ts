import { describe, expect, test } from "vitest";
import { app, counter, planFor, textsIn, versionsIn, workspace } from "../support/plans.js";
import { elsewhere, set, tag, tagged } from "../support/timeline.js";

const FIRST = tagged("1.0.0");

describe("auto", () => {
  test.each([
    ["a fix is a patch", "1.0.0", "1.0.0", "auto", ["fix: a"], "1.0.1"],
    ["the highest step decides", "1.0.0", "1.0.0", "auto", ["fix: a", "feat: b", "perf: c"], "1.1.0"],
    ["a break is a major", "1.0.0", "1.0.0", "auto", ["chore!: a"], "2.0.0"],
    ["a break before 1.0 is a minor", "0.3.0", "0.3.0", "auto", ["fix!: a"], "0.4.0"],
    ["an announced version is released as it is", "1.0.0", "1.1.0", "auto", ["feat: a"], "1.1.0"],
    ["an announced version that is too low is passed", "1.0.0", "1.0.1", "auto", ["feat: a"], "1.1.0"],
    ["an announced version gets prereleases first", "1.0.0", "2.0.0", "auto rc", ["fix: a"], "2.0.0-rc.0"],
    ["an announced prerelease is released as it is", "1.0.0", "1.1.0-rc.3", "auto rc", ["feat: a"], "1.1.0-rc.3"],
    [
      "an announced prerelease of another label starts anew",
      "1.0.0",
      "1.1.0-beta.3",
      "auto rc",
      ["fix: a"],
      "1.1.0-rc.0",
    ],
    ["an announced prerelease becomes final", "1.0.0", "1.1.0-rc.3", "auto", ["fix: a"], "1.1.0"],
    ["a prerelease that is high enough advances", "1.1.0-rc.1", "1.1.0-rc.1", "auto rc", ["feat: a"], "1.1.0-rc.2"],
    ["a prerelease that is too low is passed", "1.1.0-rc.1", "1.1.0-rc.1", "auto rc", ["feat!: a"], "2.0.0-rc.0"],
  ])("%s", async (_, last, version, call, commits, next) => {
    const plan = await planFor(app(version), call, { history: [tagged(last)], commits, git: { tag: true } });
    expect(versionsIn(plan)).toEqual([`app ${next}`]);
  });

  test("a counter does not go back for prereleases", async () => {
    const plan = await planFor(counter("1.0.5"), "auto rc", { history: [FIRST], commits: ["fix: a"] });
    expect(plan.releases[0].new).toBe("1.0.6-rc.0");
  });

  test("the reason is the earliest commit that calls for the step", async () => {
    const plan = await planFor(app("1.0.0"), "auto", { commits: ["fix: a", "feat: b", "feat: c"] });
    expect(plan.releases[0].reason).toBe("minor, because of abcdef1 feat: b");
  });

  test("the config can make a type call for nothing", async () => {
    const plan = await planFor(app("1.0.0", '[commits]\nFix = "none"'), "auto", {
      history: [FIRST],
      commits: ["fix: a"],
    });
    expect(plan.skipped).toBe("no commit since v1.0.0 calls for a release");
  });
});

describe("a version against the timeline", () => {
  const stale = { history: [FIRST, tag("v1.2.0")] };
  const taken = { history: [FIRST, elsewhere("v1.1.0")] };
  const withdrawn = { history: [FIRST, tagged("2.0.0"), set("1.0.0")] };

  test("a step from a stale version is refused, with the step from the last release as the way out", async () => {
    await expect(planFor(app("1.0.0"), "patch", stale)).rejects.toMatchObject({
      message: expect.stringContaining("holds 1.0.0, but the last release is 1.2.0 (the tag v1.2.0)"),
      remedy: expect.stringContaining("`autoversion set 1.2.1`"),
    });
  });

  test.each(["minor", "minor rc"])("%s to a version that another branch has released is refused", async (call) => {
    await expect(planFor(app("1.0.0"), call, taken)).rejects.toThrow(
      "the tag v1.1.0 already exists, on another branch",
    );
  });

  test.each([
    ["a stale version only warns where the step ends the same", "major", stale, "the last release is 1.2.0"],
    ["set below the last release only warns", "set 1.1.0", stale, "the last release is 1.2.0"],
    ["set to the last release is silent", "set 1.2.0", stale],
    ["set above the last release warns too", "set 1.3.0", stale, "the last release is 1.2.0"],
    ["set to a taken version only warns", "set 1.1.0", taken, "1.1.0 is taken"],
    ["a development version of a taken one only warns", "minor dev", taken, "is taken"],
    ["no tag rules out a count", "minor", { ...taken, isCount: true }],
    ["another build of the released version is not taken", "build", { history: [FIRST] }],
    ["a step below a withdrawn release warns", "patch", withdrawn, "went back to 1.0.0 after the tag v2.0.0"],
    ["a version above a withdrawn release is silent", "set 2.0.1", withdrawn],
  ])("%s", async (...[, call, options, warning]) => {
    const { warnings } = await planFor(app("1.0.0"), call, options);
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : []);
  });
});

describe("dependents", () => {
  const needs = (range, field = "dependencies") => ({ [field]: { core: range } });
  const withUi = (fields, version = "3.0.0") => workspace({ core: ["1.0.0"], ui: [version, fields] });
  const BREAK = { commits: ["feat!: a"] };

  test.each([
    ["a range that names the version moves", "dependencies", "^1.0.0", "minor", "^1.1.0"],
    ["a loose range stays", "dependencies", "^1.0", "minor", undefined],
    ["a peer range stays", "peerDependencies", "^1.0.0", "minor", undefined],
    ["a peer range moves once it is outgrown", "peerDependencies", "^1.0.0", "major", "^2.0.0"],
    ["a range that never admitted the version stays", "dependencies", "^0.9.0", "major", undefined],
  ])("%s", async (_, field, range, step, moved) => {
    const plan = await planFor(withUi(needs(range, field)), step, { only: "core" });
    expect(textsIn(plan)["packages/ui/package.json"]).toBe(
      moved && withUi(needs(moved, field))["packages/ui/package.json"],
    );
  });

  test("an outgrown requirement gives its package a patch, and says why", async () => {
    const { releases } = await planFor(withUi(needs("^1.0.0")), "auto", BREAK);
    expect(releases[1]).toMatchObject({ name: "ui", new: "3.0.1", reason: "patch, because it requires core 2.0.0" });
  });

  test("a beta dependent stays a beta", async () => {
    const plan = await planFor(withUi(needs("^1.0.0"), "3.0.0-beta.1"), "auto", BREAK);
    expect(versionsIn(plan)).toEqual(["core 2.0.0", "ui 3.0.0-beta.2"]);
  });

  test("the dependent of a prerelease gets a prerelease", async () => {
    const plan = await planFor(withUi(needs("^1.0.0")), "auto rc", BREAK);
    expect(versionsIn(plan)).toEqual(["core 2.0.0-rc.0", "ui 3.0.1-rc.0"]);
  });

  test("an announced dependent is released as it is", async () => {
    const plan = await planFor(withUi(needs("^1.0.0")), "auto", {
      ...BREAK,
      history: { core: [tag("core@1.0.0")], ui: [tag("ui@2.0.0")] },
    });
    expect(versionsIn(plan)).toEqual(["core 2.0.0", "ui 3.0.0"]);
  });

  test.each([
    ["whose range admits the new version", needs(">=1.0.0")],
    ["that needs it for development only", { ...needs("^1.0.0", "devDependencies"), main: "index.js" }],
    ["that is private", { ...needs("^1.0.0"), private: true }],
  ])("a package %s gets no release", async (_, fields) => {
    expect(versionsIn(await planFor(withUi(fields), "auto", BREAK))).toEqual(["core 2.0.0"]);
  });

  test("an explicit step passes an announced dependent", async () => {
    const files = workspace({ core: ["2.0.0-rc.1"], ui: ["3.0.0", needs("2.0.0-rc.1")] });
    const plan = await planFor(files, "release", { history: { core: [tag("core@1.0.0")], ui: [tag("ui@2.0.0")] } });
    expect(versionsIn(plan)).toEqual(["core 2.0.0", "ui 3.0.1"]);
  });

  test.each([
    ["an announced dependent whose range has moved goes with it", "^1.0.0", "ui@2.0.0", ["core 1.0.0", "ui 3.0.0"]],
    ["so does one that the package manager pins", "workspace:*", "ui@2.0.0", ["core 1.0.0", "ui 3.0.0"]],
    ["one whose range has stayed does not", ">=0.1.0", "ui@2.0.0", ["core 1.0.0"]],
    ["one that is released does not", "^1.0.0", "ui@3.0.0", ["core 1.0.0"]],
  ])("after a version is written, %s", async (_, range, last, versions) => {
    const history = { core: [tag("core@0.9.0")], ui: [tag(last)] };
    expect(versionsIn(await planFor(withUi(needs(range)), "auto", { ...BREAK, history, git: { tag: true } }))).toEqual(
      versions,
    );
  });

  test("a refusal names its package", async () => {
    await expect(
      planFor(withUi({}), "minor", { history: { core: [tag("core@1.0.0")], ui: [elsewhere("ui@3.1.0")] } }),
    ).rejects.toThrow(/^ui: 3.1.0 is taken/);
  });

  test("a cycle releases each package once", async () => {
    const files = workspace({ core: ["1.0.0", { dependencies: { ui: "3.0.0" } }], ui: ["3.0.0", needs("1.0.0")] });
    expect(versionsIn(await planFor(files, "auto", BREAK))).toEqual(["core 2.0.0", "ui 3.0.1"]);
  });

  test("a dependent that was not asked for gets a warning", async () => {
    const { warnings } = await planFor(withUi(needs("^1.0.0")), "major", { only: "core" });
    expect(warnings).toEqual([expect.stringContaining("`autoversion patch --package ui`")]);
  });

  test("a compound range is left to the maintainer", async () => {
    const { warnings } = await planFor(withUi(needs(">=1.0.0 <2.0.0")), "major");
    expect(warnings).toEqual([expect.stringContaining('">=1.0.0 <2.0.0" does not admit 2.0.0; widen it by hand')]);
  });

  test("of several packages, release takes those in a prerelease", async () => {
    expect(versionsIn(await planFor(withUi({}, "3.0.0-rc.1"), "release"))).toEqual(["ui 3.0.0"]);
  });
});
