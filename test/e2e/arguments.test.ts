import { describe, expect, test } from "vitest";
import { counter, repository, sandbox } from "../support/sandbox.js";

test.each([
  ["-i -C docs", "needs a terminal"],
  ["-qi", "needs a terminal"],
  ["-i --push", "needs a terminal"],
  ["docs/a.go -i", "needs a terminal"],
  ["-i -- docs", "needs a terminal"],
  ["choose-step", "needs a terminal"],
  ["patch -qi", "needs a terminal"],
  ["-i init", "without asking"],
  ["-i generate v.h", "without asking"],
  ["hook install -i", "without asking"],
  ["docs set -i a=1.0.0", "without asking"],
])("autoversion %s writes nothing unasked", (args, message) => {
  const files = { "docs/a.go": counter("1.0.0"), VERSION: "1.0.0\n" };
  const box = repository(files);
  expect(box.fail(`autoversion ${args}`, 2)).toContain(message);
  expect(box.files()).toEqual(files);
});

test.each([
  ["-C patch", "patch/a.go"],
  ["-qC patch", "patch/a.go"],
  ["-c docs patch/a.go", "patch/a.go"],
  ["-C patch -- a.go", "patch/a.go"],
  ["-- -i/a.go", "-i/a.go"],
])("autoversion %s counts in %s", (args, path) => {
  const files = { "patch/a.go": counter("1"), "-i/a.go": counter("1"), docs: "" };
  const box = sandbox(files);
  box.run(`autoversion ${args}`);
  expect(box.files()).toEqual({ ...files, [path]: counter("2") });
});

test.each(["-h", "-qh", "a.go --help"])("autoversion %s lists the commands", (args) => {
  expect(sandbox().run(`autoversion ${args}`)).toContain("drop the prerelease");
});

test.each(["base ours theirs -v.go", "-- base ours theirs -v.go", "base ours theirs -Cq.go"])(
  "merge-driver %s takes the last word as a path",
  (args) => {
    const box = repository({ base: counter("1"), ours: counter("2"), theirs: counter("3") });
    box.run(`autoversion merge-driver ${args}`);
    expect(box.read("ours")).toBe(box.read("theirs"));
  },
);

describe("the first word after pre", () => {
  const files = { "package.json": '{"version":"1.4.0-alpha.0"}', VERSION: "1.4.0-alpha.0", rc: "" };

  test.each([
    ["package.json", "1.4.0-alpha.1", "1.4.0-alpha.0"],
    ["VERSION package.json", "1.4.0-alpha.1", "1.4.0-alpha.1"],
    ["rc", "1.4.0-rc.0", "1.4.0-rc.0"],
    ["rc.x", "1.4.0-rc.x.0", "1.4.0-rc.x.0"],
    ["beta VERSION", "1.4.0-alpha.0", "1.4.0-beta.0"],
  ])("pre %s", (args, manifest, plain) => {
    const box = sandbox(files);
    box.run(`autoversion pre ${args}`);
    expect([JSON.parse(box.read("package.json")).version, box.read("VERSION")]).toEqual([manifest, plain]);
  });

  test("a missing manifest is no label", () => {
    expect(sandbox(files).fail("autoversion pre Cargo.toml", 2)).toContain("no such file");
  });
});

test("a named file that gives no change is reported under --quiet", () => {
  const box = sandbox({ "v.h": "#define AUTOVERSION 0x41\n", VERSION: "1.0.0\n" });
  expect(box.fail("autoversion -q v.h", 0)).toMatch(/^v\.h: unchanged/);
  expect(box.fail("autoversion -q set 1.0.0 VERSION", 0)).toMatch(/^VERSION: unchanged/);
  expect(box.fail("autoversion -q patch ./VERSION", 0)).toBe("");
});

test.each([
  ["--tag", undefined],
  ["--sign", undefined],
  ["src", undefined],
  ["test", undefined],
  ["--lnag", "--lang"],
  ["--dryrun", "--dry-run"],
  ["patch --tags", "--tag"],
  ["hook instal", "install"],
  ["pacth", "`autoversion patch`"],
  ["rellase", "`autoversion release`"],
])("for autoversion %s, the suggestion is %s", (args, meant) => {
  expect(/Did you mean (.*)\?/.exec(sandbox().fail(`autoversion ${args}`, 2))?.[1]).toBe(meant);
});

test.each([
  ["--lang go a.go", "go a.go had no effect"],
  ["--lang get", "--lang had no effect"],
  ["get --lang", "--lang had no effect"],
])("autoversion %s says what it ignores", (args, warning) => {
  const box = sandbox({ "a.go": counter("1.0.0") });
  expect(box.fail(`autoversion -q ${args}`, 0)).toContain(warning);
  expect(box.read("a.go")).toBe(counter("1.0.0"));
});
