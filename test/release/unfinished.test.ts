import { describe, expect, test } from "vitest";
import { leftBy, unfinishedIn } from "../../src/release/unfinished.js";
import { formatVersion } from "../../src/version/version.js";
import { app, projectOf, TODAY } from "../support/plans.js";
import { committed, elsewhere, set, tag, tagged } from "../support/timeline.js";

const FIRST = tagged("1.0.0");
const COMMITTED = [FIRST, committed("1.1.0")];
const TAGGED = [FIRST, tagged("1.1.0")];

/** What `find` gives after a history, such as `v1.1.0 committed c1`. */
async function foundAfter(history, isPushed, find) {
  const { groups, timelineOf } = await projectOf(app(history.findLast(({ to }) => to).to), history);
  const found = find(groups[0], { today: TODAY, timelineOf, isPushed: () => isPushed });
  return found.map(({ tags, begun }) => [...tags, begun.state, begun.commit].join(" ").trim()).join(", ");
}

describe("what a stopped `minor --push` has left", () => {
  const WRITTEN = [FIRST, set("1.1.0")];
  const [hasCommit, isUncommitted, isAtStart] = [true, true, true];
  const tagMade = { commit: "c1", done: ["commit", "tag"] };

  test.each([
    ["nothing before it has written", WRITTEN, { isWritten: false }, { isUncommitted }, ""],
    ["the written files", WRITTEN, {}, { isUncommitted }, "v1.1.0 written"],
    ["nothing once the files are restored", [FIRST], {}, {}, ""],
    ["nothing once its commit is reset", WRITTEN, { commit: "c1" }, { isUncommitted }, ""],
    ["nothing where its files are clean at the start", WRITTEN, {}, { isAtStart }, ""],
    ["its commit", COMMITTED, { commit: "c1" }, { hasCommit }, "v1.1.0 committed c1"],
    ["its commit after a count", [...COMMITTED, set("1.1.1")], { commit: "c1" }, { hasCommit }, "v1.1.0 committed c1"],
    ["nothing once its commit is reverted", [...COMMITTED, set("1.0.0")], { commit: "c1" }, { hasCommit }, ""],
    [
      "its commit, though its files are edited again",
      COMMITTED,
      { commit: "c1" },
      { hasCommit, isUncommitted },
      "v1.1.0 committed c1",
    ],
    [
      "nothing for a group that is gone",
      COMMITTED,
      { releases: [{ id: "gone", old: "1.0.0", new: "1.1.0", tags: [] }] },
      {},
      "",
    ],
    ["its commit after a rebase", COMMITTED, { commit: "gone" }, {}, "v1.1.0 committed c1"],
    ["a commit that it had no time to note", COMMITTED, { doing: "commit" }, {}, "v1.1.0 committed c1"],
    ["never someone else's commit", COMMITTED, {}, {}, "v1.1.0 committed"],
    ["its tag", TAGGED, tagMade, { hasCommit }, "v1.1.0 tagged c1"],
    ["nothing once its tag is deleted", COMMITTED, tagMade, { hasCommit }, ""],
    ["nothing after a later release", [...TAGGED, tagged("1.2.0")], tagMade, { hasCommit }, ""],
    ["nothing where another branch took the tag", [...COMMITTED, elsewhere("v1.1.0")], {}, { hasCommit }, ""],
    ["the hooks after its push", TAGGED, { done: ["tag", "push"] }, { hasCommit }, "v1.1.0 pushed c1"],
    ["nothing once it is pushed by hand", TAGGED, tagMade, { hasCommit, isPushed: true }, ""],
    [
      "the hooks after a push that it did not see end",
      TAGGED,
      { doing: "push" },
      { isPushed: true },
      "v1.1.0 pushed c1",
    ],
    ["with --tag, nothing once it is tagged by hand", TAGGED, { goal: "tag" }, { hasCommit }, ""],
    ["with --commit, nothing once it is committed by hand", COMMITTED, { goal: "commit" }, {}, ""],
    [
      "with --commit, the hooks after its commit",
      COMMITTED,
      { goal: "commit", commit: "c1" },
      { hasCommit },
      "v1.1.0 committed c1",
    ],
    ["without git steps, the hooks after the write", WRITTEN, { goal: undefined }, {}, "v1.1.0 written"],
  ])("%s", async (_, history, noted, seen, expected) => {
    const left = await foundAfter(history, seen.isPushed, (group, where) => {
      const releases = [{ id: group.id, old: "1.0.0", new: "1.1.0", tags: ["v1.1.0"] }];
      const record = { releases, goal: "push", isWritten: true, files: ["package.json"], done: [], ...noted };
      return leftBy({ record, ...seen }, [group], where);
    });
    expect(left).toBe(expected);
  });
});

describe("what git alone shows to be unfinished", () => {
  const ANNOTATED = [FIRST, { ...committed("1.1.0"), ...tag("v1.1.0", { isAnnotated: true }) }];
  const NO_TAGS = [committed("1.0.0"), committed("1.1.0")];
  const unpushed = { pushes: true, isPushed: false };

  test.each([
    [
      "release commits, oldest first",
      [...COMMITTED, committed("1.2.0")],
      {},
      "v1.1.0 committed c1, v1.2.0 committed c2",
    ],
    ["an annotated tag that the remote lacks", ANNOTATED, unpushed, "v1.1.0 tagged c1"],
    ["no tag in a run that does not push", ANNOTATED, { isPushed: false }, ""],
    ["no tag where the remote did not answer", ANNOTATED, { pushes: true }, ""],
    ["no lightweight tag", TAGGED, unpushed, ""],
    ["a lightweight tag with --finish", TAGGED, { ...unpushed, isFinishing: true }, "v1.1.0 tagged c1"],
    ["without tags, the last release commit", NO_TAGS, {}, "v1.1.0 committed c1"],
    ["without tags, none that a new release follows", NO_TAGS, { goesOn: true }, ""],
    ["without tags, that too with --finish", NO_TAGS, { goesOn: true, isFinishing: true }, "v1.1.0 committed c1"],
  ])("%s", async (_, history, wishes, expected) => {
    expect(await foundAfter(history, wishes.isPushed, (group, where) => unfinishedIn(group, where, wishes))).toBe(
      expected,
    );
  });
});

test("a release that is finished starts from the one before it", async () => {
  const { groups, timelineOf } = await projectOf(app("1.1.0"), COMMITTED);
  const [{ level, values }] = unfinishedIn(groups[0], { today: TODAY, timelineOf }, {});
  expect([level, formatVersion(values.previous)]).toEqual(["minor", "1.0.0"]);
});

test("a version that only tags hold still waits for its tag", async () => {
  const { groups, timelineOf } = await projectOf({ "go.mod": "module example.com/app\n" }, [tag("v1.0.0")]);
  const releases = [{ id: groups[0].id, old: "1.0.0", new: "1.1.0", tags: ["v1.1.0"] }];
  const record = { releases, goal: "tag", isWritten: true, files: [], done: [] };
  expect(leftBy({ record, isAtStart: true }, groups, { today: TODAY, timelineOf })).toMatchObject([
    { begun: { state: "written" } },
  ]);
});

test("a release with two tags is pushed only once both are", async () => {
  const { groups, timelineOf } = await projectOf(app("1.1.0"), [...TAGGED, tag("app@1.1.0")]);
  const releases = [{ id: groups[0].id, old: "1.0.0", new: "1.1.0", tags: ["v1.1.0", "app@1.1.0"] }];
  const record = { releases, goal: "push", isWritten: true, done: ["tag"] };
  const [{ begun }] = leftBy({ record }, groups, { today: TODAY, timelineOf, isPushed: (name) => name === "v1.1.0" });
  expect(begun).toMatchObject({ state: "tagged", tags: ["app@1.1.0", "v1.1.0"] });
});
