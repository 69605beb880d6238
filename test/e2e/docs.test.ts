import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

test("check lists the versions that no tag covers, and warns of a search that matches nothing", () => {
  const text =
    '<!--AUTOVERSION: "Agent %"/agent "gone %"/ignore-->\nAgent 2.2.0 at 10.0.0.1 with 3.1.x.\n\nAgent 1.4.0-rc.1, TLS 1.2\n';
  expect(sandbox({ "a.markdown": text }).attempt("autoversion docs check")).toMatchObject({
    status: 1,
    stdout: "a.markdown:2  3.1.x\na.markdown:4  1.4.0-rc.1\n",
    stderr: expect.stringContaining('warning: a.markdown:1: the search "gone %" matches nothing'),
  });
});

test.each([
  '"Agent %"-->',
  '"Agent"/agent-->',
  '"Agent %"/agent',
  "-->",
  '"a %"/agent/shout-->',
  '"a %"/agent junk-->',
])("the tag %s is malformed", (rest) => {
  expect(sandbox({ "a.md": `\n<!--AUTOVERSION: ${rest}\n` }).fail("autoversion docs check")).toContain(
    "a.md:2: malformed",
  );
});

test("complain passes the check, and stops its own component only", () => {
  const text = '<!--AUTOVERSION: "not out yet"/agent/complain "Server %"/server-->\nIt is not out yet. Server 1.0.0\n';
  const box = sandbox({ "a.md": text, "package.json": '{"name":"agent","version":"1.0.0"}' });
  box.run("autoversion docs check; autoversion docs set server=2.0.0");
  expect(box.fail("autoversion docs set agent=2.0.0 server=3.0.0")).toContain("a.md:2  not out yet");
  expect(box.fail("autoversion patch")).toContain("a.md:2  not out yet");
  expect(box.read("a.md")).toBe(text.replace("1.0.0", "2.0.0"));
});

test("set refuses a name that no tag uses, and a text that is no version", () => {
  const box = sandbox({ "a.md": '<!--AUTOVERSION: "Agent %"/agent-->\nAgent 1.0.0\n' });
  expect(box.fail("autoversion docs set agnet=2.0.0")).toContain('Did you mean "agent"');
  expect(box.fail("autoversion docs set agent=soon", 2)).toContain("not a version");
});
