import { describe, expect, test } from "vitest";
import { counter, repository, sandbox } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

const manifest = (name, more = {}) => `${JSON.stringify({ name, version: "1.0.0", ...more })}\n`;
const hook = (script) => `#!/bin/sh\n${script}\n`;
const commandIn = (message) => /Run `(.*)`/.exec(message)?.[1];

describe("--push", () => {
  function pushed() {
    const box = repository({ VERSION: "1.0.0\n" });
    box.run(`for name in origin fork; do git init -q --bare ../$name.git; git remote add $name ../$name.git; done
      git push -qu origin main`);
    return box;
  }
  const holders = (box) =>
    box.run(`for name in origin fork; do
      git -C ../$name.git for-each-ref --format="$name %(objectname) %(refname)" | sed -n "s/ $(git rev-parse HEAD)//p"; done`);
  const configure = (box, settings) => box.run(settings.map((setting) => `git config ${setting}`).join(";"));

  test.each([
    [["branch.main.remote ../fork.git"], "fork refs/heads/main"],
    [["remote.pushDefault fork"], "fork refs/heads/main"],
    [["remote.pushDefault origin", "branch.main.pushRemote file://$PWD/../fork.git"], "fork refs/heads/main"],
    [["remote.origin.push HEAD:refs/for/main"], "origin refs/for/main"],
    [["remote.origin.push '+refs/heads/*:refs/heads/me/*'"], "origin refs/heads/me/main"],
    [["remote.origin.push main:a", "--add remote.origin.push main:b"], "origin refs/heads/a\norigin refs/heads/b"],
    [["push.default upstream", "branch.main.merge refs/heads/trunk"], "origin refs/heads/trunk"],
    [["push.default current", "branch.main.merge refs/heads/trunk"], "origin refs/heads/main"],
    [["push.default matching"], "origin refs/heads/main"],
  ])("with %j goes where git push does", (settings, expected) => {
    const [ours, gits] = [pushed(), pushed()];
    for (const box of [ours, gits]) configure(box, settings);
    ours.run("autoversion patch --push");
    gits.run("autoversion patch --commit; git push -q");
    expect([holders(ours), holders(gits)]).toEqual([expected, expected]);
  });

  test.each([
    [["push.default nothing"], "nothing"],
    [["branch.main.merge refs/heads/trunk"], "trunk"],
    [["push.default upstream", "remote.pushDefault fork"], "upstream"],
    [["push.default matching", "remote.pushDefault fork"], "matching"],
    [["remote.origin.mirror true"], "mirror"],
    [["remote.origin.push other:other"], "no refspec"],
    [["remote.origin.push 'refs/heads/*:refs/heads/*'", "--add remote.origin.push ^refs/heads/main"], "no refspec"],
    [["branch.main.pushRemote gone"], "gone"],
    [["branch.main.remote ."], "this repository"],
  ])("with %j refuses before it writes", (settings, reason) => {
    const box = pushed();
    configure(box, settings);
    expect(box.fail("autoversion patch --push")).toContain(reason);
    expect([box.read("VERSION"), box.run("git tag")]).toEqual(["1.0.0\n", ""]);
  });

  test("uses a URL's credentials and prints none", () => {
    const box = pushed().write({ ".git/hooks/pre-push": hook("test -e ../go") });
    const url = "https://me:secret@example.invalid/fork.git";
    configure(box, ["protocol.https.allow never", `url.../fork.git.insteadOf ${url}`, `branch.main.remote ${url}`]);
    const plan = box.run("autoversion patch --push -n; autoversion patch --push -n --json");
    const failure = box.fail("autoversion patch --push");
    expect(plan).toContain("https://example.invalid/fork.git");
    expect(plan + failure).not.toContain("secret");
    box.run(`touch ../go; ${/To finish: (.*)/.exec(failure)?.[1]}; autoversion patch --push`);
    expect(box.run("git -C ../fork.git tag")).toBe("v1.0.1\nv1.0.2");
  });

  describe("rejected as behind", () => {
    function behind(work) {
      const box = pushed();
      // Under one name and in one second, both clones would make the very same release commit.
      box.run(`git clone -q ../origin.git ../other; cd ../other; git config user.name Other; ${work}`);
      return [box, box.fail("autoversion patch --push")];
    }
    const OTHER_WORK = "touch new; git add new; git commit -qm new; git push -q";

    test("can be finished with a merge", () => {
      const [box, message] = behind(OTHER_WORK);
      box.run(/To finish: (.*)/.exec(message)?.[1]);
      expect(box.run("cd ../origin.git; git tag --merged main; git ls-tree --name-only main")).toBe(
        "v1.0.1\nVERSION\nnew",
      );
    });

    test.each([
      [OTHER_WORK, "v1.0.1", true],
      ["autoversion patch --push", "v1.0.2", false],
    ])("after `%s` can be made again on top", (work, tag, canFinish) => {
      const [box, message] = behind(work);
      expect(message.includes("To finish")).toBe(canFinish);
      box.run(`${/release again: (.*)/.exec(message)?.[1]}; autoversion patch --push`);
      expect(box.run("git -C ../origin.git describe main; git rev-list --count HEAD")).toBe(`${tag}\n3`);
    });
  });
});

describe("a tag holds the whole release", () => {
  const workspace = (files = {}) =>
    repository({
      "package.json": manifest("root", { workspaces: ["packages/*"] }),
      "packages/a/package.json": manifest("a"),
      "packages/b/package.json": manifest("b"),
      "docs/guide.md": "Words.\n",
      ...files,
    });
  const MEMBER = "packages/b/package.json";

  test.each([
    `git update-index --assume-unchanged ${MEMBER}`,
    `git update-index --skip-worktree ${MEMBER}`,
    `git update-index --skip-worktree ${MEMBER}; rm ${MEMBER}`,
    "git sparse-checkout set packages/a",
    "git sparse-checkout set --sparse-index packages/a",
    "git sparse-checkout set --no-cone /package.json packages/a",
  ])("after `%s` it refuses, with a remedy that works", (setUp) => {
    const box = workspace();
    const message = box.fail(`${setUp}; autoversion patch --tag`);
    expect([box.status(), box.run("git tag; autoversion get")]).toEqual(["", "1.0.0"]);
    expect(box.run(`${commandIn(message)}; autoversion patch --tag -q; git show v1.0.1:${MEMBER}`)).toContain("1.0.1");
  });

  test("a plain bump does not leave a hidden marked line behind", () => {
    const box = workspace({ "docs/conf.py": 'release = "1.0.0"  # autoversion\n' });
    const expected = box.run("autoversion patch -n");
    expect(expected).toContain("docs/conf.py");
    expect(box.fail("git sparse-checkout set packages; autoversion patch")).toContain("docs/conf.py");
  });

  test("a sparse checkout that hides nothing of the release works", () => {
    const box = workspace({ "examples/x/package.json": manifest("x", { version: "0.2.0" }) });
    expect(box.run("git sparse-checkout set packages; autoversion patch --tag -q; git tag")).toBe("v1.0.1");
  });

  test.each([
    `git reset -q HEAD -- ${MEMBER}`,
    `sed -i.bak s/1.0.1/9.0.0/ ${MEMBER}; git add ${MEMBER}`,
    `git rm -qf --cached ${MEMBER}`,
  ])("a hook that runs `%s` gets no tag", (script) => {
    const box = workspace().write({ ".git/hooks/pre-commit": hook(script) });
    expect(box.fail("autoversion patch --tag")).toMatch(/lacks the new version in:\s+packages\/b/);
    expect(box.run("git tag")).toBe("");
  });

  test.each([
    ["a formatter", { ".git/hooks/pre-commit": hook(`sed -i.bak 's/:/ : /g' ${MEMBER}; git add ${MEMBER}`) }, ""],
    ["line ends", { ".git/info/attributes": "* text eol=crlf\n" }, `rm ${MEMBER}; git checkout -q .`],
    [
      "a filter that cannot be read back",
      { ".git/info/attributes": `${MEMBER} filter=sum\n` },
      "git config filter.sum.clean cksum; git add --renormalize .; git commit -qm filter",
    ],
  ])("%s does not stop the tag", (_, files, setUp) => {
    expect(workspace().write(files).run(`${setUp}\nautoversion patch --tag -q; git tag`)).toBe("v1.0.1");
  });

  test("an ignored file is committed if git tracks it, and stays out if not", () => {
    const rules = ["tracked", "untracked"].map((name) => `[[file]]\npath = "${name}.txt"\n`).join("");
    const box = repository({ VERSION: "1.0.0\n", "tracked.txt": "1.0.0\n", ".autoversion.toml": rules });
    box.write({ ".gitignore": "*.txt\n", "untracked.txt": "1.0.0\n" }).run("autoversion patch --tag");
    expect(box.run("git diff --name-only HEAD~ v1.0.1; cat untracked.txt")).toBe("VERSION\ntracked.txt\n1.0.1");
  });
});

describe("the repository", () => {
  test.each([
    "export GIT_DIR=$PWD/../second/.git GIT_WORK_TREE=$PWD",
    "export GIT_DIR=../second/.git",
    "git -C ../second config core.worktree $PWD; export GIT_DIR=$PWD/../second/.git",
  ])("is the one that `%s` names", (setUp) => {
    const box = repository({ "app/VERSION": "1.0.0\n" });
    box.run(`git init -q ../second; ${setUp}; git add app; git commit -qm first
      ${setUp.includes("$PWD") ? "autoversion -C app patch --tag" : "autoversion patch --tag app/VERSION"}`);
    expect(box.run("git tag; git -C ../second show v1.0.1:app/VERSION")).toBe("1.0.1");
  });

  test("is not looked for above a ceiling", () => {
    const box = repository({ "app/VERSION": "1.0.0\n" });
    expect(box.fail("GIT_CEILING_DIRECTORIES=$PWD autoversion -C app patch --tag")).toContain(
      "not in a git repository",
    );
  });

  test.each([
    ["core.worktree", "mv .git ../store; export GIT_DIR=$PWD/../store; git config core.worktree $PWD"],
    ["a linked work tree", "git worktree add -q ../linked; cd ../linked"],
    [
      "a submodule",
      "git init -q ../outer; cd ../outer; git -c protocol.file.allow=always submodule -q add ../work; cd work",
    ],
  ])("is found by a hook that enters a subfolder, with %s", (_, setUp) => {
    const box = repository({ "app/v.go": counter("1"), work: "", "../hooks/pre-commit": hook("cd app; autoversion") });
    const commit = "echo 1 > work; git commit -qam one; git show HEAD:app/v.go; git status -s";
    expect(box.run(`git config --global core.hooksPath $PWD/../hooks; ${setUp}; ${commit}`)).toBe(counter("2").trim());
  });

  test.each(["cd ../work/other; autoversion", "autoversion -C ../work/other"])(
    "is the other one where a linked work tree's hook runs `%s`",
    (call) => {
      const box = repository({ work: "" }).write({ "other/VERSION": "1.0.0\n" });
      box.run("cd other; git init -q; git add .; git commit -qm start");
      box.write({ ".git/hooks/pre-commit": hook(`${call} patch --tag`) });
      box.run("git worktree add -q ../linked; cd ../linked; echo 1 > work; git commit -qam one");
      expect(box.run("git tag; git -C other show v1.0.1:VERSION")).toBe("1.0.1");
    },
  );

  describe.each([
    ["export GIT_TEST_ASSUME_DIFFERENT_OWNER=1", "safe.directory"],
    ["echo '[' >> .git/config", "bad config"],
    ["mv .git ../moved; echo 'gitdir: ../gone' > .git", "not a git repository"],
  ])("that git cannot read after `%s`", (setUp, reason) => {
    test("stops a job that needs its tags", () => {
      const box = repository({ "go.mod": "module example.com/a\n", "tools/package.json": manifest("tools") });
      expect(box.fail(`git tag v2.0.0; ${setUp}; autoversion patch`)).toContain(reason);
    });

    test("does not stop a job that needs only files", () => {
      const box = repository({ "package.json": manifest("a"), "v.go": counter("7") });
      expect(box.run(`${setUp}; autoversion -q; autoversion patch -q; autoversion get; test ! -e ../gone`)).toBe(
        "1.0.1",
      );
      expect(box.read("v.go")).toBe(counter("8"));
    });
  });

  test("has no tags before its first commit", () => {
    expect(sandbox({ "go.mod": "module a\n" }).fail("git init -q; autoversion get")).toContain("found no version");
  });
});

describe("an operation under way", () => {
  const FILES = { "v.go": counter("1"), VERSION: "1.0.0\n", a: "0\n", b: "0\n" };
  const DIVERGE = "git switch -qc topic; echo 1 > a; git commit -qam a; git switch -q main";

  test("is seen from pre-merge-commit", () => {
    const box = repository(FILES).write({ ".git/hooks/pre-merge-commit": hook("autoversion") });
    box.run(`${DIVERGE}; echo 1 > b; git commit -qam b; git merge -q --no-edit topic`);
    expect([box.status(), box.read("v.go")]).toEqual(["", counter("1")]);
  });

  test("is over for a commit that post-merge makes", () => {
    const box = repository(FILES);
    box.run(DIVERGE);
    box.write({
      ".git/hooks/pre-commit": hook("autoversion"),
      ".git/hooks/post-merge": hook("echo 1 > b; git commit -qam b"),
    });
    expect(box.run("git merge -q topic; git show HEAD:v.go")).toBe(counter("2").trim());
  });

  describe.runIf(hasTool("git-2.45"))("in a reftable repository", () => {
    function reftable() {
      const box = withTool("git-2.45", sandbox(FILES));
      box.run("git init -q --ref-format=reftable; git add -A; git commit -qm start");
      return box;
    }

    test("a cherry-pick takes no bump, and the next commit does", () => {
      const box = reftable();
      box.run(`${DIVERGE}; echo 2 > a; git commit -qam b; autoversion hook install
        git cherry-pick topic || echo 3 > a; git commit -qa --no-edit`);
      expect(box.read("v.go")).toBe(counter("1"));
      expect(box.run("echo 4 > a; git commit -qam c; cat v.go")).toBe(counter("2").trim());
    });

    test("a revert stops a release", () => {
      const script = "echo 1 > a; git commit -qam a; git revert -n HEAD; autoversion patch --commit --allow-dirty";
      expect(reftable().fail(script)).toContain("a revert is under way");
    });
  });
});
