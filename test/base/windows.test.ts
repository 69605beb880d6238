import { closeSync, openSync } from "node:fs";
import { expect, test } from "vitest";
import { absolute, plainWindowsPath } from "../../src/base/paths.js";
import { isTerminal } from "../../src/cli/terminal.js";
import { EVERYTHING } from "../../src/config/scope.js";
import { withForwardSlashes } from "../../src/config/spelling.js";
import { CMD } from "../../src/git/shells.js";
import { Skips } from "../../src/scan/skips.js";
import { isPosix, sandbox } from "../support/sandbox.js";

test.each([
  ["c:\\a\\b", "C:/a/b"],
  ["\\\\?\\C:\\a", "C:/a"],
  ["\\\\?\\UNC\\host\\share\\a", "//host/share/a"],
  ["..\\a", "../a"],
])("the Windows path %s is %s", (path, plain) => expect(plainWindowsPath(path)).toBe(plain));

test("ignore rules work at a drive's root", () => {
  const rules = (name) => (name === "out/" ? "ignored" : undefined);
  const skips = new Skips("Q:/", "Q:/", EVERYTHING, (folder) => (folder === "Q:/" ? rules : undefined));
  expect(["Q:/a.go", "Q:/src/a.go", "Q:/out/a.go"].map((path) => skips.skipsFile(path))).toEqual([false, false, true]);
});

test("a stream that cannot be examined is no terminal", () => {
  const closed = openSync(process.execPath, "r");
  closeSync(closed);
  expect(isTerminal(closed)).toBe(false);
});

test.each([
  ["src\\main.go", "src/main.go"],
  [".\\docs\\*.md", "./docs/*.md"],
  ["..\\**\\*.md", "../**/*.md"],
  ["packages\\*\\*.json", "packages/*/*.json"],
  ["docs\\.hidden", "docs/.hidden"],
  ["docs\\{a,b}.md", "docs/{a,b}.md"],
  ["node\\@scope\\", "node/@scope/"],
  ["app\\\\[id\\]\\*.ts", "app/\\[id\\]/*.ts"],
  ["app/\\[id\\]/*.ts"],
  ["page\\[id\\].ts"],
  ["v\\[1].*"],
  ["c\\+\\+/*.h"],
  ["**/*\\.go"],
  ["\\!first"],
])("the glob %s", (glob, meant = glob) => {
  const { folder } = sandbox({ "docs.md": "", "v[1].txt": "", "c++/a.h": "" });
  expect(withForwardSlashes(glob, absolute(folder))).toBe(meant);
});

test.runIf(isPosix).each(["a\\*b.txt", "a\\*b*", "c\\d.txt"])("%s still names the file with that sign", (glob) => {
  expect(withForwardSlashes(glob, sandbox({ "a*b.txt": "", "c\\d.txt": "" }).folder)).toBe(glob);
});

test.each([
  ["v1.0.0", "v1.0.0"],
  ["Release & more", '"Release & more"'],
  ["a\\", '"a\\\\"'],
  ['100% "x"', '^"100^% \\^"x\\^"^"'],
])("cmd.exe gets %s as %s", (text, quoted) => expect(CMD.word(text)).toBe(quoted));

test("a hook for cmd.exe is expanded only after its variables are set", () => {
  expect(CMD.script("echo %A% > x", { A: "1" }, "C:/my app")).toBe(
    'pushd "C:\\my app" && set "A=1" && cmd /d /s /c ^"echo ^%A^% ^> x^" && popd',
  );
});
