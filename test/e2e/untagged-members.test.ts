import { expect, test } from "vitest";
import { npm } from "../support/facts.js";
import { repository } from "../support/sandbox.js";

const TAGS = "git tag | xargs";
const workspace = () =>
  repository({
    "package.json": '{ "private": true, "workspaces": ["a", "b"] }',
    "a/package.json": npm("a", "1.0.0"),
    "b/package.json": npm("b", "2.0.0"),
  });

test("a package that goes without tags gets none for a release that others were tagged for", () => {
  const box = workspace();
  box.run("git tag a@1.0.0; autoversion patch --all --commit; git tag a@1.0.1");
  expect(box.run(`autoversion auto --all --tag -q; ${TAGS}`)).toBe("a@1.0.0 a@1.0.1");
});

test("a package's first release is finished together with the others", () => {
  const box = workspace();
  box.run("git tag a@1.0.0; autoversion patch --all --commit");
  expect(box.run(`autoversion auto --all --finish -q; ${TAGS}`)).toBe("a@1.0.0 a@1.0.1 b@2.0.1");
});

test("the tags of a deleted package are not the project's because they passed through its version", () => {
  const box = repository({ "package.json": npm("app", "1.0.0") });
  box.run("git tag old-v1.0.0; git tag old-v1.3.0; git tag other-v0.1.0");
  expect(box.run("autoversion patch --tag -q; git tag --points-at HEAD")).toBe("v1.0.1");
});
