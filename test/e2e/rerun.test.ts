// A release that stops is run again, and ends where the first run would have.
import { describe, expect, test } from "vitest";
import { EVERY_HOOK, type Fault, manifest, type Published, published } from "../support/faults.js";
import { counter, isPosix } from "../support/sandbox.js";

const hooked = (files: Record<string, string>, config = "") => ({ ...files, ".autoversion.toml": config + EVERY_HOOK });
const FEATURE = "git tag v3.2.0; work 'feat: glaze'";
const COMMANDS = `[commands]\nread = "cat kept"\nwrite = "pass write && echo $AUTOVERSION_NEW > kept"\n[git]\nadd = ["kept"]\n`;

const PROJECTS = {
  package: () => published(hooked({ "package.json": manifest("kiln", "3.2.0") }), FEATURE),
  module: () => published(hooked({ "go.mod": "module example.com/kiln\n" }), FEATURE),
  counter: () => published(hooked({ "main.go": counter("3.2.0") }), `autoversion hook install; ${FEATURE}`),
  commands: () => published(hooked({ kept: "3.2.0\n" }, COMMANDS), FEATURE),
  workspace: () =>
    published(
      hooked({
        "package.json": '{ "private": true, "workspaces": ["clay", "pot"] }\n',
        "clay/package.json": manifest("clay", "3.2.0"),
        "pot/package.json": manifest("pot", "0.6.1", { dependencies: { clay: "^3.2.0" } }),
      }),
      "git tag clay@3.2.0; git tag pot@0.6.1; work 'feat!: glaze' clay",
    ),
};

function stopped(call: string, fault: Fault, box: Published = PROJECTS.package()): Published {
  expect(box.stopped(call, fault).status, fault).not.toBe(0);
  return box;
}

const tagsOf = (box: Published, place = "."): string => box.run(`git -C ${place} tag | xargs`);

describe.runIf(isPosix)("a release that has stopped", () => {
  test.each<[keyof typeof PROJECTS, string, Fault[]]>([
    ["package", "auto --push --changelog", ["fail before-commit", "kill commit", "kill committed", "kill push"]],
    ["package", "minor --push --next-dev patch", ["kill before-write", "fail tag", "fail push", "kill after-push"]],
    ["package", "set 4.0.0 --tag", ["kill before-commit", "fail after"]],
    ["package", "major --pre rc --commit", ["kill committed"]],
    ["package", "build --tag", ["fail before-tag"]],
    ["package", "patch package.json --tag", ["kill before-tag"]],
    ["package", "minor", ["kill after"]],
    ["workspace", "auto --all --push --changelog", ["kill commit", "fail before-tag", "kill tagged"]],
    ["workspace", "patch -p pot --push", ["fail before-push"]],
    ["module", "auto --push", ["kill before-commit", "fail before-tag", "fail push"]],
    ["counter", "minor --tag", ["kill before-commit"]],
    ["commands", "minor --tag", ["fail write", "kill write", "kill before-commit", "kill commit"]],
  ])("ends as an unbroken one does: %s, `%s`, %j", (project, call, faults) => {
    const unbroken = PROJECTS[project]();
    unbroken.run(`autoversion ${call}`);
    const expected = unbroken.state();
    for (const fault of faults) {
      const box = stopped(call, fault, PROJECTS[project]());
      box.run(`autoversion ${call}`);
      expect(box.state(), fault).toBe(expected);
    }
  });

  test("has a dry run that changes nothing, and shows the steps of the rerun", () => {
    const box = stopped("minor --push", "fail before-tag");
    const state = () => box.state() + box.run("cat .git/autoversion/releases/*");
    const before = state();
    const dry = JSON.parse(box.run("autoversion minor --push --json --dry-run"));
    expect(state()).toBe(before);
    const real = JSON.parse(box.run("autoversion minor --push --json"));
    expect(dry.steps).toEqual(real.steps);
    expect(real.releases).toMatchObject([{ new: "3.3.0", finished: true }]);
  });

  test("is named by its rerun, and the run after that makes a new one", () => {
    const box = stopped("minor --push", "fail push");
    expect(box.run("autoversion minor --push")).toContain("3.2.0 -> 3.3.0 (finishing");
    box.run("autoversion minor --push");
    expect(tagsOf(box, "../remote")).toBe("v3.2.0 v3.3.0 v3.4.0");
  });

  test.each<[string, Fault, string, string]>([
    ["tagged by hand", "fail before-tag", "git tag v3.3.0", "v3.2.0 v3.3.0"],
    ["pushed by hand", "fail push", "git push -q --follow-tags", "v3.2.0 v3.3.0 v3.4.0"],
    ["reset", "fail push", "git tag -d v3.3.0; git reset -q --hard HEAD~", "v3.2.0 v3.3.0"],
    ["reverted", "fail before-tag", "git revert --no-edit HEAD", "v3.2.0 v3.3.0"],
    ["amended", "fail before-tag", "touch more; git add more; git commit -q --amend --no-edit", "v3.2.0 v3.3.0"],
    ["bereft of its tag", "fail push", "git tag -d v3.3.0", "v3.2.0 v3.4.0"],
    ["overtaken", "fail before-tag", "autoversion set 4.0.0 --push", "v3.2.0 v4.0.0 v4.1.0"],
  ])("and is then %s, leaves the newest tag on the pushed HEAD", (_, fault, byHand, tags) => {
    const box = stopped("minor --push", fault);
    box.run(`${byHand}; autoversion minor --push`);
    expect(tagsOf(box, "../remote")).toBe(tags);
    expect(box.run("git -C ../remote tag --points-at main")).toBe(tags.split(" ").at(-1));
  });

  test.each(["git switch -qc side", "git worktree add -q ../side; cd ../side"])("waits on its branch: %s", (move) => {
    const box = stopped("minor --tag", "fail before-tag");
    box.run(`${move}; autoversion patch --tag`);
    expect(tagsOf(box)).toBe("v3.2.0 v3.3.1");
    box.run("git switch -q main; autoversion minor --tag");
    expect(box.run("git tag --points-at main")).toBe("v3.3.0");
  });

  test.each([
    ["another step", "true", "major"],
    ["the same step after more work", "work 'fix: crack'", "minor"],
  ])("is only finished by %s, with a warning", (_, work, step) => {
    const box = stopped("minor --tag", "fail before-tag");
    expect(box.run(`${work}; autoversion ${step} --tag 2>&1`)).toContain("this run only finishes `minor`");
    expect(tagsOf(box)).toBe("v3.2.0 v3.3.0");
    expect(box.run("git log -1 --format=%s v3.3.0")).toBe("Release 3.3.0");
  });

  test("is finished by `auto`, which then releases the later work", () => {
    const box = stopped("minor --push", "fail push");
    box.run("work 'fix: crack'; autoversion auto --push");
    expect(tagsOf(box, "../remote")).toBe("v3.2.0 v3.3.0 v3.3.1");
  });

  test("before its commit takes in later commits, with a warning", () => {
    const box = stopped("auto --tag", "kill before-commit");
    expect(box.run("work 'fix: crack'; autoversion auto --tag 2>&1")).toContain("not into its version or its notes");
    expect(box.run("git tag --points-at HEAD")).toBe("v3.3.0");
  });

  test("with nothing written is decided anew after later commits", () => {
    const box = stopped("patch --tag", "kill before-tag", PROJECTS.module());
    expect(box.run("work 'feat: lid'; autoversion auto --tag -q; git tag --points-at HEAD")).toBe("v3.3.0");
  });

  test("gets its tag from `set`, with no warning that it has none", () => {
    const box = stopped("minor --tag", "fail before-tag");
    expect(box.run("autoversion set 3.3.0 --tag 2>&1")).not.toContain("warning");
    expect(tagsOf(box)).toBe("v3.2.0 v3.3.0");
  });

  test("and stops again is told what exists, and not to delete the earlier run's tag", () => {
    const { stderr } = stopped("minor --push", "fail push").stopped("minor --push", "fail push");
    expect(stderr).toContain("Made so far: the release commit and the tag v3.3.0. Nothing was pushed.");
    expect(stderr).not.toMatch(/tag -d|reset/);
  });

  test("does not take a commit from another terminal for its own", () => {
    const box = PROJECTS.package().write({
      "../bin/pass": '#!/bin/sh\n[ $1 != before-commit ] || ! work "docs: mine"\n',
    });
    expect(box.fail("autoversion minor --tag")).not.toMatch(/reset|release commit/);
    expect(box.run("git log -1 --format=%s; git status -s")).toBe("docs: mine");
  });
});

describe.runIf(isPosix)("after a rejected push", () => {
  function rejected(theirs = "elsewhere 'fix: theirs'"): Published {
    const box = PROJECTS.package();
    box.run(theirs);
    box.fail("autoversion minor --push");
    return box;
  }

  test("and a merge, the release is pushed as it was made", () => {
    const box = rejected();
    box.run("git pull -q --no-rebase --no-edit; autoversion minor --push");
    expect(box.run("git -C ../remote tag --merged main | xargs")).toBe("v3.2.0 v3.3.0");
  });

  test("and a rebase, the tag that has left the branch is not pushed until it is merged", () => {
    const box = rejected();
    const advice = box.fail("git pull -q --rebase; autoversion minor --push");
    expect(tagsOf(box, "../remote")).toBe("v3.2.0");
    box.run(`${/`(git merge.*?)`/.exec(advice)?.[1]}; autoversion auto --push`);
    expect(box.run("git -C ../remote tag --merged main | xargs")).toBe("v3.2.0 v3.3.0 v3.3.1");
  });

  test("and a rebase, `auto` without a record leaves that tag too", () => {
    const box = rejected();
    box.run("git pull -q --rebase; rm -r .git/autoversion; autoversion auto --push");
    expect(tagsOf(box, "../remote")).toBe("v3.2.0");
  });

  test("of a version that someone else has released, the rerun says so", () => {
    const box = rejected("elsewhere 'feat: theirs'; cd ../other; autoversion minor --push");
    expect(box.fail("autoversion minor --push")).toContain("Someone else has released this version");
  });
});
