// The merge driver where git copies or undoes one commit, and in what looks the same to a driver.
import { expect, test } from "vitest";
import { counter, repository } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

const fix = (name) => `echo fixed > ${name}; git add ${name}; git commit -qm ${name}`;

/** main has gone through 2.0.0 to 2.0.2. The branch `old`, which is checked out, is at 1.0.1. */
function maintained() {
  const box = repository({ "v.go": counter("1.0.0") });
  box.run(`autoversion hook install; git branch old; autoversion major --commit; ${fix("a")}; ${fix("b")}
    git switch -q old; ${fix("c")}`);
  return box;
}

test.each([
  "git cherry-pick main",
  "git cherry-pick --no-commit main",
  "git cherry-pick main~ main",
  "git format-patch -1 --stdout main | git am --3way",
  "git switch -q main; echo more > a; git stash -q; git switch -q old; git cherry-pick main",
  "git switch -q --detach; git worktree add -q ../linked old; (cd ../linked; git cherry-pick main); git switch -q --ignore-other-worktrees old",
])("`%s` keeps the branch's version, and says nothing", (operation) => {
  const box = maintained();
  expect(box.fail(operation, 0)).not.toContain("warning");
  expect(box.files()).toMatchObject({ "v.go": counter("1.0.1"), b: "fixed\n" });
});

test("a backport keeps the branch's whole number, and brings the file's other changes", () => {
  const box = repository({ "v.h": "#define AUTOVERSION 41\n" });
  box.run(`autoversion hook install; git branch old; ${fix("a")}; echo '// fix' >> v.h; git commit -qam fix
    git switch -q old; git cherry-pick main`);
  expect(box.read("v.h")).toBe("#define AUTOVERSION 41\n// fix\n");
});

test("a revert does not bring back a higher version, and says which it left", () => {
  const box = maintained();
  box.run(`git switch -q main; echo lower > a; autoversion set 1.5.0; git commit -qam lower; ${fix("d")}`);
  expect(box.fail("git revert --no-edit HEAD~", 0)).toContain("v.go: this branch keeps 1.5.1, and does not take 2.0.2");
  expect(box.files()).toMatchObject({ "v.go": counter("1.5.1"), a: "fixed\n" });
});

test.each([
  ["git merge --squash main", "2.0.2"],
  ["git pull --no-rebase --no-edit . main", "2.0.2"],
  ["git switch -q main; git rebase old", "2.0.2"],
  ["git switch -q main; git rebase --apply old", "2.0.2"],
  ["autoversion set 3.0.0; git stash -q; echo more > c; git stash -q; git switch -q main; git stash pop 1", "3.0.0"],
  ["autoversion set 3.0.0; git switch --merge main", "3.0.0"],
  ["autoversion set 3.0.0; git merge --autostash --no-edit main", "3.0.0"],
  ["autoversion set 3.0.0; git rebase --autostash main", "3.0.0"],
])("`%s` keeps the higher version", (operation, version) => {
  const box = maintained();
  box.run(operation);
  expect(box.read("v.go")).toBe(counter(version));
});

test.runIf(hasTool("git-2.38"))("`git merge-tree` keeps the higher version", () => {
  const box = withTool("git-2.38", maintained());
  expect(box.run("git show $(git merge-tree --write-tree old main):v.go")).toContain("2.0.2");
});
