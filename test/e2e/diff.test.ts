import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { counter, repository, sandbox } from "../support/sandbox.js";
import { converse, hasTerminal } from "../support/terminal.js";

const line = (version) => counter(version).trim();
const long = (version) => `/*${"x".repeat(5000)}*/ ${line(version)}; /*${"y".repeat(5000)}*/\n`;

test.each([
  ["CRLF", "a.go", (v) => `// a\r\n${line(v)}\r\n// b\r\n`],
  ["lone CRs", "a.go", (v) => `// a\r${line(v)}\r// b\r`],
  ["no final newline", "a.go", line],
  ["no final newline in the context", "a.go", (v) => `${counter(v)}// b`],
  ["a byte-order mark", "a.go", (v) => `\ufeff${counter(v)}`],
  ["a legacy code page", "é.go", (v) => Buffer.from(`// Gr\xf6\xdfe \x85\x99\n${counter(v)}`, "latin1")],
  ["UTF-16", "a.go", (v) => Buffer.from(`\ufeff// a\r\n${line(v)}\r\n`, "utf16le")],
  ["control characters", "a.go", (v) => `// \x1b[0m\f\n${counter(v)}`],
  ["a very long line", "a.js", long],
  ["spaces and accents in its path", "my dir/é b.go", counter],
  ["a quote and a tab in its path", 'a "b"\t.go', counter],
])("git applies the diff of a file with %s", (_, path, content) => {
  const box = repository({ [path]: content("9") });
  box.run("autoversion -n > ../diff; git apply ../diff");
  expect(readFileSync(box.path(path))).toEqual(Buffer.from(content("10")));
});

test("a diff made in a subfolder applies there and at the top", () => {
  const box = repository({ "sub/a.go": counter("1") });
  box.run("autoversion -n -C sub | git apply; cd sub; autoversion -n | git apply");
  expect(box.read("sub/a.go")).toBe(counter("3"));
});

test("a diff of files above the working folder applies at the top, and says so", () => {
  const box = repository({ VERSION: "1.0.0\n", "sub/a": "" });
  expect(box.fail("autoversion -C sub patch -n > ../diff; git apply ../diff", 0)).toContain("at the top");
  expect(box.read("VERSION")).toBe("1.0.1\n");
});

test("a diff makes new files as the run would", () => {
  const [dry, real] = [0, 1].map(() => repository({ "package.json": '{"name":"a","version":"1.0.0"}' }));
  dry.run("autoversion generate 'my version.h' -n | git apply");
  real.run("autoversion generate 'my version.h'");
  expect(dry.files()).toEqual(real.files());
});

test("a diff of thousands of changed lines applies", () => {
  const text = (version) => `${version} # autoversion:sync\n`.repeat(2000);
  const box = repository({ VERSION: "1.0.0\n", "a.txt": text("1.0.0") });
  box.run("autoversion patch -n | git apply");
  expect(box.read("a.txt")).toBe(text("1.0.1"));
});

test.runIf(hasTerminal)("a terminal gets a long line clipped around its change", async () => {
  const { screen } = await converse(sandbox({ "a.js": long("9") }), "autoversion -n", []);
  expect(screen).toMatch(/-…x+\*\/ const AutoVersion = "9".*\+…x+\*\/ const AutoVersion = "10"/s);
  expect(screen.length).toBeLessThan(1500);
});
