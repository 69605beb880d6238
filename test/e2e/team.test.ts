// What a team meets, and the ways round it that docs/git.md gives.
import { expect, test } from "vitest";
import { counter, repository } from "../support/sandbox.js";

const commits = (...names) =>
  names.map((name) => `echo ${name} > ${name}; git add ${name}; git commit -m ${name}`).join("; ");
const history = (box) =>
  box.run("for commit in $(git rev-list --reverse HEAD); do git show $commit:v.go; done").match(/\d+/g);

function installed() {
  const box = repository({ "v.go": counter("1") });
  box.run("autoversion hook install");
  return box;
}

function diverged() {
  const box = installed();
  box.run(`git switch -c topic; ${commits("a", "b")}; git switch main; ${commits("c", "d", "e")}; git switch topic`);
  return box;
}

test("a revert takes the counter back, unless it is committed as an ordinary change", () => {
  const box = installed();
  box.run(`${commits("a")}; git revert --no-edit HEAD; ${commits("b")}`);
  box.run(
    "git revert --no-commit HEAD; git restore --staged --worktree --source=HEAD v.go; git revert --quit; git commit -m back",
  );
  expect(history(box)).toEqual(["1", "2", "1", "2", "3"]);
});

test("rebased commits share a number, unless each is counted again", () => {
  const box = diverged();
  box.run("git branch copy; git rebase main");
  expect(history(box)).toEqual(["1", "2", "3", "4", "4", "4"]);
  box.run(
    "git switch copy; git rebase main --exec 'git restore --source=HEAD~ v.go && autoversion && git commit -a --amend --no-edit'",
  );
  expect(history(box)).toEqual(["1", "2", "3", "4", "5", "6"]);
});

test("a clone without the driver conflicts, until it is installed there or the branch has merged main", () => {
  const box = diverged();
  box.run("git clone -q -b main . ../one; git clone -q -b main . ../forge");
  box.fail("cd ../one; git merge --no-edit origin/topic");
  box.run("cd ../one; git merge --abort; autoversion hook install; git merge --no-edit origin/topic");
  box.run("git merge --no-edit main; cd ../forge; git fetch; git merge --no-ff --no-edit origin/topic");
  expect([box.read("../one/v.go"), box.read("../forge/v.go")]).toEqual([counter("4"), counter("4")]);
});
