// What a bump learns from past releases. Each example gives a file's text at each version.
import { expect, test } from "vitest";
import { decide } from "../../src/detect/decide.js";
import { groupAround } from "../../src/detect/select.js";
import { factsOf, npm, placeIn, ROOT } from "../support/facts.js";

const VERSIONS = ["1.0.0", "1.1.0", "1.2.0"];

/** The learned lines after these versions. `filesAt` is also given the versions so far, newest first. */
async function learnedIn(filesAt, versions = VERSIONS) {
  const states = versions.map((version, index) => ({
    version,
    files: { "package.json": npm("demo", version), ...filesAt(version, versions.slice(0, index + 1).reverse()) },
  }));
  const { taken } = groupAround(
    decide(await factsOf({ files: states.at(-1).files, history: states.slice(0, -1) })),
    ROOT,
  );
  return taken
    .filter(({ code }) => code === "learned")
    .map(({ site, isFinal }) => placeIn(site) + (isFinal ? " final" : ""));
}

test.each([
  ["in full", (version) => `npx demo@${version}`],
  ["with a fourth zero", (version) => `AssemblyVersion("${version}.0")`],
  ["before a placeholder of another tool", (version) => `version: ${version}.{build}`],
  ["as major.minor in a link", (version) => `https://example.com/docs/${version.slice(0, 3)}/start`],
  ["beside a month that changes", (version) => `.TH demo 1 "${version < "1.2" ? "May" : "June"}" "demo ${version}"`],
])("a line that moved %s is learned", async (_, lineAt) => {
  expect(await learnedIn((version) => ({ "a.txt": `${lineAt(version)}\n` }))).toEqual(["a.txt:1"]);
});

test.each([
  ["a list that gains a line at the top", (_, all) => `hosts:\n${all.map((version) => `  - ${version}\n`).join("")}`],
  [
    "a list of the last two",
    (_, all) =>
      `supported:\n${all
        .slice(0, 2)
        .map((version) => `  - ${version}\n`)
        .join("")}`,
  ],
  ["a changelog that keeps only its last entry", (version) => `== Changelog ==\n\n= ${version} =\n* Fixes.\n`],
  ["a note on when something came", (version) => `The demo flag was added in ${version}.\n`],
  ["a list that grows within its line", (_, all) => `export default ${JSON.stringify(all)};\n`],
  ["a line that lags", (version) => `npx demo@${version === "1.2.0" ? "1.1.0" : version}\n`],
  ["an ignored line", (version) => `npx demo@${version} # autoversion:ignore\n`],
])("%s is not learned", async (_, textAt) => {
  expect(await learnedIn((...args) => ({ "a.txt": textAt(...args) }))).toEqual([]);
});

test("a new file with its neighbour's line is learned, and one with another line is not", async () => {
  const added = {
    "deploy/b.yaml": "image: shop:1.2.0\n",
    "deploy/c.yaml": "image: proxy:1.2.0\n",
    "kept/version-1.2.0/a.yaml": "image: shop:1.2.0\n",
  };
  const filesAt = (version) => ({ "deploy/a.yaml": `image: shop:${version}\n`, ...(version === "1.2.0" && added) });
  expect(await learnedIn(filesAt)).toEqual(["deploy/a.yaml:1", "deploy/b.yaml:1"]);
});

test.each([[["1.0.0", "1.1.0-SNAPSHOT", "1.1.0"]], [["1.0.0", "1.1.0-SNAPSHOT", "1.1.0", "1.2.0-SNAPSHOT"]]])(
  "after %j, a line that holds the last final version waits for the next",
  async (versions) => {
    const filesAt = (version, all) => ({
      "a.txt": `get demo:${all.find((each) => !each.includes("-"))}\n`,
      "b.txt": `build demo:${version}\n`,
    });
    expect(await learnedIn(filesAt, versions)).toEqual(["a.txt:1 final", "b.txt:1"]);
  },
);

test("a range that was left at a patch release is not learned", async () => {
  const filesAt = (version) => ({ "a.txt": `pod 'demo', '~> ${version.slice(0, 3)}.0'\n` });
  expect(await learnedIn(filesAt, ["1.0.0", "1.0.1", "1.1.0", "1.2.0"])).toEqual([]);
});
