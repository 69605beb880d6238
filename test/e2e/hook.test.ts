import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { counter, isPosix, repository, sandbox } from "../support/sandbox.js";
import { hasTool } from "../support/tools.js";

const HOOK = "#!/bin/sh\nautoversion\n";
const hooked = (files = {}, hook = HOOK) =>
  repository({ "v.go": counter("1.0.0"), work: "0\n", ...files }).write({ ".git/hooks/pre-commit": hook });
const committed = (box, path = "v.go") => `${box.run(`git show HEAD:${path}`)}\n`;

describe("the bump is part of the commit", () => {
  test.each([
    ["plain", "git add work; git commit -m x"],
    ["-a", "git commit -am x"],
    ["a path", "git commit -m x work"],
    ["--include", "git commit -m x -i work"],
    ["-p", "echo y | git commit -p -m x"],
    ["from a subfolder", "mkdir sub; cd sub; git commit -am x"],
    ["an amend that changes content", "git commit --amend -am x"],
    ["a rename", "git mv v.go w.go; git commit -am x; git mv w.go v.go; git commit --no-verify -m back"],
  ])("%s", (_, commit) => {
    const box = hooked();
    box.run(`echo 1 > work; ${commit}`);
    expect([committed(box), box.status()]).toEqual([counter("1.0.1"), ""]);
    box.run("git diff --quiet HEAD");
  });

  test("with an older hook that adds the file itself", () => {
    const box = hooked({}, "#!/bin/sh\nautoversion; git add v.go\n");
    box.run("echo 1 > work; git commit -am x; echo 2 > work; git commit -m x work");
    expect([committed(box), box.status()]).toEqual([counter("1.0.2"), ""]);
  });

  test("in a linked worktree, also where the hook changes folder", () => {
    const box = hooked({ "sub/w.go": counter("5") }, "#!/bin/sh\ncd sub && autoversion\n");
    expect(
      box.run(
        "git worktree add -q ../tree; cd ../tree; echo 1 > work; git commit -qam x; git status -s; git show HEAD:sub/w.go",
      ),
    ).toBe(counter("6").trim());
  });

  test("in a submodule, whose files the outer repository leaves alone", () => {
    const box = hooked();
    box.run(
      "git clone -q . ../inner; git -c protocol.file.allow=always submodule add -q ../inner inner; git commit -qm x",
    );
    box.run("cd inner; autoversion hook install; echo 1 > work; git commit -qam x");
    expect([box.read("v.go"), box.read("inner/v.go"), box.status()]).toEqual([
      counter("1.0.1"),
      counter("1.0.1"),
      " M inner",
    ]);
  });

  test("in a sparse checkout, where the file stays absent", () => {
    const box = hooked({ "far/w.go": counter("5") });
    box.run("git sparse-checkout set near; echo 1 > work; git commit -am x; test ! -e far");
    expect([committed(box, "far/w.go"), box.status()]).toEqual([counter("6"), ""]);
  });

  test("after history has changed under the cache, or the cache is damaged", () => {
    const box = hooked();
    box.run("echo 1 > work; git commit -am x");
    box
      .write({ "new.go": counter("1") })
      .run("git add new.go; git commit --no-verify -m x; echo 2 > work; git commit -am x");
    box.run("echo '{' > .git/autoversion/searches.json; echo 3 > work; git commit -am x");
    expect([committed(box), committed(box, "new.go")]).toEqual([counter("1.0.3"), counter("3")]);
  });
});

describe("it keeps", () => {
  test("unstaged edits unstaged, and untracked files out", () => {
    const box = hooked().write({ "v.go": `// draft\n${counter("1.0.0")}`, "new.go": counter("1") });
    box.run("echo 1 > work; git commit -m x work");
    expect(committed(box)).toBe(counter("1.0.1"));
    expect(box.files()).toMatchObject({ "v.go": `// draft\n${counter("1.0.1")}`, "new.go": counter("1") });
    expect(box.status()).toBe(" M v.go\n?? new.go");
  });

  test("a staged edit of the version file staged, when another path is committed", () => {
    const box = hooked().write({ "v.go": `// staged\n${counter("1.0.0")}` });
    box.run("git add v.go; echo 1 > work; git commit -m x work");
    expect([committed(box), box.run("git show :v.go"), box.status()]).toEqual([
      counter("1.0.1"),
      `// staged\n${counter("1.0.1").trim()}`,
      "M  v.go",
    ]);
  });

  test("the mode, and CRLF under autocrlf", () => {
    const box = hooked();
    box.run(
      "chmod +x v.go; git add --chmod=+x v.go; git commit --no-verify -m x; git config core.autocrlf true; rm v.go; git checkout v.go; echo 1 > work; git commit -am x",
    );
    expect([committed(box), box.read("v.go"), box.status()]).toEqual([
      counter("1.0.1"),
      counter("1.0.1").replace("\n", "\r\n"),
      "",
    ]);
    expect(box.run("git ls-tree HEAD v.go")).toMatch(/^100755/);
  });

  test.runIf(hasTool("rev"))("a filter between the blob and the file", () => {
    const box = hooked({ ".gitattributes": "v.go filter=turn\n" });
    box.run(
      "git config filter.turn.clean rev; git config filter.turn.smudge rev; git add --renormalize .; git commit --no-verify -m x",
    );
    box.run("echo 1 > work; git commit -am x");
    expect([box.run("git show HEAD:v.go | rev"), box.read("v.go"), box.status()]).toEqual([
      counter("1.0.1").trim(),
      counter("1.0.1"),
      "",
    ]);
  });
});

describe("there is no bump", () => {
  test.each([["git add work; git commit"], ["git commit -a"], ["git commit work"]])(
    "twice, when `%s` is rejected and retried",
    (commit) => {
      const box = hooked().write({ ".git/hooks/commit-msg": '#!/bin/sh\ngrep -q good "$1"\n' });
      box.fail(`echo 1 > work; ${commit} -m bad`);
      box.run(`${commit} -m good`);
      expect([committed(box), box.status()]).toEqual([counter("1.0.1"), ""]);
    },
  );

  test("of a version set by hand, or a new one", () => {
    const box = hooked().write({ "v.go": counter("2.0.0"), "new.go": counter("1") });
    box.run("git add -A; git commit -m x");
    expect([committed(box), committed(box, "new.go")]).toEqual([counter("2.0.0"), counter("1")]);
  });

  test("in the first commit", () => {
    const box = sandbox({ "v.go": counter("1") });
    box.run("git init -q; autoversion hook install; git add -A; git commit -m x");
    expect(committed(box)).toBe(counter("1"));
  });

  test("with nothing staged", () => {
    const box = hooked();
    box.fail("git commit -m empty");
    box.run("git commit --amend -m reworded");
    expect([committed(box), box.status()]).toEqual([counter("1.0.0"), ""]);
  });

  test.each([["merge topic"], ["cherry-pick topic"], ["rebase topic"], ["revert --no-edit HEAD~1"]])(
    "while `git %s` is concluded",
    (operation) => {
      const box = hooked();
      const commit = (text) => `echo ${text} > work; git commit -q --no-verify -am x`;
      box.fail(
        `git switch -qc topic; ${commit("a")}; git switch -q main; ${commit("b")}; ${commit("c")}; git ${operation}`,
      );
      box.run("echo settled > work; git commit -am settled");
      expect(committed(box)).toBe(counter("1.0.0"));
    },
  );
});

test("--staged and --no-staged decide by hand", () => {
  const box = repository({ "v.go": counter("1"), work: "" });
  box.run("echo 1 > work; git add work; autoversion --staged");
  expect(box.status()).toBe("M  v.go\nM  work");
  box.write({ ".git/hooks/pre-commit": "#!/bin/sh\nautoversion --no-staged\n" }).run("git commit -m x");
  expect([committed(box), box.read("v.go")]).toEqual([counter("2"), counter("3")]);
});

test("`patch` in a hook follows the same rules", () => {
  const manifest = (version, name = "app") => `{\n"name": "${name}",\n"version": "${version}"\n}\n`;
  const box = hooked({ "package.json": manifest("2.0.0") }, "#!/bin/sh\nautoversion patch\n");
  box.write({ "package.json": manifest("2.0.0", "draft") }).run("echo 1 > work; git commit -m x work");
  expect([committed(box, "package.json"), box.read("package.json")]).toEqual([
    manifest("2.0.1"),
    manifest("2.0.1", "draft"),
  ]);
  box.run("autoversion set 3.0.0; git commit -am x");
  expect([committed(box, "package.json"), box.status()]).toEqual([manifest("3.0.0", "draft"), ""]);
});

describe("hook install", () => {
  test.each([
    ["shell", "#!/bin/sh\necho ran >> .git/mine\nexit 0\n"],
    ["not shell", '#!/usr/bin/env node\nrequire("fs").appendFileSync(".git/mine", "ran\\n");\n'],
  ])("keeps a hook that is %s, and uninstall restores it", (_, hook) => {
    const box = hooked({}, hook);
    const config = box.read(".git/config");
    box.run(
      "autoversion hook install; autoversion hook install; echo 1 > work; git commit -am x; autoversion hook uninstall",
    );
    expect([committed(box), box.read(".git/mine"), box.read(".git/hooks/pre-commit")]).toEqual([
      counter("1.0.1"),
      "ran\n",
      hook,
    ]);
    expect([box.read(".git/config"), box.run("ls .git/info")]).toEqual([config, "exclude"]);
  });

  test.runIf(isPosix)("keeps a linked hook that goes by its own name", () => {
    const box = repository({ work: "", "hooks.sh": '#!/bin/sh\necho "$(basename "$0")" > .git/ran\n' });
    box.run(
      "ln -s ../../hooks.sh .git/hooks/pre-commit; autoversion hook install; echo 1 > work; git commit -am x; autoversion hook uninstall",
    );
    expect([box.read(".git/ran"), box.run("readlink .git/hooks/pre-commit")]).toEqual([
      "pre-commit\n",
      "../../hooks.sh",
    ]);
  });

  test.each([
    'echo "no autoversion here"',
    "command -v autoversion || :",
    "autoversion --dry-run",
    "npx autoversion check || :",
  ])("does not take `%s` for a bump", (line) => {
    const box = hooked({}, `#!/bin/sh\n${line}\n`);
    expect(box.run("autoversion hook install")).toContain("Installed");
  });

  test("adds nothing to a hook that calls the program already", () => {
    const box = hooked();
    box.run("autoversion hook install");
    expect(box.read(".git/hooks/pre-commit")).toBe(HOOK);
  });

  test.each([
    ["my hooks", "my hooks/pre-commit"],
    [".husky/_", ".husky/pre-commit"],
  ])("honours core.hooksPath = %s", (hooksPath, written) => {
    const box = repository();
    box.run(`git config core.hooksPath '${hooksPath}'; autoversion hook install`);
    expect(Object.keys(box.files())).toEqual([written]);
  });

  test("finds the program with a short PATH, and says so where it is gone", () => {
    const box = repository({ "v.go": counter("1"), work: "" });
    const commit = `PATH=${dirname(box.run("command -v git"))}:/bin git commit -am x`;
    box.run(`autoversion hook install; echo 1 > work; ${commit}`);
    expect(committed(box)).toBe(counter("2"));
    expect(box.fail(`git config autoversion.program /gone; echo 2 > work; ${commit}`)).toContain(
      "autoversion: not found",
    );
  });

  test("says when nothing will be counted, and shows a line that then is", () => {
    const box = repository({ "pyproject.toml": '[project]\nname = "app"\nversion = "1.0.0"\n', "app.py": "" });
    const { stderr } = box.attempt("autoversion hook install");
    expect(stderr).toMatch(/Nothing to count.*Python.*autoversion patch/s);
    box.write({ "app.py": `${/^ {2}(.*)/m.exec(stderr)[1]}\n` });
    const again = box.attempt("autoversion hook install --json");
    expect([JSON.parse(again.stdout).counted, again.stderr]).toEqual([["app.py"], ""]);
  });

  test("brings an older block and driver up to date", () => {
    const older = "#!/bin/sh\n# autoversion: begin\nautoversion || exit 1\n# autoversion: end\necho mine\n";
    const box = hooked({}, older);
    box.run("git config merge.autoversion.driver 'autoversion merge-driver %O %A %B %P'; autoversion hook install");
    expect(box.run("git config merge.autoversion.driver")).toContain("merge-driver -- %O");
    expect(box.read(".git/hooks/pre-commit")).toMatch(
      /^#!.*\n# autoversion: begin\n\([^#]*# autoversion: end\necho mine\n$/,
    );
  });

  test("runs a block that uses `exec`, and an install rewrites it", () => {
    const box = repository({ "v.go": counter("1"), work: "" });
    box.run("autoversion hook install");
    const current = box.read(".git/hooks/pre-commit");
    box.write({ ".git/hooks/pre-commit": current.replace('"$program"; exit $?', 'exec "$program"') });
    box.run("echo 1 > work; git commit -am x");
    expect(committed(box)).toBe(counter("2"));
    expect(box.run("autoversion hook install")).toContain("Installed");
    expect(box.read(".git/hooks/pre-commit")).toBe(current);
  });

  test("prefers a dev dependency", () => {
    const box = repository({ work: "" }).write({
      "node_modules/.bin/autoversion": "#!/bin/sh\necho local > .git/ran\n",
    });
    box.run("autoversion hook install; echo 1 > work; git commit -am x");
    expect(box.read(".git/ran")).toBe("local\n");
  });
});
