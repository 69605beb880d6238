// Calls that a released version answered well, and that must go on working.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { npm } from "../support/facts.js";
import { repository, sandbox } from "../support/sandbox.js";

const commit = (message) => `git commit -q --allow-empty -m '${message}'`;
const latin1 = (text) => Buffer.from(text, "latin1");
const members = (a, b = npm("b", "2.0.0")) => ({
  "package.json": '{ "private": true, "workspaces": ["a", "b"] }',
  "a/package.json": a,
  "b/package.json": b,
});

test("auto fails on drift, also with nothing to release", () => {
  const box = repository({ "package.json": npm("app", "1.4.0"), VERSION: "1.3.0\n" });
  expect(box.fail("git tag v1.4.0; autoversion auto")).toContain("drifted");
});

test("--json does not fail on a changelog that it does not write", () => {
  const box = repository({ VERSION: "1.2.0\n", "CHANGELOG.md": "# Changelog\n\0\n" });
  expect(JSON.parse(box.run("autoversion patch --json")).new).toBe("1.2.1");
});

test("--json still reports what is written under Unreleased", () => {
  const box = repository({ VERSION: "1.2.0\n", "CHANGELOG.md": "## Unreleased\n\n- a\n\n## 1.2.0\n\n- b\n" });
  expect(JSON.parse(box.run("autoversion patch --json")).releases[0].notes).toBe("- a");
});

test("in a shallow clone, the config's changelog gets an empty section and a warning, and the flag is refused", () => {
  const box = repository({ VERSION: "1.2.0\n", ".autoversion.toml": 'changelog = "CHANGELOG.md"' });
  box.run(`git tag v1.2.0; ${commit("fix: a")}; git clone -q --depth 1 "file://$PWD" ../clone`);
  expect(box.fail("autoversion -C ../clone patch --changelog")).toContain("--unshallow");
  expect(box.fail("autoversion -C ../clone patch", 0)).toMatch(/section for 1\.2\.1 is empty.*--unshallow/);
});

test("a changelog in a legacy encoding keeps its bytes, and gets new text as references", () => {
  const box = repository({ VERSION: "1.2.0\n", "CHANGELOG.md": latin1("## 1.2.0\n\n- café\n") });
  box.run(`git tag v1.2.0; ${commit("fix: 统 é Ł 🎉")}; autoversion auto --changelog`);
  expect(readFileSync(box.path("CHANGELOG.md"), "latin1")).toMatch(/- &#32479; &#233; &#321; &#127881; .*- café\n$/s);
});

test("text that a legacy file cannot hold is refused before any write", () => {
  const box = repository({
    VERSION: "1.2.0\n",
    "CHANGELOG.md": latin1("## [1.2.0](https://github.com/a/b/compare/1.1.0...1.2.0)\n\n- café\n"),
    ".autoversion.toml": '[git]\ntag-name = "Łódź-{version}"',
  });
  box.run(`git remote add origin https://github.com/a/b; git tag Łódź-1.2.0; ${commit("fix: a")}`);
  expect(box.fail("autoversion auto --changelog")).toContain("not in UTF-8");
  expect(box.status()).toBe("");
});

test("an Expo app at a version of its own does not stop its package's bump", () => {
  const app = '{ "expo": { "version": "2.1.0" } }';
  const box = sandbox({ "package.json": npm("app", "1.2.0"), "app.json": app });
  box.run("autoversion patch");
  expect(box.files()).toEqual({ "package.json": npm("app", "1.2.1"), "app.json": app });
});

test("a space in a member's name is a hyphen in its tags", () => {
  const box = repository(members(npm("My App", "1.0.0")));
  box.run("autoversion -C a patch --tag");
  expect(JSON.parse(box.run("autoversion get --all --json"))[0].tag).toBe("My-App@1.0.1");
});

test.each([
  ["is for its members where the root has no version", {}, "", "rel-1.0.1 rel-1.0.2 rel-2.0.1"],
  ["is not for a member with tags of its own", {}, "git tag a@1.0.0;", "a@1.0.0 a@1.0.1 a@1.0.2 rel-2.0.1"],
  [
    "is for no member where the root has a version",
    { "package.json": npm("all", "5.0.0", { workspaces: ["a", "b"] }) },
    "",
    "a@1.0.1 a@1.0.2 b@2.0.1",
  ],
])("a tag-name without {name} %s", (_, files, setUp, tags) => {
  const config = { ".autoversion.toml": '[git]\ntag-name = "rel-{version}"' };
  const box = repository({ ...members(npm("a", "1.0.0")), ...config, ...files });
  const releases = "for name in a b a; do autoversion -C $name patch --tag -q; done";
  expect(box.run(`${setUp} ${releases}; git tag | xargs`)).toBe(tags);
});

test("a nameless workspace is called after its first member by path", () => {
  const crate = (name) => `[package]\nname = "${name}"\nversion.workspace = true\n`;
  const box = repository({
    "Cargo.toml": '[workspace]\nmembers = ["core", "cli"]\n[workspace.package]\nversion = "1.2.3"\n',
    "core/Cargo.toml": crate("app-core"),
    "cli/Cargo.toml": crate("app"),
  });
  expect(box.run("autoversion get --format web")).toBe("app/1.2.3");
});

test.each([
  ["2024.1", "1.2.0"],
  ["release-1.9", "1.2.0"],
  ["1.3.0", "1.3.0"],
])("after v1.1.0 and v1.2.0, the lone tag %s gives %s", (tag, version) => {
  const box = repository({ "a.txt": "" });
  box.run(`for tag in v1.1.0 v1.2.0 ${tag}; do ${commit("more")}; git tag $tag; done`);
  expect(box.run("autoversion get")).toBe(version);
});

test("the root stands for its only package, also where that has a config and no tag", () => {
  const box = repository({ "lib/package.json": npm("lib", "1.2.0"), "lib/.autoversion.toml": "" });
  expect(box.run("autoversion patch -q; autoversion get")).toBe("1.2.1");
});
