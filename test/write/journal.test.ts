import { expect, test } from "vitest";
import { counter, sandbox } from "../support/sandbox.js";

/** As format 1 has it on the disk: a write that turns the text "1" into "2". */
const entry = (path) => ({
  path,
  offset: 0,
  before: { size: 1, checksum: "8d23a8e1340ca71c", middle: "MQ==" },
  after: { size: 1, checksum: "36d7f664370cabd5", middle: "Mg==" },
});
const journal = (...paths) => JSON.stringify({ format: 1, files: paths.map(entry) });

test("an interrupted write is taken back, but never outside the project or in .git", () => {
  const box = sandbox({ done: "2", waiting: "1", "../outside": "2", "sub/.git/config": "2" });
  box.write({
    ".autoversion-journal.json": journal("done", "../outside", "link/outside", "sub/.git/config", "waiting"),
  });
  expect(box.fail("ln -s .. link; autoversion; rm link", 0)).toContain("done: put right");
  expect([box.files(), box.read("../outside")]).toEqual([{ done: "1", waiting: "1", "sub/.git/config": "2" }, "2"]);
});

test("a journal that was cut short is cleared away, and a dry run leaves it", () => {
  const box = sandbox({ "a.go": counter("1"), ".autoversion-journal.json": journal("a.go").slice(0, 30) });
  box.run("autoversion -n; test -e .autoversion-journal.json; autoversion");
  expect(box.files()).toEqual({ "a.go": counter("2") });
});

test("a newer format is not guessed at", () => {
  expect(sandbox({ ".autoversion-journal.json": '{"format":2}' }).fail("autoversion")).toContain("a newer autoversion");
});
