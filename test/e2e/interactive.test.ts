import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";
import { converse, hasTerminal } from "../support/terminal.js";

const [DOWN, ENTER, CTRL_C] = ["\x1b[B", "\r", "\x03"];
const FILES = { VERSION: "1.2.3\n", "package.json": '{"version":"1.2.3"}\n' };

describe.runIf(hasTerminal)("in a terminal", () => {
  test("the menu shows each version, then the diff, and a file can be left out", async () => {
    const box = sandbox(FILES);
    const { status, screen } = await converse(box, "autoversion -i", [
      ["another version", DOWN + ENTER],
      ["Files to change", `${DOWN} ${ENTER}`],
      ["Go from 1.2.3 to 1.3.0", ENTER],
    ]);
    for (const text of ["1.2.4", "2.0.0", "+1.3.0"]) expect(screen).toContain(text);
    expect([status, box.files()]).toEqual([0, { ...FILES, VERSION: "1.3.0\n" }]);
  });

  test.each([
    ["Ctrl-C", CTRL_C],
    ["no", "n"],
  ])("%s at the confirmation changes nothing", async (_, keys) => {
    const box = sandbox(FILES);
    const { status } = await converse(box, "autoversion major --interactive", [
      ["Files to change", ENTER],
      ["Go from", keys],
    ]);
    expect([status, box.files()]).toEqual([1, FILES]);
  });
});

test("without a terminal it is an error", () => {
  expect(sandbox(FILES).fail("autoversion -i", 2)).toContain("needs a terminal");
});
