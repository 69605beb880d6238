import { expect, test } from "vitest";
import { parseCommit, withoutReverted } from "../../src/release/conventional.js";

const hashOf = (index) => String(index).repeat(40);
const reverts = (subject, index) => `${subject}\n\nThis reverts commit ${hashOf(index)}.`;

/** Oldest first and numbered from 1. Each follows the one before, unless it names its parents. */
function standing(...history) {
  const commits = history.map((entry, index) => {
    const [message, parents = [index]] = typeof entry === "string" ? [entry] : entry;
    return parseCommit({ hash: hashOf(index + 1), parents: parents.map(hashOf), message, paths: [] });
  });
  return withoutReverted(commits.reverse())
    .map(({ hash }) => Number(hash[0]))
    .reverse();
}

test.each([
  ["Feat(io): read", { type: "feat", scope: "io", description: "read", breaking: [] }],
  ["fix!: drop it", { type: "fix", breaking: ["drop it"] }],
  ["fix: a\n\nBREAKING CHANGE:\nIt is gone.", { breaking: ["It is gone."] }],
  ["fix: a\r\n\r\nBREAKING-CHANGE: gone\r\n", { description: "a", breaking: ["gone"] }],
  ["fix: a\n\nBreaking changes are avoided.", { breaking: [] }],
  ['Revert "feat!: a"', { type: "revert", breaking: [] }],
  ['Reapply "feat: a"', { type: "feat", description: "a" }],
  ['Revert "Revert "feat: a""', { type: "feat", description: "a" }],
  ["", { description: "", breaking: [] }],
])("reads %j", (message, expected) => {
  expect(parseCommit({ hash: hashOf(1), parents: [], message, paths: [] })).toMatchObject(expected);
});

test.each([
  ["a revert", ["feat: a", "fix: b", reverts('Revert "feat: a"', 1)], [2]],
  ["a revert of a released commit", [reverts('Revert "feat: a"', 9)], [1]],
  ["a revert of a revert", ["feat: a", reverts('Revert "feat: a"', 1), reverts('Reapply "feat: a"', 2)], [1]],
  ["three reverts", ["feat: a", reverts("Revert", 1), reverts("Reapply", 2), reverts("Revert", 3)], []],
  ["a revert by subject", ["feat: a (#1)", 'Revert "feat: a (#1)" (#2)'], []],
  ["a revert of two commits", ["feat: a", "feat: b", reverts(reverts("revert: both", 1), 2)], []],
  ["a footer of hashes", ["feat: a", "feat: b", "revert: both\n\nRefs: 1111111, 2222222"], []],
  ["a hash that is only mentioned", ["feat: a", "revert: the cache\n\nNot needed since 1111111."], [1, 2]],
  ["a squash that also reverts", ["fix: a", reverts('feat: b (#2)\n\n* Revert "fix: a"', 1)], [2]],
  [
    "a revert of a merge",
    ["fix: a", ["feat: b", [1]], ["fix: c", [1]], ["Merge", [3, 2]], reverts("Revert", 4)],
    [1, 3],
  ],
])("what stands after %s", (_, history, expected) => {
  expect(standing(...history)).toEqual(expected);
});
