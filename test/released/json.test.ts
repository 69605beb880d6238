// Each field that a released version printed is still there, with its value. record.sh made these files.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const read = (name) => readFileSync(`test/released/${name}`, "utf8");
const calls = Array.from(read("calls.txt").matchAll(/^([\w-]+): (.*)$/gm), ([, name, script]) => [name, script]);

test.each(calls)("the JSON of %s keeps its fields", (name, script) => {
  const box = sandbox();
  box.run(read("project.sh"));
  const released = JSON.parse(read(`7022f29/json/${name}.json`));
  const printed = JSON.parse(box.attempt(script).stdout);
  // A diff has since gained git's header lines; the rest of it must be the same.
  if (printed.diff) printed.diff = printed.diff.replace(/^diff --git .*\n/gm, "");
  // Languages may be added.
  const comparable = name === "lang" ? released.map(({ id }) => printed.find((now) => now.id === id)) : printed;
  expect(comparable).toMatchObject(released);
});
