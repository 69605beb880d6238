// The byte search is only a speed-up: reading every file gives the same decisions.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { attempt, Failure } from "../../src/base/failure.js";
import { readText } from "../../src/base/files.js";
import { absolute, relativeTo } from "../../src/base/paths.js";
import { CONFIG_NAME } from "../../src/config/config.js";
import { decide } from "../../src/detect/decide.js";
import { readFacts } from "../../src/detect/read/read.js";
import { placeOfSite, textOf } from "../../src/formats/site.js";
import { WorkingTree } from "../../src/scan/working-tree.js";
import { formatVersion } from "../../src/version/version.js";
import { npm, readingOf, rootGroup } from "../support/facts.js";
import { filesIn, sandbox } from "../support/sandbox.js";

class UnsearchedTree extends WorkingTree {
  search(folder) {
    return this.find(folder, () => true);
  }
}

async function decisionsIn(root, Tree) {
  const reading = await readingOf(root, readText(absolute(root, CONFIG_NAME)), (scope) => new Tree(scope));
  const facts = await readFacts(reading, { root, start: root, configured: root }, rootGroup);
  const group = attempt(() => rootGroup(decide(facts))[0]);
  if (group instanceof Failure) return { failure: group.message };
  const shown = ({ site, verdict, code }) =>
    `${relativeTo(root, placeOfSite(site))} ${textOf(site)} ${verdict} ${code}`;
  return {
    version: formatVersion(group.version),
    source: group.source.code,
    taken: group.taken.map(shown),
    left: group.left.map(shown),
    warnings: group.warnings.toSorted(),
    complaints: group.complaints.length,
    problem: group.problem?.message,
  };
}

async function sameEitherWay(files) {
  const root = absolute(sandbox(files).folder);
  const searched = await decisionsIn(root, WorkingTree);
  expect(searched).toEqual(await decisionsIn(root, UnsearchedTree));
  return searched;
}

test.each(readdirSync("fixtures"))("the fixture %s", (name) => sameEitherWay(filesIn(`fixtures/${name}/before`)));

/** Each file lies where only the search can find it. */
async function isFoundEitherWay(_, version, path, text) {
  const found = await sameEitherWay({ "package.json": npm("widget", version), [path]: text });
  expect([...found.taken, ...found.left, ...found.warnings].join("\n")).toContain(path);
}

test.each([
  [
    "a split constant",
    "1.4.2",
    "src/a/b/c.h",
    "#define WIDGET_VERSION_MAJOR 1\n#define WIDGET_VERSION_MINOR 4\n#define WIDGET_VERSION_PATCH 2\n",
  ],
  [
    "a split constant in Go",
    "1.4.2",
    "a/b/c.go",
    "package b\nconst (\n\tVersionMajor = 1\n\tVersionMinor = 4\n\tVersionPatch = 2\n)\n",
  ],
  ["a tuple", "1.4.2", "a/b/c.py", "VERSION = (1, 4, 2)\n"],
  ["a tuple without spaces", "1.4.2", "a/b/c.py", "__version_info__ = (1,4,2)\n"],
  ["a marker", "1.4.2", "a/b/c.txt", "get 1.4.2 # autoversion:sync\n"],
  ["a stale marker", "1.4.2", "a/b/c.txt", "get 1.3.0 # autoversion:sync\n"],
  ["a counter that has counted on", "1.4.2", "a/b/c.go", 'const AutoVersion = "1.4.9"\n'],
  ["a stale Markdown tag", "1.4.2", "a/b/c.md", '<!--AUTOVERSION: "widget %"/widget-->\nGet widget 1.3.0 now.\n'],
  ["a padded version with a plain copy", "2026.03.1", "a/b/c.js", 'export const VERSION = "2026.3.1";\n'],
  ["a prerelease in Python's spelling", "1.4.2-rc.1", "a/b/c.py", 'VERSION = "1.4.2rc1"\n'],
])("%s", isFoundEitherWay);

test.each([
  ["a padded copy of a plain version", "2026.3.1", 'export const VERSION = "2026.03.1";\n'],
  ["a short copy", "1.4.0", 'export const VERSION = "1.4";\n'],
])("%s is no copy either way", async (_, version, text) => {
  const { taken, left } = await sameEitherWay({ "package.json": npm("widget", version), "a/b/c.js": text });
  expect([...taken, ...left].join("\n")).not.toContain("c.js");
});

test("with no version in any manifest, a constant is found wherever it lies", async () => {
  const files = {
    "a/b/c.js": 'export const APP_VERSION = "1.4.2";\n',
    "a/b/d.js": 'export const DRIVER_VERSION = "3.0";\n',
  };
  expect((await sameEitherWay(files)).taken.join("\n")).toContain("c.js");
});

test.each([
  ["a Makefile far down", "1.4.2", "a/b/Makefile", "VERSION = 1.4.2\n"],
  ["a split version in a Makefile", "1.4.2", "a/Makefile", "VERSION_MAJOR = 1\nVERSION_MINOR = 4\nVERSION_PATCH = 2\n"],
  [
    "a split version across the edge of what is read at once",
    "1.4.2",
    "a/b/c.h",
    `${" ".repeat(128 * 1024 - 25)}\n#define APP_VERSION_MAJOR 1\n#define APP_VERSION_MINOR 4\n#define APP_VERSION_PATCH 2\n`,
  ],
])("%s", isFoundEitherWay);
