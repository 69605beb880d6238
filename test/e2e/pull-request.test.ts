// A release that reaches a protected branch through a pull request, and is tagged afterwards.
import { describe, expect, test } from "vitest";
import {
  freshClone,
  hosted,
  manifest,
  onRemote,
  protect,
  resultOf,
  WORKSPACE,
  WORKSPACE_TAGS,
  work,
} from "../support/forge.js";
import { counter } from "../support/sandbox.js";

type Box = ReturnType<typeof hosted>;

const PACKAGE = { "package.json": manifest("demo", "1.0.0") };

const squashAs = (message: string): string => `git merge -q --squash release; git commit -qm '${message}'`;
const MERGES = {
  squashed: squashAs("Release 1.1.0 (#7)"),
  "squashed under another title": squashAs("Ship it (#7)\n\n* Release 1.1.0"),
  rebased: "GIT_COMMITTER_NAME=Forge git cherry-pick release",
  merged: "git merge -q --no-ff release -m 'Merge pull request #7 from demo/release'",
};

function project(files: Record<string, string> = PACKAGE, tags = ["v1.0.0"]): Box {
  const box = hosted(files, tags);
  protect(box, "refs/heads/");
  return box;
}

const land = (box: Box, script: string): string => box.run(`${script}; git push -q -o forge origin main`);

function propose(box: Box, command = "auto --changelog --commit"): void {
  box.run(`git switch -qC release; autoversion ${command}; git switch -q main`);
}

/** Gives the commit that main has after the merge. */
function release(box: Box, command?: string, merge = MERGES.rebased): string {
  propose(box, command);
  land(box, merge);
  return box.run("git rev-parse HEAD");
}

const inJob = (flags = "", cloning = ""): string =>
  `${freshClone(cloning)}; git switch -q --detach; autoversion auto --finish --push ${flags}`;
const finish = (box: Box, flags?: string, cloning?: string) => resultOf(box, inJob(flags, cloning));
const taggedAt = (box: Box, tag: string): string => onRemote(box, `rev-parse '${tag}^{commit}'`);

describe.each(["--changelog", "--no-changelog"])("with %s", (flag) => {
  test.each(Object.entries(MERGES))("a pull request that was %s is tagged once", (_, merge) => {
    const box = project();
    land(box, work("feat: search"));
    release(box, `auto ${flag} --commit`, merge);
    land(box, work("fix: later"));
    const { releases, warnings } = finish(box);
    expect(releases).toMatchObject([{ old: "1.0.0", new: "1.1.0", tag: "v1.1.0", path: ".", finished: true }]);
    expect(warnings).toEqual([]);
    expect(releases[0]?.notes).toContain("search");
    expect(releases[0]?.notes).not.toContain("later");
    expect(onRemote(box, "diff --name-only v1.1.0 main")).toBe("fix-later.txt");
    expect(resultOf(box, "cd ../job; autoversion auto --finish --push").releases).toEqual([]);
    expect(finish(box).releases).toEqual([]);
  });

  test.each(Object.entries(MERGES))(
    "a fix that lands before it is %s is told of with the first tag that has it",
    (_, merge) => {
      const box = project();
      land(box, work("feat: search"));
      propose(box, `auto ${flag} --commit`);
      land(box, `${work("fix: meanwhile")}; ${merge}`);
      const { releases, warnings } = finish(box);
      const finished = [releases[0]?.notes, ...warnings].join();
      const [next] = resultOf(box, "cd ../job; autoversion auto --dry-run").releases;
      const isShipped = onRemote(box, "ls-tree --name-only v1.1.0").includes("meanwhile");
      expect(isShipped).toBe(merge !== MERGES.merged);
      expect(isShipped ? finished : next?.notes).toContain("meanwhile");
      expect(isShipped ? (next?.notes ?? "") : finished).not.toContain("meanwhile");
    },
  );

  test("two releases that were merged before one job get a tag each", () => {
    const box = project();
    const commits = ["feat: search", "fix: crash"].map((message) => {
      land(box, work(message));
      return release(box, `auto ${flag} --commit`);
    });
    const { releases } = finish(box);
    expect(releases.map(({ tag }) => taggedAt(box, tag))).toEqual(commits);
    expect(releases.map(({ notes }) => notes?.match(/search|crash/g))).toEqual([["search"], ["crash"]]);
  });

  test("in a project without tags, the last of two releases is tagged, with a warning about the other", () => {
    const box = project(PACKAGE, []);
    const commits = ["feat: search", "fix: crash"].map((message) => {
      land(box, work(message));
      return release(box, `auto ${flag} --commit`);
    });
    const { releases, warnings } = finish(box);
    expect(releases.map(({ tag }) => taggedAt(box, tag))).toEqual(commits.slice(1));
    expect(warnings.join()).toContain(`1.1.0 was committed in ${commits[0]?.slice(0, 7)}, and gets no tag`);
  });

  test("a first release is tagged", () => {
    const box = project(PACKAGE, []);
    land(box, work("feat: search"));
    const commit = release(box, `auto ${flag} --commit`);
    land(box, work("fix: later"));
    expect(finish(box).releases).toMatchObject([{ old: "1.0.0", tag: "v1.1.0" }]);
    expect(taggedAt(box, "v1.1.0")).toBe(commit);
  });

  test("prereleases are tagged, and then their final version", () => {
    const box = project();
    const seen = ["--pre rc", "--pre rc", ""].flatMap((pre, index) => {
      land(box, work(`feat: part ${index}`));
      release(box, `auto ${pre} ${flag} --commit`);
      return finish(box).releases.map(({ tag, prerelease }) => [tag, prerelease]);
    });
    expect(seen).toEqual([
      ["v1.1.0-rc.0", true],
      ["v1.1.0-rc.1", true],
      ["v1.1.0", false],
    ]);
  });

  test("a dependent is tagged with its dependency", () => {
    const box = project(WORKSPACE, WORKSPACE_TAGS);
    land(box, work("feat: search", "packages/core"));
    const commit = release(box, `auto --all ${flag} --commit`, squashAs("Release core@1.1.0, app@2.0.1 (#7)"));
    const { releases } = finish(box, "--all");
    expect(releases.map(({ path, tag }) => [path, tag, taggedAt(box, tag)]).sort()).toEqual([
      ["packages/app", "app@2.0.1", commit],
      ["packages/core", "core@1.1.0", commit],
    ]);
  });

  test("a counter's release is tagged, and its counts are not", () => {
    const box = project({ "main.go": `package main\n${counter("1.0.0")}` });
    land(box, `autoversion -q; ${work("feat: search")}`);
    const commit = release(box, `auto ${flag} --commit`, MERGES.squashed);
    land(box, `autoversion -q; ${work("fix: later")}`);
    expect(finish(box).releases).toMatchObject([{ tag: "v1.1.0" }]);
    expect(taggedAt(box, "v1.1.0")).toBe(commit);
  });
});

describe("a squash whose message says nothing of a release", () => {
  test("is known by its changelog section", () => {
    const box = project();
    land(box, work("feat: search"));
    const commit = release(box, undefined, squashAs("Ship it (#7)"));
    finish(box);
    expect(taggedAt(box, "v1.1.0")).toBe(commit);
  });

  test.each([[["v1.0.0"]], [[]]])("gets a warning and no tag without one, given the tags %j", (tags) => {
    const box = project(PACKAGE, tags);
    land(box, work("feat: search"));
    release(box, "auto --commit", squashAs("Ship it (#7)"));
    const { releases, warnings } = finish(box);
    expect(releases).toEqual([]);
    expect(warnings.join()).toContain("autoversion set 1.1.0 --tag");
  });
});

describe("the job", () => {
  function merged(files: Record<string, string> = PACKAGE): Box {
    const box = project(files);
    land(box, work("feat: search"));
    release(box);
    land(box, work("fix: later"));
    return box;
  }

  test("works in a clone without blobs", () => {
    const box = merged();
    expect(finish(box, "", "--filter=blob:none").releases[0]?.notes).toContain("search");
    expect(taggedAt(box, "v1.1.0")).toBe(box.run("git rev-parse HEAD^"));
  });

  test.each([1, 2])("refuses a clone of depth %i", (depth) => {
    const box = merged();
    expect(box.fail(inJob("", `--depth ${depth}`))).toContain("shallow");
    expect(onRemote(box, "tag")).toBe("v1.0.0");
  });

  test("pushes its tag although main has moved on", () => {
    const box = merged();
    box.run(freshClone());
    land(box, work("fix: still later"));
    box.run("cd ../job; autoversion auto --finish --push");
    expect(taggedAt(box, "v1.1.0")).toBe(box.run("git rev-parse HEAD~2"));
  });

  test("can be run again after the remote refused the tag", () => {
    const box = merged();
    protect(box, "refs/");
    box.fail(inJob());
    protect(box, "refs/heads/");
    expect(resultOf(box, "cd ../job; autoversion auto --finish --push").releases).toMatchObject([{ tag: "v1.1.0" }]);
    expect(onRemote(box, "tag")).toBe("v1.0.0\nv1.1.0");
  });

  const guarded = { ...PACKAGE, ".autoversion.toml": '[git]\nbranch = ["main", "release*"]\n' };

  test("passes a branch guard on a detached commit of that branch", () => {
    expect(finish(merged(guarded)).releases).toMatchObject([{ tag: "v1.1.0" }]);
  });

  test.each([
    ["with a branch guard", guarded],
    ["without one", PACKAGE],
  ])("does not tag a detached pull request that is still open, %s", (_, files) => {
    const box = project(files);
    land(box, work("feat: search"));
    propose(box);
    box.run("git push -q -o forge origin release:refs/pull/7/head");
    box.fail(
      `${freshClone()}; git fetch -q origin refs/pull/7/head; git switch -q --detach FETCH_HEAD; autoversion auto --finish --push`,
    );
    expect(onRemote(box, "tag")).toBe("v1.0.0");
  });

  test("fails a branch guard on a detached commit of no branch", () => {
    const box = project(guarded);
    land(box, work("feat: search"));
    propose(box);
    const script = "git switch -q --detach release; git branch -qD release; autoversion auto --finish";
    expect(box.fail(script)).toContain("this is a detached HEAD");
  });

  test("works in a clone that has fetched a commit and no branch", () => {
    const box = merged(guarded);
    box.run(`git init -q ../job; cd ../job; git remote add origin ../remote.git
      git fetch -q --tags ../remote.git main; git switch -q --detach FETCH_HEAD; autoversion auto --finish --push`);
    expect(taggedAt(box, "v1.1.0")).toBe(box.run("git rev-parse HEAD^"));
  });

  test("is refused on a branch that the guard does not name", () => {
    const box = merged(guarded);
    expect(box.fail("git switch -qc topic; autoversion auto --finish")).toContain("topic");
  });
});
