// Paths as Windows and macOS users write them.
import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { counter, ignoresCase, isPosix, isWindows, program, repository, sandbox } from "../support/sandbox.js";

const rule = (path) => `[[file]]\npath = '${path}'\nsearch = "at {version}"\n`;
const inCommit = (box) => box.run("git show --format= --name-only").split("\n");

test("backslashes part folders in exclude and include", () => {
  const files = Object.fromEntries(["src/main.go", "src/a.go", "b.go"].map((path) => [path, counter("1")]));
  const box = sandbox({ ...files, ".autoversion.toml": "include = ['src\\*.go']\nexclude = ['src\\main.go']\n" });
  expect(box.run("autoversion 2>&1")).toBe("src/a.go:1  1 -> 2");
});

test("backslashes part folders in a rule and in git.add, and still escape a bracket", () => {
  const hook = "[hooks]\nbefore-commit = 'mkdir out && touch out/new'\n";
  const box = repository({
    ".autoversion.toml": `${rule("docs\\*.md")}${rule("app/\\[id\\]/*.md")}[git]\nadd = ['out\\*']\n${hook}`,
    VERSION: "1.0.0\n",
    ...Object.fromEntries(["docs/a.md", "app/[id]/a.md", "app/i/a.md"].map((path) => [path, "at 1.0.0\n"])),
  });
  box.run("autoversion patch --commit");
  expect(inCommit(box)).toEqual(["VERSION", "app/[id]/a.md", "docs/a.md", "out/new"]);
});

describe("a wildcard that no shell has expanded", () => {
  const paths = ["src/a.go", "src/.b.go", "src/[id]/c.go", "src/i/c.go", "src/vendor/d.go", "e.go"];
  const project = () => sandbox(Object.fromEntries(paths.map((path) => [path, counter("1")])));
  const changedBy = (box, word) => {
    const [command, ...args] = [...(program.endsWith(".cjs") ? [process.execPath] : []), program, "--json", word];
    const { stdout } = spawnSync(command, args, { cwd: box.folder, env: box.env, encoding: "utf8" });
    return JSON.parse(stdout).changes?.map(({ path }) => path) ?? JSON.parse(stdout).error.message;
  };

  test.each([
    ["src/*.go", ["src/a.go"]],
    ["src/[id]/?.go", ["src/[id]/c.go"]],
    ["src/**/*.go", ["src/[id]/c.go", "src/a.go", "src/i/c.go"]],
    ["*.rs", "*.rs: no such file or folder"],
  ])("%s", (word, expected) => expect(changedBy(project(), word)).toEqual(expected));

  test.runIf(isWindows)("with backslashes, in other case, and after \\\\?\\", () => {
    const box = project();
    expect(changedBy(box, "SRC\\*.GO")).toEqual(["src/a.go"]);
    expect(changedBy(box, `\\\\?\\${box.path("e.go")}`)).toEqual(["e.go"]);
  });

  test.runIf(isPosix)("names the files of a step", () => {
    const box = sandbox({ "a/VERSION": "1.0.0\n", "b/VERSION": "1.0.0\n" });
    expect(box.fail("autoversion minor '*/VERSION'", 0)).toBe("");
    expect(box.files()).toEqual({ "a/VERSION": "1.1.0\n", "b/VERSION": "1.1.0\n" });
  });
});

describe.runIf(ignoresCase)("where letter case does not tell files apart", () => {
  test("a file that is named twice counts once, and exclude finds it", () => {
    const box = sandbox({ "src/a.go": counter("1"), "b.go": counter("1"), ".autoversion.toml": "exclude = ['B.go']" });
    expect(box.run("autoversion SRC/A.go src/a.go .")).toBe("src/a.go:1  1 -> 2");
  });

  test.each([
    ["a rule spells it in another way", ":"],
    ["git's index spells it in a third way", "mv docs/notes.txt docs/x; mv docs/x docs/NOTES.txt"],
  ])("a file is in the release commit when %s", (_, rename) => {
    const config = rule("Docs/Notes.txt") + rule("DOCS/*.md");
    const files = { VERSION: "1.0.0\n", "docs/notes.txt": "at 1.0.0\n", "docs/a.md": "at 1.0.0\n" };
    const box = repository({ ...files, ".autoversion.toml": config });
    box.run(`${rename}; autoversion patch --tag`);
    expect([inCommit(box), box.status()]).toEqual([["VERSION", "docs/a.md", "docs/notes.txt"], ""]);
  });
});

test.skipIf(ignoresCase)("elsewhere, names that differ in letter case are two files", () => {
  const box = sandbox({ "a.go": counter("1"), "A.GO": counter("5"), ".autoversion.toml": "exclude = ['A.GO']" });
  expect(box.run("autoversion; autoversion A.GO")).toBe("a.go:1  1 -> 2\nA.GO:1  5 -> 6");
});
