import { spawn } from "node:child_process";
import { describe, expect, test } from "vitest";
import { hasTool, sandbox } from "../support/sandbox.js";

const [DOWN, ENTER, CTRL_C] = ["\x1b[B", "\r", "\x03"];
const FILES = { VERSION: "1.2.3\n", "package.json": '{"version":"1.2.3"}\n' };

/** Runs a command in a pseudo-terminal, and types each answer once its prompt shows. */
function converse(box, command, dialogue) {
  const child = spawn("script", ["-qec", `stty cols 100 rows 40; ${command}`, "/dev/null"], {
    cwd: box.folder,
    env: { ...box.env, TERM: "xterm" },
  });
  const waiting = [...dialogue];
  let screen = "";
  child.stdout.on("data", (chunk) => {
    screen += chunk;
    if (waiting[0] && screen.includes(waiting[0][0])) child.stdin.write(waiting.shift()[1]);
  });
  return new Promise((resolve) => child.on("close", (status) => resolve({ status, screen })));
}

describe.runIf(process.platform === "linux" && hasTool("script"))("in a terminal", () => {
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
