// A counter that has been counted past the project's version.
import { expect, test } from "vitest";
import { counter, repository } from "../support/sandbox.js";

const project = (version, counted) => repository({ VERSION: version, "v.go": counter(counted) });

test("it stays ahead through a patch prerelease, and a later step takes it along", () => {
  const box = project("1.4.0", "1.4.3");
  box.run("autoversion patch --pre rc --tag");
  expect(box.run("autoversion check")).toMatch(/ahead.*v\.go|v\.go.*ahead/);
  box.run("autoversion minor --tag");
  expect(box.read("v.go")).toBe(counter("1.5.0"));
});

test.each([
  ["1.4.1-SNAPSHOT", "1.4.3-SNAPSHOT", "2.0.0"],
  ["1.4.1-rc.0", "1.4.1-rc.3", "2.0.0"],
  ["1.4.1-rc.0", "1.4.0", "1.4.0"],
  ["1.4.1-rc.0", "1.5.3", "1.5.3"],
])("in a project at %s, `set 2.0.0` takes a counter at %s to %s", (version, counted, expected) => {
  expect(project(version, counted).run("autoversion set 2.0.0 -q; cat v.go")).toBe(counter(expected).trim());
});

test.each([
  ["1.4.3", "patch --tag", "warning: v.go:1: the tag is for 1.4.1, but the counter shows 1.4.3"],
  ["1.4.3", "patch --commit", undefined],
  ["1.4.3", "minor --tag", undefined],
  ["1.4.1", "patch --tag", undefined],
  ["57", "patch --tag", undefined],
])("with a counter at %s, `%s` says %s", (counted, step, warning) => {
  const stderr = project("1.4.0", counted).fail(`autoversion ${step}`, 0);
  expect(/warning: [^,]*,[^,]*/.exec(stderr)?.[0]).toBe(warning);
});

test("`set` lowers a counter that alone states the version", () => {
  expect(repository({ "v.go": counter("1.4.3") }).run("autoversion set 1.0.0 -q; cat v.go")).toContain('"1.0.0"');
});
