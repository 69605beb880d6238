// The hook and the scan in repositories that are not plain.
import { describe, expect, test } from "vitest";
import { counter, repository, sandbox } from "../support/sandbox.js";

const committed = (box, path) => `${box.run(`git show HEAD:${path}`)}\n`;

test.each(["git commit -am x", "git add near; git commit -m x", "git commit -m x near/work"])(
  "with a sparse index, `%s` holds the bump of a file outside the checkout",
  (commit) => {
    const box = repository({ "far/v.go": counter("1"), "near/work": "" });
    box.run("git sparse-checkout set --sparse-index near; autoversion hook install");
    box.run(`for n in 1 2; do echo $n > near/work; ${commit}; done; test ! -e far; git fsck`);
    expect([committed(box, "far/v.go"), box.status()]).toEqual([counter("3"), ""]);
  },
);

test("a blobless clone counts what it has, and fetches nothing", () => {
  const box = repository({ "far/v.go": counter("7"), "near/v.go": counter("1"), "near/work": "" });
  box.run(`git config uploadpack.allowFilter true; git clone -q --sparse --filter=blob:none "file://$PWD" ../clone`);
  const inClone = (script) => box.run(`cd ../clone; ${script}`);
  inClone("git sparse-checkout set near; autoversion hook install");
  inClone("echo 1 > near/work; GIT_TRACE=$PWD/../trace git commit -am online");
  expect(box.read("../trace")).not.toContain("fetch");
  inClone("mv ../work ../away; echo 2 > near/work; git commit -am offline; mv ../away ../work");
  expect(inClone("git status -s; git show HEAD:near/v.go")).toBe(counter("3").trim());
  inClone("git sparse-checkout add far; echo 3 > near/work; git commit -am wider");
  expect(box.read("../clone/far/v.go")).toBe(counter("8"));
});

describe("ignore rules agree with git", () => {
  const paths = ["gen/v.go", "app/gen/v.go", "app/gen/x.tmp.go", "app/gen/deep/v.go", "Out/v.go", "app/Keep.tmp.go"];
  test.each([true, false])("with nested rules and core.ignorecase = %s", (ignoresCase) => {
    const box = sandbox({
      ".gitignore": "gen/\nout/\n*.tmp.go\n",
      "app/.gitignore": "!gen/\n!keep.tmp.go\n",
      ...Object.fromEntries(paths.map((path) => [path, counter("1")])),
    });
    box.run(`git init -q; git config core.ignorecase ${ignoresCase}`);
    const seen = box.run("git ls-files --others --exclude-standard '*.go'").split("\n");
    const at = (version) => paths.filter((path) => box.read(path) === counter(version)).sort();
    box.run("autoversion");
    expect(at("2")).toEqual(seen);
    box.run("git add -Af; git commit -m x; autoversion hook install; echo > work; git add work; git commit -m x");
    expect(at("3")).toEqual(seen);
  });
});

test("a tracked lockfile that .gitignore lists moves with a release, on the disk and in a commit", () => {
  const lock = (version) => `version = 4\n\n[[package]]\nname = "app"\nversion = "${version}"\n`;
  const box = sandbox({
    ".gitignore": "Cargo.lock\n",
    "Cargo.toml": '[package]\nname = "app"\nversion = "1.0.0"\n',
    "Cargo.lock": lock("1.0.0"),
  });
  box.run("git init -q; git add -Af; git commit -m x; autoversion minor; git commit -am x");
  expect(committed(box, "Cargo.lock")).toBe(lock("1.1.0"));
  box.write({ ".git/hooks/pre-commit": "#!/bin/sh\nautoversion patch\n", work: "" });
  box.run("git add work; git commit -m x");
  expect(committed(box, "Cargo.lock")).toBe(lock("1.1.1"));
  box.run("git rm --cached Cargo.lock; autoversion major");
  expect(box.read("Cargo.lock")).toBe(lock("1.1.1"));
});

test.each(["autoversion hook install", "git add -A; git commit -m x"])(
  "a later merge attribute stands after `%s`",
  (next) => {
    const box = repository({ "v.go": counter("1"), "my [w].go": counter("1") });
    box.run(`autoversion hook install; echo 'v.go merge=union' > .gitattributes; ${next}`);
    expect(box.run("git check-attr merge v.go 'my [w].go'")).toBe("v.go: merge: union\nmy [w].go: merge: autoversion");
    expect(JSON.parse(box.run("autoversion hook install --json")).merged).toEqual(["my [w].go"]);
  },
);

test("paths that start with a dash are counted and merged", () => {
  const box = repository({ "-app/.autoversion.toml": "", "-app/-v.go": counter("1"), a: "", b: "" });
  box.run("autoversion -C ./-app hook install; git switch -qc topic");
  box.run("for n in 1 2; do echo $n > a; git commit -am a; done; git switch -q main; echo 1 > b; git commit -am b");
  box.run("git merge --no-edit topic");
  expect([box.read("-app/-v.go"), box.status()]).toEqual([counter("3"), ""]);
});

describe("with a global core.hooksPath", () => {
  function twoRepositories() {
    const box = repository({ "app/.autoversion.toml": "", "app/v.go": counter("1"), "w.go": counter("1") });
    box.run("git clone -q . ../other; git config --global core.hooksPath '~/hooks'; autoversion -C app hook install");
    return box;
  }
  const COMMIT = "echo x >> work; git add work; git commit -m x";

  test("other repositories neither count nor need the program", () => {
    const box = twoRepositories();
    box.run(`${COMMIT}; cd ../other; ${COMMIT}; rm ../bin/autoversion; ${COMMIT}`);
    expect(["app/v.go", "w.go", "../other/app/v.go"].map(box.read)).toEqual(["2", "1", "1"].map(counter));
  });

  test("each install has its own folder, and the last uninstall removes the hook", () => {
    const box = twoRepositories();
    box.run(`autoversion -C ../other hook install; ${COMMIT}; autoversion hook uninstall; ${COMMIT}`);
    box.run(`cd ../other; ${COMMIT}; autoversion hook uninstall; test ! -e ~/hooks/pre-commit`);
    expect(["app/v.go", "w.go", "../other/w.go"].map(box.read)).toEqual(["2", "1", "2"].map(counter));
  });
});
