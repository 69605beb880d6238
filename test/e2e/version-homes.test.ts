// Places of a version that their names alone do not settle.
import { describe, expect, test } from "vitest";
import { npm } from "../support/facts.js";
import { repository } from "../support/sandbox.js";

const dynamic = (table) => `[project]\nname = "kit"\ndynamic = ["version"]\n${table}\n`;
const setuptools = (path) => dynamic(`[tool.setuptools.dynamic]\nversion = { file = ["${path}"] }`);
const plugin = (version, name = "kit") => JSON.stringify({ name, version });

describe("the file that a Python build takes the version from", () => {
  const alone = (v) => `${v}\n`;
  const dunder = (v) => `__version__ = "${v}"\n`;
  test.each([
    ["release.txt", alone, "pyproject.toml", setuptools("./release.txt")],
    ["src/inner/VERSION", alone, "pyproject.toml", setuptools("src/inner/VERSION")],
    ["REL", alone, "setup.cfg", "[metadata]\nname = kit\nversion = file: REL\n"],
    ["meta.in", dunder, "pyproject.toml", dynamic('[tool.hatch.version]\npath = "meta.in"')],
    ["meta.txt", dunder, "pyproject.toml", dynamic('[tool.pdm.version]\nsource = "file"\npath = "meta.txt"')],
    ["src/other.py", dunder, "pyproject.toml", dynamic('[tool.flit.module]\nname = "other"')],
  ])("may be %s", (path, textAt, manifest, text) => {
    const filesAt = (v) => ({ [manifest]: text, [path]: textAt(v), ".python-version": "3.9.1\n" });
    const box = repository(filesAt("3.9.1"));
    box.run("autoversion patch --all --tag; autoversion patch; autoversion check --since v3.9.2");
    expect(box.files()).toEqual(filesAt("3.9.3"));
  });
});

describe("a VERSION file of prose", () => {
  const prose = (v) => ({ VERSION: `# About\n\nCurrent: ${v}\n` });

  test("is an error where nothing else gives a version", () => {
    expect(repository(prose("1.0.0")).fail("autoversion get")).toContain('"Current: 1.0.0" is not a version');
  });

  test("is not what a mistyped version is", () => {
    const box = repository({ VERSION: "1.2 .3\n", "package.json": npm("kit", "1.2.3") });
    expect(box.fail("autoversion patch")).toContain("is not a version");
  });

  test.each([
    ["learned", (v) => ({ ...prose(v), "package.json": npm("kit", v) })],
    ["proven", prose],
  ])("has its line %s", (_, filesAt) => {
    const box = repository(filesAt("1.0.0"));
    box.run("git tag v1.0.0");
    box.write(filesAt("1.1.0")).run("git commit -qam 'Release 1.1.0'; git tag v1.1.0; autoversion minor");
    expect(box.files()).toEqual(filesAt("1.2.0"));
  });
});

test("a two-part Xcode version that two configurations repeat is no drift, and moves in both", () => {
  const configuration = (id, v) =>
    `${id} = { isa = XCBuildConfiguration; buildSettings = { MARKETING_VERSION = ${v}; }; };`;
  const filesAt = (full, short) => ({
    "package.json": npm("app", full, { private: true }),
    "ios/App.xcodeproj/project.pbxproj": `{ objects = {\n${configuration("A", short)}\n${configuration("B", short)}\n}; }\n`,
  });
  const box = repository(filesAt("2.3.0", "2.3"));
  box.run("autoversion check; autoversion patch; autoversion check");
  expect(box.files()).toEqual(filesAt("2.3.1", "2.3.1"));
});

describe("a plugin.json", () => {
  test("gives the version from a dot-folder, and its own marketplace entry follows", () => {
    const filesAt = (v) => ({
      ".editor-plugin/plugin.json": plugin(v),
      ".editor-plugin/marketplace.json": `{ "plugins": [${plugin("0.3.0", "other")}, ${plugin(v)}] }`,
    });
    const box = repository(filesAt("0.3.0"));
    box.run("autoversion minor");
    expect(box.files()).toEqual(filesAt("0.4.0"));
  });

  test.each(["package.json", "web/package.json"])("gives way to %s", (path) => {
    const box = repository({ [path]: npm("site", "2.0.0", { private: true }), ".a/plugin.json": plugin("0.3.0") });
    expect(box.run("autoversion check -q; autoversion get")).toBe("2.0.0");
  });

  test("among several gives way to the tags", () => {
    const box = repository({ "a/plugin.json": plugin("2.0.0", "one"), "b/plugin.json": plugin("3.0.0", "two") });
    expect(box.run("git tag v1.0.0; autoversion get")).toBe("1.0.0");
  });
});
