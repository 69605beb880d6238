import { expect, test } from "vitest";
import { CommitGraph } from "../../src/git/ranges.js";

/** Newest first, each as its hash and its parents' hashes. Those that start with one letter make the same change. */
function graphOf(lines, cutOff = []) {
  const commits = lines.map((line) => {
    const [hash, ...parents] = line.split(" ");
    return { hash, parents, authorTime: "0", message: hash[0], paths: [] };
  });
  return new CommitGraph(commits, commits[0].hash, new Set(cutOff));
}

const hashes = (commits) => commits.map(({ hash }) => hash).join(" ");
const PICKED = ["m x1 x2", "x1 b", "x2 a", "b a", "a"];

test("a range holds what the end has and the start lacks", () => {
  expect(hashes(graphOf(PICKED).between("b"))).toBe("m x1 x2");
  expect(hashes(graphOf(PICKED).between(undefined, "x2"))).toBe("x2 a");
});

test("a cherry-picked change is listed once", () => {
  expect(hashes(graphOf(PICKED).changesBetween("b"))).toBe("m x1");
});

test("a change is not listed if its copy was released", () => {
  expect(hashes(graphOf(PICKED).changesBetween("x2"))).toBe("m b");
});

test("alike commits in one line are no copies", () => {
  expect(hashes(graphOf(["x3 x2", "x2 x1", "x1"]).changesBetween("x1"))).toBe("x3 x2");
});

test("a shallow clone fails only for a range that reaches its cut", () => {
  expect(() => graphOf(["b a", "a"], ["a"]).changesBetween(undefined)).toThrow("shallow clone");
  expect(hashes(graphOf(["b a", "a"], ["a"]).changesBetween("a"))).toBe("b");
});
