import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { filesIn, sandbox } from "../support/sandbox.js";

const fixtures = readdirSync("fixtures").map((name) => ({
  name,
  command: readFileSync(`fixtures/${name}/command`, "utf8").trim(),
  before: filesIn(`fixtures/${name}/before`),
  after: filesIn(`fixtures/${name}/after`),
}));

const mapped = (files, convert) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, convert(text)]));

test.each(fixtures)("$name", ({ command, before, after }) => {
  const box = sandbox(before);
  box.run(command);
  expect(box.files()).toEqual(after);
});

test.each(fixtures.filter(({ command }) => !command.includes("-C")))(
  "$name: the dry run's diff gives the same",
  ({ command, before, after }) => {
    const box = sandbox(before);
    box.run(`${command} --dry-run > ../diff`);
    expect(box.files()).toEqual(before);
    box.run("git apply ../diff");
    expect(box.files()).toEqual(after);
  },
);

test.each(fixtures)("$name: as Windows saves it, in UTF-16 with CRLF", ({ command, before, after }) => {
  const saved = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  const box = sandbox(mapped(before, saved));
  box.run(command);
  for (const [path, bytes] of Object.entries(mapped(after, saved))) {
    expect(readFileSync(box.path(path), "utf16le"), path).toBe(bytes.toString("utf16le"));
  }
});
