import { describe, expect, test } from "vitest";
import { counter, isPosix, repository } from "../support/sandbox.js";
import { hasTool } from "../support/tools.js";

const REFUSE = "#!/bin/sh\nexit 1\n";
/** A hook runs in cmd.exe on Windows. */
const variable = (name) => (isPosix ? `$AUTOVERSION_${name}` : `%AUTOVERSION_${name}%`);

function project(config = "", files = {}) {
  const box = repository({ VERSION: "1.0.0\n", work: "0\n", ".autoversion.toml": config, ...files });
  box.run("git init -q --bare ../remote; git remote add origin ../remote; git push -qu origin main");
  return box;
}

const stateOf = (box) => ({
  version: box.read("VERSION").trim(),
  status: box.status(),
  commits: Number(box.run("git rev-list --count HEAD")),
  tags: box.run("git tag"),
  pushed: box.run("git -C ../remote tag; git -C ../remote rev-list --count main").replace("\n", " "),
});
const UNTOUCHED = { version: "1.0.0", status: "", commits: 1, tags: "", pushed: "1" };
const COMMITTED = { ...UNTOUCHED, version: "1.1.0", commits: 2 };
const TAGGED = { ...COMMITTED, tags: "v1.1.0" };
const PUSHED = { ...TAGGED, pushed: "v1.1.0 2" };

test.each([
  ["", "--commit", COMMITTED],
  ["", "--tag", TAGGED],
  ["", "--push", PUSHED],
  ["", "--push --dry-run", UNTOUCHED],
  ["push = true", "", PUSHED],
  ["push = true", "--no-tag", COMMITTED],
  ["push = true", "--no-commit", { ...UNTOUCHED, version: "1.1.0", status: " M VERSION" }],
])("[git] %s, with `minor %s`", (setting, flags, expected) => {
  const box = project(`[git]\n${setting}`);
  box.run(`autoversion minor ${flags}`);
  expect(stateOf(box)).toEqual(expected);
});

test("a dry run lists every step and runs no hook", () => {
  const box = project('[hooks]\nbefore-write = "touch ran"\n');
  expect(box.run("autoversion minor --push -n").split("\n").slice(-5)).toEqual([
    "run before-write: touch ran",
    "commit: Release 1.1.0",
    "tag: v1.1.0",
    "push: main and v1.1.0 to origin",
    "1.0.0 -> 1.1.0",
  ]);
  expect(box.run("autoversion -q; autoversion check -q; autoversion get; git status -s")).toBe("1.0.0");
});

test("hooks run in order, and templates are data", () => {
  const names = [
    "before-write",
    "before-commit",
    "before-tag",
    "before-push",
    "after-push",
    "after-major",
    "after-minor",
    "after",
  ];
  const hooks = names.map((name) => `${name} = 'sh trace.sh ${name} ${variable("OLD")} ${variable("NEW")}'`);
  const box = project(
    `[git]\ncommit-message = '# "{previous}" $(date)'\ntag-message = false\n[hooks]\n${hooks.join("\n")}`,
    { "trace.sh": 'echo "$@" $(cat VERSION) >> .git/trace\n' },
  );
  box.run("mkdir sub; cd sub; autoversion minor --push");
  const expected = names
    .filter((name) => name !== "after-major")
    .map((name, index) => `${name} 1.0.0 1.1.0 ${index ? "1.1.0" : "1.0.0"}\n`);
  expect(box.read(".git/trace")).toBe(expected.join(""));
  expect(box.run("git log -1 --format=%s; git cat-file -t v1.1.0")).toBe('# "1.0.0" $(date)\ncommit');
});

test("the commit holds the bumped files and git.add, and nothing else", () => {
  const config = "[git]\nadd = ['out/*']\n[hooks]\nbefore-commit = 'mkdir out && touch out/new out/ignored stray'\n";
  const box = repository({
    "app/VERSION": "1.0.0",
    "app/.autoversion.toml": config,
    ".gitignore": "ignored",
    work: "",
    "v.go": counter("1"),
  });
  box.run("autoversion hook install; echo 1 > work; git add work; autoversion -C app patch --commit --allow-dirty");
  expect(box.run("git show --format= --name-only")).toBe("app/VERSION\napp/out/new");
  expect(box.status()).toBe("M  work\n?? app/stray");
});

test.each([
  ["echo 1 > work", "work"],
  ["git tag v1.1.0", "the tag v1.1.0"],
  ["git switch -qc topic", "branch main"],
  ["git remote remove origin", "no remote"],
  ["git config user.name ''", "identity"],
  ["mv .git ../moved", "not in a git repository"],
])("after `%s`, it refuses before any write or hook", (setUp, message) => {
  const box = project('[git]\nbranch = "main"\n[hooks]\nbefore-write = "touch ran"\n');
  expect(box.fail(`${setUp}; autoversion minor --push`)).toContain(message);
  expect([box.read("VERSION"), "ran" in box.files()]).toEqual(["1.0.0\n", false]);
});

describe("a failure", () => {
  const failing = (hook) => `[hooks]\n${hook} = "false"\n`;

  test.each([
    ["in before-write", failing("before-write"), {}],
    ["in before-commit", failing("before-commit"), {}],
    ["after a hook has staged the bump", '[hooks]\nbefore-commit = "git add -A && false"\n', {}],
    ["of the commit", "", { ".git/hooks/commit-msg": REFUSE }],
  ])("%s leaves things as they were", (_, config, hooks) => {
    const box = project(config).write(hooks);
    box.fail("autoversion minor --push");
    expect(stateOf(box)).toEqual(UNTOUCHED);
  });

  test.runIf(isPosix)("by Ctrl-C leaves things as they were", () => {
    const box = project("[hooks]\nbefore-commit = 'kill -INT $PPID; exec sleep 20'\n");
    box.fail("autoversion minor --push");
    expect(stateOf(box)).toEqual(UNTOUCHED);
  });

  describe.each([
    ["of the tag", ".git/hooks/reference-transaction", "#!/bin/sh\n! grep -q refs/tags\n", COMMITTED],
    ["of the push", "../remote/hooks/update", '#!/bin/sh\n[ "$1" != refs/heads/main ]\n', TAGGED],
  ])("%s", (_, hook, script, left) => {
    test.each([
      ["finish", PUSHED],
      ["undo", UNTOUCHED],
    ])("gives commands that %s the release", (way, expected) => {
      const box = project().write({ [hook]: script });
      const commands = new RegExp(`To ${way}: (.*)`).exec(box.fail("autoversion minor --push"))?.[1];
      expect(stateOf(box)).toEqual(left);
      box.run(`rm ${hook}`);
      box.paste(commands);
      expect(stateOf(box)).toEqual(expected);
    });
  });

  test.each([
    ["before-tag", COMMITTED],
    ["before-push", TAGGED],
    ["after", PUSHED],
  ])("in %s says what exists", (hook, expected) => {
    const box = project(failing(hook));
    expect(box.fail("autoversion minor --push")).toContain("Made so far: the release commit");
    expect(stateOf(box)).toEqual(expected);
  });
});

test.runIf(hasTool("ssh-keygen"))("--sign signs the commit and the tag", () => {
  const box = project();
  box.run(
    "ssh-keygen -q -t ed25519 -N '' -f ../key; git config gpg.format ssh; git config user.signingKey $PWD/../key",
  );
  expect(
    box.run(
      "autoversion minor --tag --sign -q; (git cat-file -p HEAD; git cat-file -p v1.1.0) | grep -c 'BEGIN SSH SIGNATURE'",
    ),
  ).toBe("2");
});

describe("with no version file", () => {
  const tagged = () => {
    const box = repository({ "go.mod": "module example.com/app\n" });
    box.run("for tag in v0.9.0 v0.10.0-rc.2 v0.10.0 v1 nightly; do git tag $tag; done");
    box.run("git switch -qc other; git commit -q --allow-empty -m x; git tag v5.0.0; git switch -q main");
    return box;
  };

  test("the highest reachable tag is the version, and a release is a tag", () => {
    const box = tagged();
    expect(box.fail("autoversion patch")).toContain("--tag");
    expect(box.run("autoversion patch --tag -q; autoversion tags --limit 3; git rev-list --count HEAD")).toBe(
      "v0.10.1\nv0.10.0\nv0.10.0-rc.2\n1",
    );
  });

  test("a shallow clone without tags says so", () => {
    const box = tagged();
    expect(
      box.fail(
        "git commit -q --allow-empty -m y; git clone -q --depth 1 file://$PWD ../clone; autoversion -C ../clone get",
      ),
    ).toContain("shallow");
  });
});

test.each([
  ["1.0.0", ["docs: a"], "1.0.0"],
  ["1.0.0", ["perf: a", "chore: b"], "1.0.1"],
  ["1.0.0", ["feat(cli): a", "fix: b"], "1.1.0"],
  ["1.0.0", ["refactor!: a"], "2.0.0"],
  ["0.4.0", ["fix: a\n\nBREAKING CHANGE: b"], "0.5.0"],
])("auto takes %s with %j to %s, and only once", (version, messages, expected) => {
  const box = repository({ VERSION: version });
  box.run(`git tag v${version}; ${messages.map((message) => `git commit -q --allow-empty -m '${message}'`).join(";")}`);
  const output = box.run("autoversion auto 2>&1; autoversion auto");
  expect(box.read("VERSION")).toBe(expected);
  expect(output).toContain(version === expected ? "no commit since" : messages[0].split("\n")[0]);
});

test("auto --pre advances a prerelease that is high enough", () => {
  const release = "git commit -q --allow-empty -m 'feat!: a'; autoversion auto --pre rc --tag -q";
  expect(repository({ VERSION: "1.2.3" }).run(`git tag v1.2.3; ${release}; ${release}; autoversion get`)).toBe(
    "2.0.0-rc.1",
  );
});

test("a commit that had nothing to hold is not reported", () => {
  expect(project().run("autoversion set 1.0.0 --tag")).toBe("tag: v1.0.0\n1.0.0 -> 1.0.0");
});

test("a hook in the commands to finish gets its variables", () => {
  const box = project(`[hooks]\nbefore-tag = 'echo ${variable("NEW")} > ../seen && git -C "../go on" --version'`);
  const commands = /To finish: (.*)/.exec(box.fail("autoversion minor --tag"))?.[1];
  box.run("rm ../seen; mkdir '../go on'");
  box.paste(commands);
  expect([box.read("../seen").trim(), box.run("git tag")]).toEqual(["1.1.0", "v1.1.0"]);
});

test("check --since fails until the version is higher", () => {
  const box = project();
  expect(box.fail("autoversion check --since origin/main")).toContain("not higher");
  box.run("autoversion patch; autoversion check --since origin/main");
  box.fail("autoversion check --since nowhere", 2);
});
