import { expect, test } from "vitest";
import { npm } from "../support/facts.js";
import { repository } from "../support/sandbox.js";

const commit = (...messages) => messages.map((message) => `git commit -q --allow-empty -m '${message}'`).join("; ");
const withoutHashes = (text) => text.replace(/ \([\da-f]{7}\)/g, "");

test("auto starts at a tag without a v, leaves out what was reverted, and follows [commits]", () => {
  const box = repository({
    VERSION: "1.2.0\n",
    work: "0\n",
    ".autoversion.toml": '[commits]\ndeps = "patch"\nfeat = "none"\n',
  });
  box.run(
    `${commit("fix!: old")}; git tag 1.2.0; echo 1 > work; git commit -qam 'fix!: oops'; git revert --no-edit HEAD`,
  );
  expect(box.run(`${commit("feat: a", "deps: b")}; autoversion get --next auto`)).toBe("1.2.1");
  expect(box.run("git revert --no-edit HEAD~2 > /dev/null; autoversion get --next auto")).toBe("2.0.0");
});

test("without a tag, auto steps once and writes one section, committed or not", () => {
  const box = repository({ VERSION: "1.0.0\n" });
  box.run(`${commit("feat: a")}; autoversion auto --changelog; autoversion auto --changelog`);
  box.run("git add -A; git commit -qm release; autoversion auto --changelog");
  expect(box.read("VERSION")).toBe("1.1.0\n");
  expect(withoutHashes(box.read("CHANGELOG.md"))).toBe("# Changelog\n\n## 1.1.0 - 2026-03-05\n\n### Features\n\n- a\n");
});

test("a shallow clone that has the tag but lacks commits since is refused", () => {
  const box = repository({ VERSION: "1.2.3\n" });
  box.run(`git tag v1.2.3; git checkout -qb topic; ${commit("feat: a", "chore: b", "fix: c")}`);
  box.run('git checkout -q main; git merge -q --no-ff --no-edit topic; git clone -q --depth 2 "file://$PWD" ../clone');
  expect(box.fail("cd ../clone; autoversion auto")).toContain("git fetch --unshallow");
});

test.each(["--changelog", ""])("a final release gathers its prereleases, made with %j", (flag) => {
  const box = repository({ VERSION: "1.2.0\n" });
  box.run(`git tag v1.2.0; ${commit("feat: a")}; autoversion auto --pre rc --tag ${flag}; ${commit("fix: b")}`);
  const notes = "### Features\n\n- a\n\n### Fixes\n\n- b";
  expect(withoutHashes(box.run("autoversion get --notes"))).toBe(notes);
  box.run("autoversion release --changelog --tag");
  expect(box.status()).toBe("");
  expect(withoutHashes(box.run("autoversion get --notes 1.3.0"))).toBe(notes);
  expect(withoutHashes(box.run("rm CHANGELOG.md; autoversion get --notes 1.3.0"))).toBe(notes);
});

test("a SNAPSHOT gets no section, and an empty section is a warning", () => {
  const box = repository({ VERSION: "1.2.0\n", ".autoversion.toml": 'changelog = "NEWS.md"\n' });
  box.run("git tag v1.2.0; autoversion minor --pre SNAPSHOT");
  expect(box.files()).not.toHaveProperty(["NEWS.md"]);
  expect(box.run("autoversion release 2>&1")).toContain("the section for 1.3.0 is empty");
});

test.each([
  ["the flag", "", "--changelog"],
  ["the root's config", 'changelog = "CHANGELOG.md"\n', ""],
])("with %s, each package of a workspace has its own changelog", (_, config, flag) => {
  const box = repository({
    ".autoversion.toml": config,
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    "packages/core/package.json": npm("core", "1.0.0"),
    "packages/app/package.json": npm("app", "2.0.0", { dependencies: { core: "1.0.0" } }),
  });
  box.run("git tag core@1.0.0; git tag app@2.0.0; touch packages/core/a; git add -A; git commit -qm 'feat: a'");
  box.run(`autoversion auto --all --tag ${flag}`);
  expect(withoutHashes(box.read("packages/core/CHANGELOG.md"))).toMatch(/## 1\.1\.0.*\n\n### Features\n\n- a\n$/);
  expect(box.read("packages/app/CHANGELOG.md")).toMatch(
    /## 2\.0\.1.*\n\n### Dependencies\n\n- Requires core 1\.1\.0\n$/,
  );
});

test("--branch pushes from a detached HEAD, and never by force", () => {
  const box = repository({ VERSION: "1.0.0\n" });
  box.run(`git tag v1.0.0; ${commit("fix: a")}; git clone -q --bare . ../remote; git remote add origin ../remote`);
  const { releases } = JSON.parse(
    box.run("git checkout -q --detach; autoversion auto --changelog --push --branch main --json"),
  );
  expect(releases).toMatchObject([{ tag: "v1.0.1", notes: expect.stringContaining("- a") }]);
  expect(box.run("git -C ../remote tag --points-at main")).toBe("v1.0.1");
  box.fail("git checkout -q --detach main; autoversion minor --push --branch main");
  expect(box.run("git -C ../remote tag --points-at main; git -C ../remote tag")).toBe("v1.0.1\nv1.0.0\nv1.0.1");
});

test("a commit counts for a package that shares its folder with another", () => {
  const box = repository({
    "package.json": npm("app", "1.0.0"),
    "jsr.json": npm("@app/app", "0.0.0", { exports: "./a" }),
  });
  box.run("git tag v1.0.0; touch a; git add -A; git commit -qm 'feat: a'");
  expect(box.run("autoversion get --next auto")).toBe("1.1.0");
});
