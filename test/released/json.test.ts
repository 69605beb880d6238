// Each field that a released version printed is still there, with its value. record.sh made these files.
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";
import { RELEASES } from "./releases.js";

const read = (name) => readFileSync(`test/released/${name}`, "utf8");
const calls = Array.from(read("calls.txt").matchAll(/^([\w-]+): (.*)$/gm), ([, name, script]) => [name, script]);

const recorded = RELEASES.flatMap((release) => calls.map((call) => [release, ...call])).filter(([release, name]) =>
  existsSync(`test/released/${release}/json/${name}.json`),
);

test.each(recorded)("what %s printed for %s keeps its fields", (release, name, script) => {
  const box = sandbox();
  box.run(read("project.sh"));
  const released = JSON.parse(read(`${release}/json/${name}.json`));
  const printed = JSON.parse(box.attempt(script).stdout);
  // The first release's diff lacks git's header lines; the rest of it must be the same.
  if (printed.diff && release === RELEASES[0]) printed.diff = printed.diff.replace(/^diff --git .*\n/gm, "");
  // Languages may be added, and extensions after those that a language had.
  const languageLike = ({ id, extensions }) => {
    const language = printed.find((now) => now.id === id);
    return { ...language, extensions: language.extensions.slice(0, extensions.length) };
  };
  const comparable = name === "lang" ? released.map(languageLike) : printed;
  expect(comparable).toMatchObject(released);
});
