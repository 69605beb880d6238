// Trees in which two kinds of evidence point different ways.
import { expect, test } from "vitest";
import { decide } from "../../src/detect/decide.js";
import { groupAround } from "../../src/detect/select.js";
import { factsOf, npm, placeIn, ROOT } from "../support/facts.js";

const projectOf = async (example) => groupAround(decide(await factsOf(example)), ROOT);
const takenIn = async (example) => (await projectOf(example)).taken.map(({ site }) => placeIn(site));
const members = (versions) => ({
  "package.json": '{"private":true,"workspaces":["*"]}',
  ...Object.fromEntries(
    Object.entries(versions).map(([name, version]) => [`${name}/package.json`, npm(name, version)]),
  ),
});

test("a stray tag sets no pattern", async () => {
  const files = { "package.json": npm("widget", "1.2.0") };
  expect((await projectOf({ files, tags: ["deploy-2024.01.05"] })).tagPatterns).toEqual(["v{version}"]);
});

test("a member left at the last tag does not win against most that have gone past it", async () => {
  const files = members({ a: "0.5.0", b: "0.5.0", old: "0.3.0" });
  await expect(projectOf({ files, tags: ["v0.3.0"] })).rejects.toThrow("not clear");
});

test("a helper that was at the tag's version all along stays", async () => {
  const history = [{ version: "0.9.0", files: members({ helper: "1.0.0", real: "0.9.0" }) }];
  const files = members({ helper: "1.0.0", real: "1.0.0" });
  expect(await takenIn({ files, history, tags: ["v0.9.0", "v1.0.0"] })).toEqual(["real/package.json:1"]);
});

test("a clear constant that once was level is still drift two releases later", async () => {
  const at = (version) => ({ "package.json": npm("widget", version), "version.js": 'const VERSION = "1.0.0";' });
  const history = ["1.0.0", "1.1.0"].map((version) => ({ version, files: at(version) }));
  expect(await takenIn({ files: at("1.2.0"), history })).toContain("version.js:1");
});

test("with no manifest, a header names the project", async () => {
  const files = { "src/widget.h": '#define WIDGET_VERSION "1.0.0"\n', "src/wire.h": '#define WIRE_VERSION "1.0.0"\n' };
  expect(await takenIn({ files })).toEqual(["src/widget.h:1"]);
});

test.each([
  ["named for the docs", { "pyproject.toml": '[project]\nname = "a"\nversion = "0.7.0"\n' }, "docs-site", []],
  ["unlike the tags of a Go module", { "go.mod": "module example.com/a\n" }, "dashboard", ["v0.7.0"]],
])("a package.json is not the project where it is %s", async (_, files, name, tags) => {
  const taken = await takenIn({ files: { ...files, "package.json": npm(name, "1.0.0", { main: "a.js" }) }, tags });
  expect(taken).toHaveLength(1);
  expect(taken).not.toContain("package.json:1");
});

test("a constant far ahead of a module's tags is not its version", async () => {
  const files = { "go.mod": "module example.com/a\n", "server.go": 'package a\nconst Version = "2.0"\n' };
  expect((await projectOf({ files, tags: ["v0.4.0"] })).source.code).toBe("from-module-tags");
});

test("a package below that is behind the tags is not the project", async () => {
  const files = { "web/package.json": npm("web", "0.1.0") };
  expect((await projectOf({ files, tags: ["v2.4.0"] })).source.code).toBe("from-tags");
});

test("a manifest that the config names is still read together with the others", async () => {
  const crate = (name, more = "") => `[package]\nname = "${name}"\nversion = "1.0.0"\n${more}`;
  const files = {
    ".autoversion.toml": '[[file]]\npath = "b/Cargo.toml"',
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n[patch.crates-io]\na = { path = "a" }\n',
    "a/Cargo.toml": crate("a"),
    "b/Cargo.toml": crate("b", '[dependencies]\na = "1.0.0"\n'),
  };
  expect(await takenIn({ files })).toContain("b/Cargo.toml:5");
});
