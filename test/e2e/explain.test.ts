// What a user sees of the decision about whose version a line holds.
import { expect, test } from "vitest";
import { npm } from "../support/facts.js";
import { repository, sandbox } from "../support/sandbox.js";

const constant = (version, name = "VERSION") => `export const ${name} = "${version}";\n`;

test("check --explain gives a reason for each line that holds the version, taken or left", () => {
  const box = sandbox({
    "package.json": npm("demo", "1.4.0"),
    "scripts/get-tool.sh": 'VERSION="1.4.0"\n',
    "test/a.test.js": constant("1.4.0"),
  });
  const { sites, left } = JSON.parse(box.run("autoversion check --explain --json"));
  const shown = (entries) => entries.map(({ path, line, code }) => `${path}:${line} ${code}`);
  expect(shown(sites)).toEqual(["package.json:1 from-manifest"]);
  expect(shown(left)).toEqual(["scripts/get-tool.sh:1 script-constant", "test/a.test.js:1 foreign-constant"]);
  const said = box.run("autoversion check --explain");
  for (const { path, line, reason } of [...sites, ...left]) {
    expect(said).toContain(`${path}:${line}`);
    expect(reason).toMatch(/\w/);
    expect(said).toContain(reason);
  }
});

test("a constant that held the number before the project did stays, also after init", () => {
  const files = (version) => ({
    "pyproject.toml": `[project]\nname = "pkg"\nversion = "${version}"\n`,
    "pkg/__init__.py": `__version__ = "${version}"\n`,
    "pkg/codec/frames.py": 'VERSION = "1.0.0"\n',
  });
  const box = repository(files("0.9.0"));
  box.run("git tag v0.9.0; autoversion set 1.0.0 --tag; autoversion init; autoversion patch");
  expect(box.files()).toMatchObject(files("1.0.1"));
});

test("set with two numbers writes one spelling everywhere, or refuses", () => {
  const box = sandbox({ "package.json": npm("app", "1.4.0"), "src/version.js": constant("1.4.0") });
  const { status } = box.attempt("autoversion set 1.5");
  const { version } = JSON.parse(box.read("package.json"));
  expect(version).toMatch(status === 0 ? /^1\.5(\.0)?$/ : /^1\.4\.0$/);
  expect(box.read("src/version.js")).toBe(constant(version));
});

test("the drift error names the line and the ways out", () => {
  const said = sandbox({ "package.json": npm("app", "3.1.0"), "src/version.ts": constant("1.0.0") }).fail(
    "autoversion patch",
  );
  for (const part of ["src/version.ts:1", "exclude", "autoversion:ignore"]) expect(said).toContain(part);
});

test("autoversion:ignore keeps one line out, whatever it holds, and from counting too", () => {
  const ignored = {
    "src/version.ts": 'export const VERSION = "0.2.0"; // autoversion:ignore\n',
    "src/index.ts": `// autoversion:ignore +1\n${constant("1.4.0", "APP_VERSION")}`,
    "src/frozen.go": 'const AutoVersion = "7" // autoversion:ignore\n',
  };
  const box = sandbox({ "package.json": npm("demo", "1.4.0"), ...ignored });
  box.run("autoversion check; autoversion minor; autoversion");
  expect(box.files()).toEqual({ "package.json": npm("demo", "1.5.0"), ...ignored });
});

test("the name of the clone's folder changes no edit", () => {
  const other = { "server/src/version.ts": constant("4.2.0", "SERVER_VERSION") };
  const box = sandbox({ "server/package.json": npm("widget", "1.0.0"), ...other });
  box.run("cd server; git init -q; autoversion check; autoversion set 1.0.1; rm -rf .git");
  expect(box.files()).toEqual({ "server/package.json": npm("widget", "1.0.1"), ...other });
});

test("an unrelated comment changes no verdict", () => {
  const statusWith = (comment) =>
    sandbox({
      "package.json": npm("widget", "1.0.0"),
      "src/meta.ts": constant("0.9.0", "WIDGET_VERSION") + comment,
    }).attempt("autoversion check").status;
  expect([statusWith(""), statusWith("// Major cleanup pending\n")]).toEqual([0, 0]);
});

test("a name that only ends in the project's is not related to it", () => {
  const other = { "tools/score/package.json": npm("score", "1.0.0") };
  const box = sandbox({ "package.json": npm("core", "1.0.0"), ...other });
  box.run("autoversion patch");
  expect(box.files()).toEqual({ "package.json": npm("core", "1.0.1"), ...other });
});

test("a stale lockfile is reported, but neither outvotes its manifest nor blocks a step", () => {
  const files = (version, locked) => ({
    "package.json": npm("a", version),
    "package-lock.json": npm("a", locked, { lockfileVersion: 3, packages: { "": { name: "a", version: locked } } }),
  });
  const box = sandbox(files("1.1.0", "1.0.0"));
  expect(box.attempt("autoversion get").stdout).toBe("1.1.0\n");
  box.fail("autoversion check");
  box.run("autoversion patch");
  expect(box.files()).toEqual(files("1.1.1", "1.1.1"));
});

test("check --since reads the old revision's own files", () => {
  const box = repository({ VERSION: "0.1.0\n", "sub/package.json": npm("sub", "2.0.0") });
  box.run("git rm -q sub/package.json");
  box.write({ "sub/pyproject.toml": '[project]\nname = "sub"\nversion = "1.0.0"\n' });
  expect(box.fail("autoversion -C sub check --since HEAD 1>&2")).toContain("2.0.0");
});

test("a package.json that only serves the docs is not the gem", () => {
  const files = (version) => ({
    "courier.gemspec": 'Gem::Specification.new do |s|\n  s.name = "courier"\n  s.version = Courier::VERSION\nend\n',
    "lib/courier/version.rb": `module Courier\n  VERSION = "${version}"\nend\n`,
    "package.json": npm("courier-site", "0.1.0", { main: "index.js" }),
  });
  const box = repository(files("3.8.0"));
  expect(box.run("git tag v3.8.0; autoversion get")).toBe("3.8.0");
  box.run("autoversion set 3.9.0");
  expect(box.files()).toEqual(files("3.9.0"));
});

test("helper packages left at 1.0.0 do not outvote the one that is tagged", () => {
  const files = (version) => ({
    "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
    "packages/shape/package.json": npm("shape", version),
    "packages/smoke/package.json": npm("@shape/smoke", "1.0.0"),
    "packages/size/package.json": npm("@shape/size", "1.0.0"),
  });
  const box = repository(files("5.2.1"));
  box.run("git tag v5.2.1; autoversion patch");
  expect(box.files()).toEqual(files("5.2.2"));
});
