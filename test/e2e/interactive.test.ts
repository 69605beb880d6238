import { describe, expect, test } from "vitest";
import { repository, sandbox } from "../support/sandbox.js";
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
    for (const text of ["1.2.4", "2.0.0", "+1.3.0", "Without package.json the version will drift"])
      expect(screen).toContain(text);
    expect([status, box.files()]).toEqual([0, { ...FILES, VERSION: "1.3.0\n" }]);
  });

  test("a mistyped version is asked again", async () => {
    const box = sandbox({ VERSION: "1.2.3\n" });
    const { status } = await converse(box, "autoversion -i", [
      ["another version", `\x1b[A${ENTER}`],
      ["Version:", `2.x${ENTER}`],
      [/is not a version.*Version:/s, `2.5.0${ENTER}`],
      ["Go from 1.2.3 to 2.5.0", ENTER],
    ]);
    expect([status, box.read("VERSION")]).toEqual([0, "2.5.0\n"]);
  });

  test("the step that the commits call for is preselected, and the menu takes release flags and files", async () => {
    const box = repository(FILES);
    box.run("git tag v1.2.3; git commit -q --allow-empty -m 'feat: more'");
    const { status } = await converse(box, "autoversion --commit -i VERSION", [
      ["another version", ENTER],
      ["Go from", ENTER],
    ]);
    expect([status, box.files(), box.status()]).toEqual([0, { ...FILES, VERSION: "1.3.0\n" }, ""]);
  });

  test("progress text is cleared before the menu", async () => {
    // A clock that leaps makes every scan a long one.
    const box = sandbox({ ...FILES, "a.go": "package a\n", "../leap.cjs": "let t = 0; Date.now = () => (t += 2000);" });
    const { screen } = await converse(box, "NODE_OPTIONS='-r ../leap.cjs' autoversion -i", [
      ["another version", CTRL_C],
    ]);
    expect(
      screen
        .split("files")
        .slice(1)
        .filter((rest) => !rest.startsWith("\r\x1b[K")),
    ).toEqual([]);
    if (!process.env.AUTOVERSION_PROGRAM) expect(screen).toContain("Searching");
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
