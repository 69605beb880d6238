import { describe, expect, test } from "vitest";
import { mayBeLeftBehind, standingAmong } from "../../src/detect/timeline/standing.js";
import { elsewhere, tag, tagsIn } from "../support/timeline.js";

const namesBy = (choose, events) =>
  choose(tagsIn(events.map((event) => (typeof event === "string" ? tag(event) : event)))).map(({ name }) => name);

describe("the highest tag that stands", () => {
  const merged = tag("v2.0.0", { descendants: undefined });
  test.each([
    ["is on the branch", ["v1.0.0", elsewhere("v2.0.0")], "v1.0.0"],
    ["has the longer name, of two for one version", ["v1.0.0", "v1.0"], "v1.0.0"],
    ["outlasts one lower tag", ["v2.0.0", "v1.0.1"], "v2.0.0"],
    ["yields to two lower tags", ["v2.0.0", "v1.0.1", "v1.0.2"], "v1.0.2"],
    ["outlasts maintenance releases that were merged forward", [merged, "v1.0.1", "v1.0.2"], "v2.0.0"],
    ["yields by date to two tags of another name", [merged, "new-1.0.1", "new-1.0.2"], "new-1.0.2"],
    ["outlasts older tags of another name", ["old-1.0.1", "old-1.0.2", "v2.0.0"], "v2.0.0"],
    ["outlasts later tags for the same version", ["v2.0.0", "a2.0", "b2.0"], "v2.0.0"],
    ["yields to one final release, if it is a prerelease", ["v2.0.0-rc.1", "v1.0.1"], "v1.0.1"],
    [
      "outlasts tags of another name from the same second",
      ["v2.0.0", "a1.0.1", "a1.0.2"].map((name) => tag(name, { date: new Date(0) })),
      "v2.0.0",
    ],
    ["outlasts one lower prerelease", ["v2.0.0-rc.1", "v1.1.0-rc.1"], "v2.0.0-rc.1"],
  ])("%s", (_, events, name) => expect(namesBy(standingAmong, events)[0]).toBe(name));
});

describe("the tags that may be left behind", () => {
  const atOnce = (name) => tag(name, { date: new Date(0) });
  test.each([
    ["are those above the newest", ["v1.0.0", "v2.0.0", "v1.0.1"], ["v2.0.0"]],
    ["are none where the tags only rise", ["v1.0.0", "v2.0.0"], []],
    ["are on the branch", [elsewhere("v2.0.0"), "v1.0.1"], []],
    ["are not on the commit of the newest", [tag("v2.0.0", { commit: "c1" }), "v1.0.1"], []],
    ["are above the lowest of one second", ["v1.0.0", "v3.0.0", "v2.0.0"].map(atOnce), ["v2.0.0", "v3.0.0"]],
  ])("%s", (_, events, names) => expect(namesBy(mayBeLeftBehind, events)).toEqual(names));
});
