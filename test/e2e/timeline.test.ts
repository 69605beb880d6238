// What a release makes of the history before it, and of the settings around it.
import { describe, expect, test } from "vitest";
import { manifest, published } from "../support/faults.js";
import { counter, isPosix } from "../support/sandbox.js";

const kiln = (version = "3.2.0", files = {}) =>
  published({ "package.json": manifest("kiln", version), ...files }, "git tag v3.2.0");

const workspace = (files = {}) =>
  published(
    {
      "package.json": '{ "private": true, "workspaces": ["clay", "pot"] }\n',
      "clay/package.json": manifest("clay", "3.2.0"),
      "pot/package.json": manifest("pot", "0.6.1", { dependencies: { clay: "^3.2.0" } }),
      ...files,
    },
    "git tag clay@3.2.0; git tag pot@0.6.1",
  );

const SQUASH = "git switch -q main; git merge -q --squash side; git commit -qm";

describe.runIf(isPosix)("the history", () => {
  test.each([
    [
      "a major that was reverted",
      "autoversion major --tag; git revert --no-edit HEAD; autoversion patch --tag; work 'feat: lid'",
      "v3.3.0",
    ],
    [
      "a tagged branch that was squashed",
      `git switch -qc side; work 'fix: crack'; autoversion auto --tag; ${SQUASH} 'Release 3.2.1 (#9)'; work 'feat: lid'`,
      "v3.3.0",
    ],
    [
      "prereleases that were given up",
      "git tag v4.0.0-rc.2; work 'docs: a'; autoversion set 3.2.1 --tag; autoversion set 3.2.2 --tag; work 'fix: crack'",
      "v3.2.3",
    ],
    [
      "prereleases that were given up within one second",
      "export GIT_COMMITTER_DATE=$(git log -1 --format=%cI); git tag -f v3.2.0; git tag v4.0.0-rc.2; work 'docs: a'; autoversion set 3.2.1 --tag; work 'fix: crack'",
      "v3.2.2",
    ],
  ])("after %s, `auto` releases once", (_, history, tag) => {
    const box = kiln();
    box.run(`${history}; autoversion auto --tag; autoversion auto --tag`);
    expect(box.run("git tag --points-at HEAD")).toBe(tag);
  });

  test.each([
    ["another branch has released", "autoversion minor --tag; git switch -qc old v3.2.0", "auto", "3.3.0 is taken"],
    [
      "is a prerelease of a released one",
      "autoversion minor --tag; git switch -qc old v3.2.0",
      "auto --pre rc",
      "v3.3.0",
    ],
    ["is below the last tag", "work 'feat!: wheel'; git tag v4.0.0", "auto", "the last release is 4.0.0"],
  ])("a version is refused that %s", (_, history, call, message) => {
    const box = kiln();
    box.run(`${history}; work 'feat: lid'`);
    const before = box.state();
    expect(box.fail(`autoversion ${call} --tag`)).toContain(message);
    expect(box.state()).toBe(before);
  });

  test("a stand-in stays, and the tags give the version", () => {
    const box = kiln("0.0.0-semantic-release");
    expect(box.run("work 'feat: lid'; autoversion auto --tag -q; git tag --points-at HEAD")).toBe("v3.3.0");
    expect(box.read("package.json")).toBe(manifest("kiln", "0.0.0-semantic-release"));
  });

  test.each(["auto", "minor"])("commits that were counted are in the notes of `%s`", (step) => {
    const box = published({ "main.go": counter("3.2.0") }, "git tag v3.2.0; autoversion hook install");
    box.run(`work 'feat: lid'; work 'fix: crack'; autoversion ${step} --changelog --tag`);
    expect(box.run("git tag --points-at HEAD")).toBe("v3.3.0");
    expect(box.read("CHANGELOG.md")).toMatch(/lid[\s\S]*crack/);
  });

  test("a fix that was picked from a hotfix, which is then merged, is listed once", () => {
    const box = kiln();
    box.run(`git switch -qc side; work 'fix: crack'; autoversion auto --changelog --tag; git switch -q main
      work 'feat: lid'; git cherry-pick side~; git merge -q --no-edit side; autoversion auto --changelog`);
    expect(box.read("CHANGELOG.md").match(/lid|crack/g)).toEqual(["lid", "crack"]);
  });

  test("a fix between the release commit and its tag goes into the next release", () => {
    const box = kiln();
    box.run(
      "work 'feat: lid'; autoversion auto --changelog --commit; work 'fix: crack'; autoversion auto --changelog --tag",
    );
    expect(box.run("git log -1 --format=%s v3.3.0")).toBe("Release 3.3.0");
    expect(box.read("CHANGELOG.md")).toMatch(/3\.3\.1[\s\S]*crack[\s\S]*3\.3\.0[\s\S]*lid/);
  });

  test("a changelog that an earlier run wrote is in the tagged commit", () => {
    const box = kiln();
    box.run("work 'fix: crack'; autoversion auto --changelog; autoversion auto --changelog --tag --allow-dirty");
    expect(box.run("git show v3.2.1:CHANGELOG.md").match(/crack/g)).toHaveLength(1);
  });

  test("a dependent gets its tag where commit and tag come in two runs", () => {
    const box = workspace();
    box.run("work 'feat!: wheel' clay; autoversion auto --all --commit; autoversion auto --all --tag");
    expect(box.run("git tag --points-at HEAD | xargs")).toBe("clay@4.0.0 pot@0.6.2");
  });
});

describe.runIf(isPosix)("the settings", () => {
  test("a hook that calls autoversion does not set itself off again", () => {
    const after = 'test -z "$INSIDE" && INSIDE=1 autoversion patch --pre dev --commit';
    const box = kiln("3.2.0", { ".autoversion.toml": `[hooks]\nafter = '${after}'\n` });
    box.run("autoversion minor --tag");
    expect(box.run("git log -2 --format=%s")).toBe("Release 3.3.1-dev.0\nRelease 3.3.0");
  });

  test("--push with --no-tag says that it pushes nothing", () => {
    expect(kiln().run("autoversion minor --push --no-tag 2>&1")).toContain("nothing is pushed");
  });

  test("`branch` takes names and globs", () => {
    const box = kiln("3.2.0", { ".autoversion.toml": '[git]\nbranch = ["trunk", "stable-*"]\n' });
    expect(box.fail("autoversion patch --tag")).toContain("stable-*");
    expect(box.run("git switch -qc stable-3; autoversion patch --tag -q; git tag --points-at HEAD")).toBe("v3.2.1");
  });

  test.each([
    ['[hooks]\nbefore-write = "exit 3"\n', "status 3"],
    ['[git]\nbranch = "trunk"\n', "trunk"],
  ])("a member's own %j holds for a release from the root", (config, message) => {
    const box = workspace({ "pot/.autoversion.toml": config });
    expect(box.fail("autoversion minor --all --tag")).toContain(message);
    expect(box.run("git status -s; git rev-list --count HEAD")).toBe("1");
  });

  test("the root's `add` goes with its hooks into a member's release", () => {
    const config = `[git]\nadd = ["stamp"]\n[hooks]\nbefore-commit = 'echo $AUTOVERSION_NEW > "$AUTOVERSION_ROOT/stamp"'\n`;
    const box = workspace({ ".autoversion.toml": config });
    expect(box.run("autoversion minor -p pot --tag -q; git show pot@0.7.0:stamp")).toBe("0.7.0");
  });

  test("the JSON has what a job needs to publish each release", () => {
    const box = workspace({ "pot/package.json": manifest("pot", "0.6.1", { private: true }) });
    expect(JSON.parse(box.run("autoversion patch --all --pre beta --json")).releases).toMatchObject([
      { path: "clay", private: false, prerelease: true, finished: false },
      { path: "pot", private: true, prerelease: true, finished: false },
    ]);
  });
});
