import { describe, expect, test } from "vitest";
import { repository, sandbox } from "../support/sandbox.js";

const npm = (version, more = {}) => JSON.stringify({ name: "app", version, ...more });
const cargo = (version) => `[package]\nname = "app"\nversion = "${version}"\n`;

test("check prints a table, and get only the version", () => {
  const box = sandbox({ "package.json": npm("1.2.3"), "src/version.ts": 'export const VERSION = "1.2.3";' });
  expect(box.run("autoversion check").split("\n")).toEqual([
    "File            Line  Kind     Version  Status",
    "package.json    1     npm      1.2.3    ok",
    "src/version.ts  1     VERSION  1.2.3    ok",
  ]);
  expect(box.run("cd src; autoversion get; autoversion get --next minor")).toBe("1.2.3\n1.3.0");
  expect(JSON.parse(box.run("autoversion get --json"))).toMatchObject({ name: "app", version: "1.2.3", drift: false });
});

test("on drift, get gives the majority and fails, a step refuses, and set mends", () => {
  const files = { "Cargo.toml": cargo("1.2.4"), "package.json": npm("1.2.3"), VERSION: "1.2.3\n" };
  const box = sandbox(files);
  expect(box.attempt("autoversion get")).toMatchObject({ status: 1, stdout: "1.2.3\n" });
  expect(box.fail("autoversion patch")).toContain("Cargo.toml:3  1.2.4");
  box.fail("autoversion check");
  expect(box.files()).toEqual(files);
  expect(box.run("autoversion set 1.2.3; autoversion check -q")).toContain("Cargo.toml:3  1.2.4 -> 1.2.3");
});

test("a constant that was left behind is drift", () => {
  const box = sandbox({
    "pyproject.toml": '[project]\nname = "app"\nversion = "2.0.0"\n',
    "app/__init__.py": '__version__ = "1.9.0"\n',
  });
  expect(box.attempt("autoversion check")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/__init__.*drift/),
  });
});

test("with FILE arguments only those files change", () => {
  const box = sandbox({
    "package.json": npm("1.0.0"),
    "Cargo.toml": cargo("1.0.0"),
    "tool.py": 'VERSION = "1.0.0"\n',
    "a/VERSION": "4.3.0.1",
  });
  box.run("autoversion minor Cargo.toml tool.py; autoversion build a/VERSION");
  expect(box.files()).toEqual({
    "package.json": npm("1.0.0"),
    "Cargo.toml": cargo("1.1.0"),
    "tool.py": 'VERSION = "1.1.0"\n',
    "a/VERSION": "4.3.0.2",
  });
});

test("other mentions are listed and left, changelogs aside", () => {
  const box = sandbox({ VERSION: "1.2.3\n", "README.md": "x\nget app@1.2.3\n11.2.3\n", "CHANGELOG.md": "## 1.2.3\n" });
  expect(box.fail("autoversion patch", 0).split("\n").slice(1)).toEqual(["  README.md:2  get app@1.2.3", ""]);
  expect(box.read("README.md")).toContain("app@1.2.3");
});

test("a compound range stays, with a warning once it no longer fits", () => {
  const box = sandbox({
    "package.json": npm("1.0.0", { workspaces: ["a"] }),
    "a/package.json": '{"dependencies":{"app":">=1.0.0 <2.0.0"}}',
  });
  expect(box.fail("autoversion minor", 0)).not.toContain("warning");
  expect(box.fail("autoversion major", 0)).toContain('a/package.json:1: ">=1.0.0 <2.0.0" does not admit 2.0.0');
});

test("setting the same version again raises no build number", () => {
  expect(sandbox({ "pubspec.yaml": "version: 1.0.0+9\n" }).run("autoversion set 1.0.0; autoversion get")).toBe(
    "1.0.0+9",
  );
});

test("[commands] reach a store of their own", () => {
  const box = sandbox({
    ".autoversion.toml": "[commands]\nread = 'cat store'\nwrite = 'echo $AUTOVERSION_NEW > store'\n",
    store: "1.0.0\n",
  });
  expect(box.run("autoversion minor -qn; autoversion minor -q; autoversion get")).toBe("1.1.0");
});

test("detect = false leaves all but the rules", () => {
  const box = sandbox({
    ".autoversion.toml": 'detect = false\n[[file]]\npath = "a.txt"\nsearch = "v {version}"\n',
    "a.txt": "v 1.0.0",
    VERSION: "1.0.0",
  });
  box.run("autoversion major");
  expect([box.read("a.txt"), box.read("VERSION")]).toEqual(["v 2.0.0", "1.0.0"]);
});

test("a folder with a config of its own is another project", () => {
  const box = repository({ VERSION: "1.0.0", "app/.autoversion.toml": "", "app/package.json": npm("1.0.0") });
  expect(box.run("autoversion major -q; autoversion -C app get")).toBe("1.0.0");
});

describe("nothing is written where", () => {
  const rule = (path, more = 'search = "v {version}"') => ({
    ".autoversion.toml": `[[file]]\npath = "${path}"\n${more}\n`,
    VERSION: "1.0.0",
  });
  const workspace = {
    "package.json": '{"workspaces":["*"]}',
    "a/package.json": npm("1.0.0"),
    "b/package.json": npm("1.0.0"),
  };

  test.each([
    [
      "two packages lie below",
      { "a/package.json": npm("1.0.0"), "b/Cargo.toml": cargo("2.0.0") },
      1,
      /a\/package.json:1 {2}1.0.0\n.*b\/Cargo.toml/,
    ],
    [
      "members have no majority",
      { ...workspace, "c/package.json": npm("2.0.0"), "d/package.json": npm("3.0.0") },
      1,
      /not clear/,
    ],
    [
      "a manifest does not parse",
      { VERSION: "1.0.0", "package.json": '{\n"version": }' },
      1,
      /package.json:2: not valid JSON/,
    ],
    ["a member does not parse", { ...workspace, "c/package.json": "{" }, 1, /c\/package.json:1: not valid JSON/],
    ["the text is no version", { "package.json": npm("latest") }, 1, /"latest" is not a version/],
    ["the version is a bare number", { "package.json": npm(12) }, 1, /not a string/],
    ["package.json has a trailing comma", { "package.json": '{"version":"1.0.0",}' }, 1, /not valid JSON/],
    ["there is no version", { "README.md": "" }, 1, /found no version/],
    ["a rule matches nothing", { ...rule("a.txt"), "a.txt": "" }, 1, /a.txt.*matches nothing/],
    ["a rule's file is missing", rule("a.txt"), 1, /matches no file/],
    ["a rule leads outside", rule("../a.txt"), 1, /outside the project/],
    ["a rule leads into .git", rule(".git/config"), 1, /outside the project/],
    ["nesting is past the limit", { "package.json": "[".repeat(100_000) }, 1, /limit of 200 levels/],
  ])("%s", (_, files, status, message) => {
    const box = sandbox(files);
    expect(box.fail("autoversion patch", status)).toMatch(message);
    expect(box.files()).toEqual(files);
  });

  test("a link leads outside, unless it is named", () => {
    const box = sandbox({ ...rule("a.txt"), "../outside": "v 1.0.0" });
    expect(box.fail("ln -s ../outside a.txt; autoversion patch")).toContain("outside the project");
    expect(box.read("../outside")).toBe("v 1.0.0");
    box.run("autoversion patch a.txt");
    expect(box.read("../outside")).toBe("v 1.0.1");
  });

  test("a file is past the size limit", () => {
    const box = sandbox({ "package.json": npm("1.0.0") });
    expect(box.fail("truncate -s 129M package-lock.json; autoversion patch")).toContain("limit of 128 MiB");
  });

  test("a named file holds only a plain counter", () => {
    expect(sandbox({ "a.go": 'const AutoVersion = "57"' }).fail("autoversion patch a.go")).toContain(
      "found no version",
    );
  });

  test("no site can hold a prerelease", () => {
    expect(sandbox({ "CMakeLists.txt": "project(a VERSION 1.0.0)" }).fail("autoversion pre rc")).toContain(
      "only numbers",
    );
  });
});
