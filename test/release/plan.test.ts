import { describe, expect, test } from "vitest";
import { gitStepsFor } from "../../src/release/settings.js";
import { npm, pathOf } from "../support/facts.js";
import { app, counter, planFor, stepOf, stepsIn, textsIn, workspace } from "../support/plans.js";
import { tag } from "../support/timeline.js";

const PUSH = { git: { push: true } };
const HOOK_NAMES = ["before-write", "before-commit", "before-tag", "before-push", "after-push", "after-minor", "after"];
const HOOKS = `[hooks]\n${HOOK_NAMES.map((name) => `${name} = "true"`).join("\n")}`;
const TWO = workspace({ core: ["1.0.0"], ui: ["3.0.0", { dependencies: { core: "^1.0.0" } }] });

describe("a plan is plain data", () => {
  const fullPlan = () =>
    planFor({ ...TWO, ".autoversion.toml": HOOKS }, "major", { git: { push: true, nextDev: "minor" } });

  test("it survives structuredClone", async () => {
    const plan = await fullPlan();
    expect(plan.changes).toHaveLength(2);
    expect(structuredClone(plan)).toStrictEqual(plan);
  });

  test("it survives JSON", async () => {
    const plan = await fullPlan();
    expect(JSON.parse(JSON.stringify(plan))).toEqual(plan);
  });
});

describe("steps", () => {
  const AFTER = "after-push after-minor after";
  test.each([
    [undefined, `before-write before-commit commit before-tag tag before-push push ${AFTER}`],
    ["committed", `before-tag tag before-push push ${AFTER}`],
    ["tagged", `before-push push ${AFTER}`],
    ["pushed", AFTER],
  ])("from the state %s they are: %s", async (state, steps) => {
    const plan = await planFor(app("1.0.0", HOOKS), "minor", { ...PUSH, begun: state && { state, tags: [] } });
    expect(stepsIn(plan).join(" ")).toBe(steps);
  });

  test("a git step that was not asked for has no hooks", async () => {
    expect(stepsIn(await planFor(app("1.0.0", HOOKS), "patch"))).toEqual(["before-write", "after"]);
  });

  test("a hook that completed is not repeated", async () => {
    const skips = (key) => key === `before-write ${pathOf(".")} 1.0.1`;
    expect(stepsIn(await planFor(app("1.0.0", HOOKS), "patch", { skips }))).toEqual(["after"]);
  });

  test("a begun release writes nothing, and its tag goes on its commit", async () => {
    const plan = await planFor(app("1.0.0"), "minor", {
      ...PUSH,
      begun: { state: "committed", commit: "c1", tags: [] },
    });
    expect(plan).toMatchObject({ changes: [], files: [], expected: [] });
    expect(stepOf(plan, "tag")).toMatchObject({ name: "v1.1.0", commit: "c1" });
  });

  test("a tag that exists is pushed, and not made again", async () => {
    const plan = await planFor(app("1.0.0"), "minor", { ...PUSH, begun: { state: "committed", tags: ["v1.1.0"] } });
    expect(plan.steps.map(({ step }) => step)).toEqual([
      { type: "push", remote: "origin", branch: "main", tag: "v1.1.0" },
    ]);
  });

  test("several packages share one commit and one push, which name their tags", async () => {
    const plan = await planFor(TWO, "major", PUSH);
    expect(stepsIn(plan)).toEqual(["commit", "tag", "tag", "push"]);
    expect(stepOf(plan, "commit").message).toBe("Release core@2.0.0, ui@4.0.0");
    expect(stepOf(plan, "push").tags).toEqual(["core@2.0.0", "ui@4.0.0"]);
  });

  test("a tag without a message is lightweight, unless it is signed", async () => {
    const tagWith = async (sign) =>
      stepOf(await planFor(app("1.0.0", "git.tag-message = false"), "minor", { git: { tag: true, sign } }), "tag");
    expect((await tagWith(false)).message).toBeUndefined();
    expect((await tagWith(true)).message).toContain("1.1.0");
  });
});

describe("a version that needs no writing", () => {
  test("without a tag to make, there is nothing to do", async () => {
    expect((await planFor(app("1.0.0"), "set 1.0.0")).skipped).toBe("the version is already 1.0.0");
  });

  test("its tag expects the commit to hold it", async () => {
    const { expected } = await planFor(app("1.0.0"), "set 1.0.0", PUSH);
    expect(expected).toEqual([{ path: pathOf("package.json"), texts: ["1.0.0"] }]);
  });

  test("one that only tags hold needs a tag, and no commit", async () => {
    const [files, history] = [{ "go.mod": "module example.com/app\n" }, [tag("v1.0.0")]];
    await expect(planFor(files, "minor", { history })).rejects.toThrow("1.1.0 needs a tag");
    expect(stepsIn(await planFor(files, "minor", { history, ...PUSH }))).toEqual(["tag", "push"]);
  });
});

describe("the next development version", () => {
  const NEXT = { git: { push: true, nextDev: "minor" } };
  const pom = (version) => ({
    "pom.xml": `<project><artifactId>app</artifactId><version>${version}</version></project>`,
  });

  test.each([
    ["is -dev as a rule", app("1.0.0"), "patch", "1.1.0-dev"],
    ["is spelt as the project had it", app("1.0.0-dev.4"), "release", "1.1.0-dev.0"],
    ["is a SNAPSHOT in Maven", pom("1.0.0"), "patch", "1.1.0-SNAPSHOT"],
    ["is .dev0 in Python", { "pyproject.toml": '[project]\nname = "app"\nversion = "1.0.0"\n' }, "patch", "1.1.0.dev0"],
    ["is .9000 in R", { DESCRIPTION: "Package: app\nVersion: 1.0.0\n" }, "patch", "1.0.1.9000"],
    ["does not follow a prerelease", app("1.0.0"), "major rc", undefined],
    ["is the same SNAPSHOT after a prerelease in Maven", pom("1.0.0"), "major rc", "2.0.0-SNAPSHOT"],
    ["does not follow a development version", pom("1.0.0"), "set 2.0.0-SNAPSHOT", undefined],
  ])("%s", async (_, files, call, nextDev) => {
    expect((await planFor(files, call, NEXT)).releases[0].nextDev).toBe(nextDev);
  });

  test("does not follow a version that only tags hold", async () => {
    const plan = await planFor({ "go.mod": "module example.com/app\n" }, "patch", {
      ...NEXT,
      history: [tag("v1.0.0")],
    });
    expect(stepsIn(plan)).toEqual(["tag", "push"]);
  });

  test("does not follow a begun release that the files have left", async () => {
    const finishing = (version) =>
      planFor(app(version), "set 1.0.0", { ...NEXT, begun: { state: "tagged", tags: [] } });
    expect(stepsIn(await finishing("1.0.0"))).toEqual(["next-dev", "push"]);
    expect(stepsIn(await finishing("1.0.1"))).toEqual(["push"]);
  });

  test("names the packages only in a workspace", async () => {
    expect(stepOf(await planFor(app("1.0.0"), "patch", NEXT), "next-dev").message).toBe("Start 1.1.0-dev");
    expect(stepOf(await planFor(TWO, "patch", { ...NEXT, only: "ui" }), "next-dev").message).toBe("Start ui 3.1.0-dev");
  });

  test("warns that an after-push hook sees it", async () => {
    expect((await planFor(app("1.0.0", HOOKS), "patch", NEXT)).warnings).toEqual([
      expect.stringContaining("sees 1.1.0-dev"),
    ]);
  });

  test("is committed between the tag and the push", async () => {
    expect(stepsIn(await planFor(app("1.0.0"), "patch", NEXT))).toEqual(["commit", "tag", "next-dev", "push"]);
  });

  test.each([{ commit: true }, { finish: true }, { tag: true, nextDev: false }])(
    "in the config is off with %j",
    async (git) => {
      const { releases } = await planFor(app("1.0.0", 'git.next-dev = "minor"'), "patch", { git });
      expect(releases[0].nextDev).toBeUndefined();
    },
  );
});

describe("settings", () => {
  test.each([
    ["a step brings those before it", {}, { push: true }, ["commit", "tag", "push"]],
    ["so does one in the config", { tag: true }, {}, ["commit", "tag"]],
    ["a call's false drops the step and those after it", { push: true }, { tag: false }, ["commit"]],
    ["--no-commit drops all", { push: true }, { commit: false }, []],
    ["--finish needs a tag", {}, { finish: true }, ["commit", "tag"]],
    ["--next-dev needs a tag", {}, { nextDev: "minor" }, ["commit", "tag"]],
  ])("%s", (_, configured, called, steps) => expect(gitStepsFor(configured, called)).toEqual(steps));

  test("a member's config goes over the root's, for that member alone", async () => {
    const configs = {
      ".autoversion.toml": 'git = { branch = "main", add = ["a"] }\nhooks = { after = "root", before-write = "root" }',
      "packages/ui/.autoversion.toml": 'git = { branch = ["ui/*"], add = ["b"] }\nhooks.after = "own"',
    };
    const [core, ui] = (await planFor({ ...TWO, ...configs }, "patch")).releases.map(({ settings }) => settings);
    expect(core).toMatchObject({ branches: ["main"], add: [pathOf("a")], hooks: { after: "root" } });
    expect(ui).toMatchObject({
      branches: ["ui/*"],
      add: ["a", "packages/ui/b"].map(pathOf),
      hooks: { after: "own", "before-write": "root" },
    });
  });
});

describe("the release commit", () => {
  const many = (count) =>
    workspace(Object.fromEntries([..."abcde"].slice(0, count).map((name, index) => [name, [`${index + 1}.0.0`]])));

  test.each([
    ["names the version of one package", app("1.0.0"), "Release 1.0.1"],
    ["has the configured message", app("1.0.0", 'git.commit-message = "Ship {version}"'), "Ship 1.0.1"],
    ["lists four tags in its subject", many(4), "Release a@1.0.1, b@2.0.1, c@3.0.1, d@4.0.1"],
    ["lists five in its body", many(5), "Release 5 packages\n\na@1.0.1\nb@2.0.1\nc@3.0.1\nd@4.0.1\ne@5.0.1"],
  ])("%s", async (_, files, message) => {
    expect(stepOf(await planFor(files, "patch", PUSH), "commit").message).toBe(message);
  });

  test("names the tag of one member", async () => {
    expect(stepOf(await planFor(TWO, "patch", { ...PUSH, only: "ui" }), "commit").message).toBe("Release ui@3.0.1");
  });

  test("is signed if one package asks for it, and only then", async () => {
    const signing = { ...TWO, "packages/ui/.autoversion.toml": "git.sign = true" };
    expect(stepOf(await planFor(signing, "patch", PUSH), "commit").sign).toBe(true);
    expect(stepOf(await planFor(TWO, "patch", PUSH), "commit").sign).toBe(false);
  });

  test("takes in a version that was written earlier", async () => {
    expect((await planFor(app("1.0.0"), "set 1.0.0", PUSH)).files).toEqual([pathOf("package.json")]);
  });
});

describe("edits", () => {
  const DRIFTED = { ...app("1.0.0", '[[file]]\npath = "a.txt"\nsearch = "v = {version}"'), "a.txt": "v = 0.9.0\n" };

  test("a step refuses places that disagree, and set brings them level", async () => {
    await expect(planFor(DRIFTED, "patch")).rejects.toThrow("0.9.0");
    expect(textsIn(await planFor(DRIFTED, "set 1.0.0"))).toEqual({ "a.txt": "v = 1.0.0\n" });
  });

  test("a begun release is finished even where places disagree", async () => {
    expect(stepsIn(await planFor(DRIFTED, "patch", { ...PUSH, begun: { state: "tagged", tags: [] } }))).toEqual([
      "push",
    ]);
  });

  test("a file that is to stay is not changed", async () => {
    const plan = await planFor(DRIFTED, "set 2.0.0", { without: new Set([pathOf("a.txt")]) });
    expect(plan.files).toEqual([pathOf("package.json")]);
  });

  test.each([
    ["a step leaves a stand-in", "minor", PUSH.git, []],
    ["so does set with a tag", "set 1.1.0", PUSH.git, []],
    ["set fills it in for a build", "set 1.1.0", {}, ["package.json"]],
  ])("%s", async (_, call, git, changed) => {
    const plan = await planFor(app("0.0.0-development"), call, { git, history: [tag("v1.0.0")] });
    expect(Object.keys(textsIn(plan))).toEqual(changed);
  });

  test("a counter beside a manifest never moves backwards, and the tag warns of it", async () => {
    const plan = await planFor({ ...app("1.0.0"), ...counter("1.0.7") }, "patch", PUSH);
    expect(Object.keys(textsIn(plan))).toEqual(["package.json"]);
    expect(plan.warnings).toEqual([expect.stringContaining("the counter shows 1.0.7")]);
  });

  test("a counter follows a version that passes it", async () => {
    const plan = await planFor({ ...app("1.0.0"), ...counter("1.0.7") }, "minor", PUSH);
    expect(textsIn(plan)).toMatchObject(counter("1.1.0"));
    expect(plan.warnings).toEqual([]);
  });

  test("a prerelease is refused where only numbers can stand", async () => {
    await expect(planFor({ "CMakeLists.txt": "project(app VERSION 1.0.0)\n" }, "minor rc")).rejects.toThrow(
      "only numbers can stand here",
    );
  });

  test("a stale lockfile is brought level, with a warning", async () => {
    const lock = npm("app", "0.9.0", { lockfileVersion: 3, packages: {} });
    const { warnings } = await planFor({ ...app("1.0.0"), "package-lock.json": lock }, "patch");
    expect(warnings).toEqual([expect.stringContaining("the lockfile held 0.9.0")]);
  });
});

test("a release says whether its package is private", async () => {
  const plans = [false, true].map((is) => planFor({ "package.json": npm("app", "1.0.0", { private: is }) }, "patch"));
  expect((await Promise.all(plans)).map(({ releases }) => releases[0].isPrivate)).toEqual([false, true]);
});

test("a hook names its package only in a release of several", async () => {
  expect(stepOf(await planFor({ ...TWO, ".autoversion.toml": HOOKS }, "patch"), "hook").package).toBe("core");
  expect(stepOf(await planFor(app("1.0.0", HOOKS), "patch"), "hook").package).toBeUndefined();
});
