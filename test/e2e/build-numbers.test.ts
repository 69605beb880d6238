// Counters that are no dotted version in a string: whole numbers, files with one number, unusual prereleases.
import { expect, test } from "vitest";
import { counter, repository, sandbox } from "../support/sandbox.js";

const define = (value) => `#define AUTOVERSION ${value}\n`;

test.each(["1.0.0", "1"])("a whole number is no part of the version %s", (version) => {
  const box = sandbox({ VERSION: version, "build.h": define(1) });
  expect(box.run("autoversion check; autoversion set 2.1.0")).not.toContain("build.h");
  expect(box.read("build.h")).toBe(define(1));
});

test("a whole number gives a project no version", () => {
  const box = repository({ "build.h": define(41) });
  expect(box.run("git tag v1.2.0; autoversion get")).toBe("1.2.0");
  expect(box.attempt("autoversion patch build.h").status).not.toBe(0);
});

test("the hook counts a whole number and a named file, and a merge keeps the higher of each", () => {
  const box = repository({ "build.h": define(8), "count.txt": "8\n", a: "", b: "" });
  expect(JSON.parse(box.run("autoversion hook install --json")).counted).toEqual(["build.h"]);
  box.run(`echo 'autoversion count.txt' >> .git/hooks/pre-commit
    git switch -qc topic; for n in 1 2; do echo $n > a; git commit -qam a; done
    git switch -q main; echo 1 > b; git commit -qam b; git merge --no-edit topic`);
  expect(box.files()).toMatchObject({ "build.h": define(10), "count.txt": "10\n" });
});

test("a merge writes no string's text into a whole number", () => {
  const box = repository({ "build.h": define('"2.0.0"') });
  box.run(`autoversion hook install; git switch -qc topic; autoversion; git commit -qam a
    git switch -q main; echo '#define AUTOVERSION 1' > build.h; git commit -qam b`);
  box.fail("git merge --no-edit topic");
  expect(box.read("build.h")).toContain(define(1));
});

test.each([
  ["count.txt", "41\n", "42\n"],
  ["version.txt", "41", "42"],
  [".build", " 009\r\n", " 010\r\n"],
  ["release", "v1.2.9-rc.1\n", "v1.2.9-rc.2\n"],
  ["notes.txt", "41 apples\n", "41 apples\n"],
  ["list.txt", "41\n42\n", "41\n42\n"],
])("named, %s goes from %j to %j, and a scan leaves it", (name, from, to) => {
  const box = sandbox({ [name]: from });
  box.run(`autoversion; autoversion ./${name}`);
  expect(box.read(name)).toBe(to);
});

test("a scan counts in a further extension, where a bump moves the definition and no constant", () => {
  const sketch = (counted) => `#define VERSION "1.0.0"\n${define(`"${counted}"`)}`;
  const box = sandbox({ VERSION: "1.0.0", "version.ino": sketch("1.0.0") });
  box.run("autoversion");
  expect(box.read("version.ino")).toBe(sketch("1.0.1"));
  box.run("autoversion minor");
  expect(box.read("version.ino")).toBe(sketch("1.1.0"));
});

test.each([
  ["2.0.0-daily-57", "2.0.0"],
  ["app v2.0.0-daily-57 (beta)", "app v2.0.0 (beta)"],
])("`release` takes the counter %s to %s", (from, to) => {
  expect(sandbox({ "v.go": counter(from) }).run("autoversion release -q; cat v.go")).toBe(counter(to).trim());
});

test.each([
  ["1.4.0+57", "1.4.0+57"],
  ["1.4.0-daily-57", "1.4.0-daily-57"],
  ["1.4.0-blue", "1.5.0-blue"],
])("in a project at 1.4.0, `minor` takes the counter %s to %s", (from, to) => {
  const box = sandbox({ VERSION: "1.4.0", "v.go": counter(from) });
  expect(box.run("autoversion minor -q; cat v.go")).toBe(counter(to).trim());
});
