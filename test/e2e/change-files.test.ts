import { describe, expect, test } from "vitest";
import { repository } from "../support/sandbox.js";
import { TAGS, work, workspace } from "../support/workspace.js";

const changeFile = (steps, text = "A change.") => `---\n${steps}\n---\n\n${text}\n`;
const settings = (config = {}) => ({ ".changeset/config.json": JSON.stringify(config) });
const TWO = { core: ["1.4.0"], cli: ["2.0.3"] };
const RELEASE = "autoversion auto --all --changelog --tag --quiet";

/** Commits a change file for each entry. */
function ask(box, files) {
  const entries = Object.entries(files).map(([name, text]) => [`.changeset/${name}.md`, text]);
  box.write(Object.fromEntries(entries)).run("git add -A; git commit -qm 'feat!: ask'");
  return box;
}

const tagsAfter = (packages, config, steps) =>
  ask(workspace(packages, settings(config)), { a: changeFile(steps) }).run(`${RELEASE}; ${TAGS}`);

test("the files alone give the steps and the notes, and the release deletes them", () => {
  const box = ask(workspace(TWO, { ...settings(), ".changeset/README.md": "# About\n" }), {
    a: changeFile("core: patch", "Closes the file."),
    b: changeFile('"core": major\ncli: none', "# New API\n\n```js\n# kept\n```").replaceAll("\n", "\r\n"),
    empty: "---\n---\n",
  });
  expect(box.run(`${work("cli", "feat: no file")}; ${RELEASE}; ${TAGS}; ls .changeset | sort -f | xargs`)).toBe(
    "core@2.0.0\nconfig.json README.md",
  );
  expect(box.read("p/core/CHANGELOG.md")).toContain(
    "### Major Changes\n\n- **New API**\n\n  ```js\n  # kept\n  ```\n\n### Patch Changes\n\n- Closes the file.\n",
  );
  expect(box.status()).toBe("");
});

test("commits decide again only after a release that used no file", () => {
  const box = ask(workspace(TWO), { a: changeFile("core: minor") });
  expect(box.run(`${RELEASE}; ${work("cli", "feat: x")}; ${RELEASE}; ${TAGS}`)).toBe("");
  box.run(`sleep 1; autoversion patch -p core --tag; ${RELEASE}`);
  expect(box.run(TAGS)).toBe("cli@2.1.0");
});

test("a folder that was deleted with its settings has no say", () => {
  const box = ask(workspace(TWO, settings()), { a: changeFile("core: minor") });
  expect(box.run(`git rm -qr .changeset; ${work("cli", "fix: x")}; ${RELEASE}; ${TAGS}`)).toBe("cli@2.0.4");
});

test("they serve a package of any ecosystem, by name or folder", () => {
  const box = repository({
    "Cargo.toml": '[workspace]\nmembers = ["engine"]\n',
    "engine/Cargo.toml": '[package]\nname = "my_engine"\nversion = "0.3.0"\n',
    "py/pyproject.toml": '[project]\nname = "binding"\nversion = "1.0.0"\n',
  });
  box.run("git tag my_engine-v0.3.0; git tag binding-v1.0.0");
  ask(box, { a: changeFile("my-engine: minor\npy: patch") });
  expect(box.run(`${RELEASE}; ${TAGS}`)).toBe("binding-v1.0.1 my_engine-v0.4.0");
});

test.each([
  ["No front matter.\n", "a.md:1: the change file has no front matter"],
  [changeFile("core: patch\ncli: huge"), 'a.md:3: the step for cli is "huge"'],
  [changeFile("cori: patch"), 'a.md:2: no package with a version is called "cori"\nDid you mean core?'],
  [changeFile("just words"), "a.md:2: the front matter names no package"],
])("%j stops auto and no other step", (text, message) => {
  const box = ask(workspace(TWO), { a: text });
  expect(box.fail("autoversion auto --all")).toContain(message);
  expect(box.status()).toBe("");
  expect(box.fail("autoversion patch -p core", 0)).toContain("this step leaves .changeset/a.md pending");
  expect(box.status()).toBe(" M p/core/package.json");
});

test("a file is released whole or not at all", () => {
  const box = ask(workspace(TWO), { a: changeFile("core: patch\ncli: patch") });
  expect(box.fail("autoversion auto -p core")).toContain("also names cli, which this run does not release");
});

test("a run for one package leaves the others' files", () => {
  const box = ask(workspace(TWO), { a: changeFile("core: patch"), b: changeFile("cli: patch") });
  expect(box.fail("autoversion auto -p core", 0)).toContain("no changelog gets their text");
  expect(box.run("ls .changeset")).toBe("b.md");
});

test("a failed commit puts the files back", () => {
  const box = ask(workspace(TWO), { a: changeFile("core: minor") });
  box.write({ ".git/hooks/pre-commit": "#!/bin/sh\nexit 1\n" });
  expect(box.fail(RELEASE)).toContain("The bump was undone");
  expect(box.status()).toBe("");
});

test("a dry run's diff deletes them", () => {
  const box = ask(workspace(TWO), { a: changeFile("core: minor") });
  box.run("autoversion auto --all --dry-run --no-changelog | git apply");
  expect(box.status()).toBe(" D .changeset/a.md\n M p/core/package.json");
});

test.each([
  ["not yet committed", "true"],
  ["committed by hand", "git add -A; git commit -qm wip"],
])("a version that is written and %s is tagged as it stands", (_, between) => {
  const box = ask(workspace(TWO), { a: changeFile("core: minor") });
  box.run(`autoversion auto --all; ${between}; autoversion auto --all --tag --allow-dirty`);
  expect([box.run(TAGS), box.status()]).toEqual(["core@1.5.0", ""]);
});

test("a fixture's files ask for nothing", () => {
  const box = workspace(TWO, { "test/fixtures/a/.changeset/x.md": changeFile("nobody: major") });
  expect(box.run(`${work("core", "fix: x")}; ${RELEASE}; ${TAGS}`)).toBe("core@1.4.1");
});

describe("changesets' settings", () => {
  test("fixed packages move together, and each changelog has its own changes", () => {
    const old = "# Log\n\n## 1.0.0\n\n- First\n";
    const files = { ...settings({ fixed: [["a", "b"]] }), "p/a/CHANGELOG.md": old, "p/b/CHANGELOG.md": old };
    const box = ask(workspace({ a: ["1.0.0"], b: ["1.0.0"] }, files), { x: changeFile("b: minor", "Of b.") });
    expect(box.run(`${RELEASE}; ${TAGS}`)).toBe("a@1.1.0 b@1.1.0");
    expect(box.read("p/a/CHANGELOG.md")).toContain("## 1.1.0\n\n- No changes but the version\n");
    expect(box.read("p/b/CHANGELOG.md")).toContain("- Of b.\n");
  });

  test("linked packages take the highest step from the highest version, if they are released", () => {
    const packages = { a: ["1.0.0"], b: ["1.2.0"], c: ["3.0.0"] };
    expect(tagsAfter(packages, { linked: [["a", "b", "c"]] }, "a: minor\nb: patch")).toBe("a@3.1.0 b@3.1.0");
  });

  test("a peer dependent takes a major step under changesets 2, and its own dependent follows", () => {
    const packages = {
      a: ["1.0.0"],
      b: ["1.0.0", { peerDependencies: { a: "^1.0.0" } }],
      c: ["1.0.0", { dependencies: { b: "^1.0.0" } }],
    };
    const config = { $schema: "https://example.com/@changesets/config@3.0.0/schema.json" };
    expect(tagsAfter(packages, config, "a: minor\nb: patch")).toBe("a@1.1.0 b@2.0.0 c@1.0.1");
  });

  test("an ignored package's file stays, and one that also names another is refused", () => {
    const box = ask(workspace(TWO, settings({ ignore: ["cli"] })), {
      a: changeFile("core: patch"),
      b: changeFile("cli: patch"),
    });
    expect(box.run(`${RELEASE}; ${TAGS}; ls .changeset/*.md`)).toBe("core@1.4.1\n.changeset/b.md");
    ask(box, { c: changeFile("core: patch\ncli: patch") });
    expect(box.fail(RELEASE)).toContain("it names cli, which the settings say not to release");
  });

  test("a private package gets a version and no tag, and its commit is pushed", () => {
    const packages = { core: ["1.4.0"], site: ["0.0.0", { private: true }] };
    const box = workspace(packages, settings(), (name, version) => (name === "core" ? `core@${version}` : undefined));
    ask(box, { a: changeFile("site: minor") }).run("git init -q --bare ../origin; git remote add origin ../origin");
    box.run("autoversion auto --all --push; autoversion auto --all --push");
    expect(box.read("p/site/package.json")).toContain('"0.1.0"');
    expect(box.run("git tag; git -C ../origin log -1 --format=%s main")).toBe("core@1.4.0\nRelease site@0.1.0");
  });

  test.each([
    ["a list in pre.json", { changesets: [] }, "a.md b.md config.json pre.json"],
    ["a folder", {}, "config.json pre pre.json"],
  ])("pre mode keeps its files in %s until it ends", (_, more, kept) => {
    const pre = JSON.stringify({ mode: "pre", tag: "beta", ...more });
    const box = workspace(TWO, { ...settings(), ".changeset/pre.json": pre });
    expect(ask(box, { a: changeFile("core: patch", "One.") }).run(`${RELEASE}; ${TAGS}`)).toBe("core@1.4.1-beta.0");
    expect(ask(box, { b: changeFile("core: minor", "Two.") }).run(`${RELEASE}; ${TAGS}`)).toBe("core@1.5.0-beta.1");
    expect(box.run(`${RELEASE}; ${TAGS}; ls .changeset | xargs`)).toBe(`core@1.5.0-beta.1\n${kept}`);

    box.write({ ".changeset/pre.json": box.read(".changeset/pre.json").replace('"pre"', '"exit"') });
    expect(box.run(`git commit -qam exit; ${RELEASE}; ${TAGS}; git ls-files .changeset`)).toBe(
      "core@1.5.0\n.changeset/config.json",
    );
    expect(box.run("autoversion get -p core --notes 1.5.0")).toBe(
      "### Minor Changes\n\n- Two.\n\n### Patch Changes\n\n- One.",
    );
  });
});

describe("a requirement that admits the new version", () => {
  const needs = { dependencies: { core: "^1.4.0" } };
  const THREE = { core: ["1.4.0"], cli: ["2.0.3", needs], web: ["3.0.0", needs] };
  test.each([
    [{}, "core: patch\ncli: patch", ["^1.4.1", "^1.4.0"]],
    [{ updateInternalDependencies: "minor" }, "core: patch\ncli: patch", ["^1.4.0", "^1.4.0"]],
    [{ updateInternalDependencies: "minor" }, "core: minor\ncli: patch", ["^1.5.0", "^1.4.0"]],
  ])("moves only in a package that is released: %j, %j", (config, steps, ranges) => {
    const box = ask(workspace(THREE, settings(config)), { a: changeFile(steps) });
    box.run(`${RELEASE}; autoversion check --all`);
    expect(["cli", "web"].map((name) => JSON.parse(box.read(`p/${name}/package.json`)).dependencies.core)).toEqual(
      ranges,
    );
  });
});

test.each([{}, { private: true }])("a lone package with %j uses up its file under changesets 3", (more) => {
  const manifest = { name: "kiln", version: "1.0.0", devDependencies: { "@changesets/cli": "^3.0.0" }, ...more };
  const box = repository({ "package.json": JSON.stringify(manifest), ...settings() });
  ask(box, { a: changeFile("kiln: minor") });
  expect(box.run(`${RELEASE}; ${RELEASE}; autoversion get; ls .changeset`)).toBe("1.1.0\nconfig.json");
});

test("an ignored package stays out of its fixed group", () => {
  const packages = { core: ["1.4.0"], cli: ["1.4.0"], web: ["1.4.0", { private: true }] };
  const box = workspace(packages, settings({ fixed: [["*"]], privatePackages: false }));
  ask(box, { a: changeFile("core: minor") }).run(RELEASE);
  expect(["cli", "web"].map((name) => JSON.parse(box.read(`p/${name}/package.json`)).version)).toEqual([
    "1.5.0",
    "1.4.0",
  ]);
});
