// Which commits the hook counts, and what it says.
import { expect, test } from "vitest";
import { counter, repository } from "../support/sandbox.js";

function hooked(files) {
  const box = repository({ work: "", ...files });
  box.run("autoversion hook install");
  return box;
}

const COMMIT = "echo 1 > work; git commit -qam work 2>&1";

test.each([
  ["a", "a.go:1  1 -> 2"],
  ["abcde", "a.go:1  1 -> 2, b.go:1  1 -> 2, c.go:1  1 -> 2, and 2 more"],
  ["", ""],
])("with definitions in %j, a commit says %j", (names, line) => {
  expect(hooked(Object.fromEntries([...names].map((name) => [`${name}.go`, counter("1")]))).run(COMMIT)).toBe(line);
});

test.each([
  "autoversion minor --tag --quiet 2>&1",
  "git commit -q --amend -m reworded 2>&1",
  `autoversion -q; echo 'autoversion v.go' >> .git/hooks/pre-commit; ${COMMIT}`,
])("`%s` is silent", (script) => {
  expect(hooked({ "v.go": counter("1.0.0") }).run(script)).toBe("");
});

test("a file that the hook names, and that has no definition, is reported", () => {
  const box = hooked({ "v.go": "package v\n" });
  expect(box.run(`echo 'autoversion v.go' >> .git/hooks/pre-commit; ${COMMIT}`)).toMatch(/^v\.go: unchanged: no def/);
});

test("with --verbose, or by hand, it says why a commit does not count", () => {
  const box = hooked({ "v.go": counter("1"), ".autoversion.toml": 'count-when = ["src"]' });
  expect(box.run("echo 1 > work; git add work; autoversion --staged 2>&1")).toContain("count-when");
  expect(box.run(`echo 'autoversion --verbose' >> .git/hooks/pre-commit; ${COMMIT}`)).toContain("count-when");
});

test.each([
  ['["src"]', "echo 1 > src/a.c", "2"],
  ['["src"]', "echo 1 > docs/a.md", "1"],
  ['["src"]', "git rm src/a.c", "2"],
  ['["src"]', "git mv src/a.c docs/a.c", "2"],
  ['["*.c"]', "echo 1 > src/a.c", "1"],
  ['["**/*.c"]', "echo 1 > src/a.c", "2"],
  ['["!docs"]', "echo 1 > docs/a.md", "1"],
  ['["!docs"]', "echo 1 > docs/a.md; echo 1 > work", "2"],
  ['["src", "!**/*.c"]', "echo 1 > src/a.c", "1"],
  ["[]", "echo 1 > src/a.c", "1"],
  ['["src"]', "autoversion", "2"],
])("with count-when = %s, a commit after `%s` holds %s", (globs, change, number) => {
  const box = hooked({
    ".autoversion.toml": `count-when = ${globs}`,
    "v.go": counter("1"),
    "src/a.c": "code\n",
    "docs/a.md": "",
  });
  expect(box.run(`(${change}) > /dev/null; git commit -qam change; git show HEAD:v.go`)).toBe(counter(number).trim());
});
