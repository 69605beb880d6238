import { expect, test } from "vitest";
import { counter, repository } from "../support/sandbox.js";

const project = (pattern) =>
  repository({
    ".autoversion.toml": `exclude = ['${pattern}']\n`,
    ".gitignore": "cache/\n*.log\n",
    VERSION: "1.0.0\n",
    "a.go": counter("7"),
    "pkg/proto/x.gen.go": "package proto\n",
  });

test.each([
  ["proto", 'write "**/proto"'],
  ["*.gen.go", 'write "**/*.gen.go"'],
  ["pkg/protos/**", 'Did you mean "pkg/proto/**"?'],
  ["**/*.nothing", "Correct it or remove it"],
])("exclude %s matches nothing: %s", (pattern, remedy) => {
  const box = project(pattern);
  expect(box.fail("autoversion check", 0)).toContain(remedy);
  expect(box.fail("autoversion", 0)).toContain(remedy);
});

test.each([
  "pkg/proto/",
  "pkg\\proto",
  "/pkg",
  "**/*.gen.go",
  "dist",
  "**/node_modules",
  "cache",
  "cache/**",
  "**/*.log",
])("exclude %s gets no warning", (pattern) =>
  expect(project(pattern).fail("autoversion check; autoversion", 0)).toBe(""),
);

test("a commit hook and a count of named files do not warn", () => {
  const script = "autoversion a.go; autoversion hook install; echo 1 > b; git add b; git commit -qm b";
  expect(project("proto").fail(script, 0)).not.toContain("exclude");
});
