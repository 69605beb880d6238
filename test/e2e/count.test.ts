import { readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { counter, isPosix, repository, sandbox } from "../support/sandbox.js";
import { converse, hasTerminal } from "../support/terminal.js";

test("it prints a line for each change, and logs the last run", () => {
  const box = sandbox({ "a.go": `\n${counter("1.9.3")}`, "b.go": counter("7") });
  expect(box.run("autoversion")).toBe("a.go:2  1.9.3 -> 1.9.4\nb.go:1  7 -> 8");
  expect(box.run("autoversion -q b.go")).toBe("");
  expect(box.run("tail -n +2 ~/.config/autoversion/logs/autoversion.log")).toBe("b.go:1  8 -> 9");
  expect(box.run("HOME=/dev/null autoversion b.go")).toBe("b.go:1  9 -> 10");
});

test("--json gives the changes as data", () => {
  const result = JSON.parse(sandbox({ "a.go": counter("1") }).run("autoversion --json"));
  expect(result).toMatchObject({
    dryRun: false,
    changes: [{ path: "a.go", line: 1, kind: "AutoVersion", old: "1", new: "2" }],
  });
});

test("every definition that --lang prints is counted", () => {
  const box = sandbox();
  const languages = JSON.parse(box.run("autoversion --lang --json"));
  const files = languages.flatMap(({ id, extensions, definition }) =>
    extensions.map((extension) => [`${id}.${extension}`, `${definition}\n`]),
  );
  box.write(Object.fromEntries(files)).run("autoversion");
  expect(languages.length).toBeGreaterThanOrEqual(25);
  expect(box.files()).toEqual(Object.fromEntries(files.map(([path, text]) => [path, text.replace("1.0.0", "1.0.1")])));
});

test("with nothing to count it says what it looked for, and a named file says why", () => {
  const box = sandbox({ "late.go": `func main() {}\n${counter("1")}` });
  expect(box.fail("autoversion", 0)).toContain("AutoVersion");
  expect(box.fail("autoversion late.go", 0)).toMatch(/late\.go.*line 2.*`func`/);
});

test.each([
  [{ "package.json": "{}" }, ".", 'const AutoVersion = "1.0.0";'],
  [{ "package.json": "{}", "tsconfig.json": "{}" }, ".", 'export const AutoVersion = "1.0.0";'],
  [{ "pyproject.toml": "", "package.json": "{}", "docs/a.md": "" }, "docs", 'AUTO_VERSION = "1.0.0"'],
  [{ "build.sh": "", "src/a.c": "", "src/b.c": "" }, ".", '#define AUTOVERSION "1.0.0"'],
])("with no definition in %j, it shows the line to paste and names a step", (files, folder, line) => {
  const hint = repository(files).fail(`autoversion -C ${folder}`, 0);
  expect(hint).toMatch(/^Nothing to count.*`autoversion patch`/s);
  expect(hint).toContain(`\n  ${line}\n`);
});

test("after --, a command's name is a path", () => {
  expect(sandbox({ "patch/a.go": counter("1") }).run("autoversion -- patch")).toBe("patch/a.go:1  1 -> 2");
});

test("a named manifest counts its own last number", () => {
  const box = sandbox({ "package.json": '{"version":"1.0.0-rc.9","dependencies":{"a":"1.0.0"}}' });
  expect(box.run("autoversion package.json")).toBe("package.json:1  1.0.0-rc.9 -> 1.0.0-rc.10");
});

describe("the scan", () => {
  const skipped = ["out/a.go", "sub/x.gen.go", "node_modules/a/a.js", "a/vendor/a.go", "env/lib/a.go", "nested/a.go"];
  const files = {
    ...Object.fromEntries([...skipped, "a.go", "sub/keep.gen.go", "my dir/[é].GO"].map((path) => [path, counter("1")])),
    ".gitignore": "out/\n*.gen.go\n",
    "sub/.gitignore": "!keep.gen.go\n",
    "env/pyvenv.cfg": "",
    "binary.go": `\0\0\0${counter("1")}`,
  };
  const special = "mkfifo pipe.go; ln -s out/a.go link.go; ln -s out linked; ln -s . loop";
  const traps = `git init -q nested; ${isPosix ? special : ":"}`;
  const expected = "a.go:1  1 -> 2\nmy dir/[é].GO:1  1 -> 2\nsub/keep.gen.go:1  1 -> 2";

  test("skips what is ignored, foreign, binary, special or linked", () => {
    expect(sandbox(files).run(`${traps}; autoversion`)).toBe(expected);
  });

  test("finds the same in a repository that is large enough for git's list and for threads", () => {
    const filler = Object.fromEntries(Array.from({ length: 4500 }, (_, index) => [`many/${index}.c`, "int x;\n"]));
    const box = repository({ ...files, ...filler, "gone.go": counter("1") });
    box.write({ "untracked.go": counter("1") });
    expect(box.run(`git add -f out; rm gone.go; ${traps}; autoversion`)).toBe(`${expected}\nuntracked.go:1  1 -> 2`);
  });

  test("reads a named file or folder even where it is ignored", () => {
    expect(repository(files).run("autoversion out sub/x.gen.go")).toBe("out/a.go:1  1 -> 2\nsub/x.gen.go:1  1 -> 2");
  });

  test("finds a definition across the edge of a read", () => {
    const box = sandbox({ "a.go": `${" ".repeat(128 * 1024 - 10)}${counter("1")}` });
    expect(box.run("autoversion")).toBe("a.go:1  1 -> 2");
  });
});

test.runIf(isPosix)("modes, links and code pages survive", () => {
  const legacy = (version) => Buffer.from(`// Gr\xf6\xdfe \x99\r\n${counter(version).trim()}`, "latin1");
  const box = sandbox({ "a.go": legacy("9"), "b.go": counter("10") });
  box.run("chmod 750 a.go; ln -s a.go soft.go; ln b.go hard; autoversion soft.go a.go b.go; test -L soft.go");
  expect(readFileSync(box.path("a.go"))).toEqual(legacy("10"));
  expect(statSync(box.path("a.go")).mode & 0o777).toBe(0o750);
  expect(box.read("hard")).toBe(counter("11"));
});

test("bytes inside a Shift JIS or a GB 18030 character are no backslash and no digit", () => {
  const source = (version) =>
    Buffer.from(`const title = \`\x88\xea\x97\x97\x95\\\`;\n${counter(`${version} \x81\x30\x89\x38`)}`, "latin1");
  const box = sandbox({ "a.js": source("1") });
  box.run("autoversion");
  expect(readFileSync(box.path("a.js"))).toEqual(source("2"));
});

test("parallel runs lose no increment, from whichever folder", () => {
  const box = sandbox({ "sub/a.go": counter("0") });
  box.run("for n in 1 2 3 4 5 6; do autoversion -q & (cd sub; autoversion -q a.go) & done; wait");
  expect(box.files()).toEqual({ "sub/a.go": counter("12") });
});

test.each([
  ["autoversion a.go gone.go", 2, "gone.go: no such file"],
  ["autoversion --dry-rn", 2, "--dry-run"],
  ["autoversion pacth", 2, "autoversion patch"],
  ["autoversion mnior --push", 2, "autoversion minor"],
  ["autoversion -i mnior", 2, "autoversion minor"],
  ["autoversion --commit", 2, "unknown option"],
  ["autoversion -C nowhere", 2, "no such folder"],
  ["autoversion -c none.toml", 2, "no such config"],
  ["chmod 444 b.go; autoversion", 1, "b.go: the file is read-only"],
])("%s is refused, and nothing is written", (script, status, message) => {
  const files = { "a.go": counter("1"), "b.go": counter("1") };
  const box = sandbox(files);
  const errors = box.fail(script, status);
  expect(errors).toContain(message);
  expect(errors).not.toMatch(/^\s+at /m);
  expect(box.files()).toEqual(files);
});

test.runIf(hasTerminal)("text from files puts no control sequence on the terminal", async () => {
  const box = sandbox({ "a\x1b[2J.go": `// \x1b]0;title\x07\x9b\n${counter("\x1b[31m v1")}` });
  const script = "export NO_COLOR=1; autoversion -n; autoversion --json -n; autoversion";
  const { screen: output } = await converse(box, script, []);
  expect(output).toContain("\\u001b[31m v2");
  expect([...output].filter((character) => "\x1b\x07\x9b".includes(character))).toEqual([]);
});

test("the folder cannot configure the runtime", () => {
  const box = sandbox({
    ".env": "XDG_CONFIG_HOME=/dev/null\n",
    "bunfig.toml": 'preload = ["./x.js"]\n',
    "x.js": "process.exit(9)\n",
  });
  expect(box.run("autoversion -q; ls ~/.config/autoversion/logs")).toBe("autoversion.log");
});
