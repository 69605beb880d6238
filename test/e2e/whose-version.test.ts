// Each test fails if one rule about whose version a line holds is changed.
import { expect, test } from "vitest";
import { repository } from "../support/sandbox.js";

const manifest = (name, version) => JSON.stringify({ name, version });

test("workspace members do not outrank the root's clear constant", () => {
  const before = {
    "package.json": JSON.stringify({ name: "demo", private: true, workspaces: ["packages/*"] }),
    "packages/left/package.json": manifest("left", "0.4.0"),
    "packages/right/package.json": manifest("right", "0.4.0"),
    "version.py": '__version__ = "2.5.0"\n',
  };
  const box = repository(before);
  expect(box.run("autoversion get")).toBe("2.5.0");
  box.run("autoversion minor");
  expect(box.files()).toEqual({ ...before, "version.py": '__version__ = "2.6.0"\n' });
});

test("a Go module prefers its tags to a package below it", () => {
  const box = repository({ "go.mod": "module example.com/demo\n", "web/package.json": manifest("web", "0.4.0") });
  expect(box.run("git tag v2.5.0; autoversion get")).toBe("2.5.0");
  expect(box.run("autoversion minor --tag -q; git tag")).toBe("v2.5.0\nv2.6.0");
  expect(box.read("web/package.json")).toBe(manifest("web", "0.4.0"));
});

test.each([
  ["in a constant", "src/index.js", (version) => `export const VERSION = "${version}";\n`],
  ["on a marked line", "install.txt", (version) => `get demo ${version} # autoversion:sync\n`],
])("1.2 %s is no copy of 1.2.0", (_, path, holding) => {
  const afterMinor = (held) =>
    repository({ "package.json": manifest("demo", "1.2.0"), [path]: holding(held) }).run(
      `autoversion minor -q; cat ${path}`,
    );
  expect(afterMinor("1.2.0")).toBe(holding("1.3.0").trimEnd());
  expect(afterMinor("1.2")).toBe(holding("1.2").trimEnd());
});

test("1.2 in running text is no copy of 1.2.0", () => {
  const readme = "Install demo@1.2 today.\nThe demo speaks TLS 1.2.\n";
  const box = repository({ "package.json": manifest("demo", "1.2.0"), "README.md": readme });
  box.run("autoversion init; autoversion minor");
  expect(box.read("package.json")).toBe(manifest("demo", "1.3.0"));
  expect(box.read("README.md")).toBe(readme);
});

test("init learns a line that moved once in a later commit only if it names the project", () => {
  const notes = (own, other) => `Install demo ${own} today.\nBuilt with toolkit ${other} here.\n`;
  const box = repository({ "package.json": manifest("demo", "1.1.0"), "notes.txt": notes("1.1.0", "1.1.0") });
  box.run("git tag v1.1.0");
  box.write({ "package.json": manifest("demo", "1.2.0") }).run("git commit -qam 'Release 1.2.0'; git tag v1.2.0");
  box.write({ "notes.txt": notes("1.2.0", "1.2.0") }).run("git commit -qam 'Update the notes'");
  box.run("autoversion init; autoversion minor");
  expect(box.read("notes.txt")).toBe(notes("1.3.0", "1.2.0"));
});
