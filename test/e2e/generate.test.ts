import { expect, test } from "vitest";
import { BUILT_IN_TEMPLATES } from "../../src/commands/generate/built-in.js";
import { repository, sandbox } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

const DEMO = { "package.json": '{"name":"demo","version":"2.4.3"}' };

test.each([
  ["hex", "0x020403"],
  ["libtool", "24:23"],
  ["tuple", "(2, 4, 3)"],
  ["dict", '{"major": 2, "minor": 4, "patch": 3}'],
  ["web", "demo/2.4.3"],
  ["date", "2020-02-02"],
  ["{major}.{minor:02}", "2.04"],
])("get --format %s", (format, expected) => {
  expect(
    repository(DEMO).run(
      `GIT_COMMITTER_DATE=2020-02-02T12:00:00Z git tag -am x v2.4.3; autoversion get --format '${format}'`,
    ),
  ).toBe(expected);
});

const PRINTERS = {
  c: [
    "cc",
    `printf '#include <stdio.h>\\n#include "v.c"\\nint main(void){puts(VERSION_WEB);}' | cc -Wall -Werror -I. -xc -o ../a - && ../a`,
  ],
  h: [
    "cc",
    `printf '#include <stdio.h>\\n#include "v.h"\\nint main(void){puts(VERSION_WEB);}' | cc -Wall -Werror -I. -xc -o ../a - && ../a`,
  ],
  go: [
    "go",
    `printf 'package main\\nfunc main() { println(Web) }' > m.go; sed -i 's/^package .*/package main/' v.go; go run m.go v.go 2>&1`,
  ],
  json: ["node", "node -p 'require(\"./v.json\").web'"],
  lua: ["lua5.4", "lua5.4 -e 'print(require(\"v\").web)'"],
  m4: ["m4", "(echo 'm4_changequote([,])m4_define([dnl], m4_defn([m4_dnl]))dnl'; cat v.m4; echo VERSION_WEB) | m4 -P"],
  nim: ["nim", "printf 'import v\\necho Web' > m.nims; nim e --hints:off m.nims"],
  py: ["python3", "python3 -Bc 'import v; print(v.web)'"],
  rb: ["ruby", "ruby -r./v -e 'puts Demo::VERSION_WEB'"],
  ts: ["node", "cp v.ts v.mjs; node -e 'import(\"./v.mjs\").then((v) => console.log(v.VERSION_WEB))'"],
};

test.each(Object.keys(BUILT_IN_TEMPLATES))("the %s template follows a bump", (type) => {
  const box = sandbox(DEMO);
  box.run(`autoversion generate v.${type}; SOURCE_DATE_EPOCH=1800000000 autoversion minor`);
  for (const text of ["This is demo version 2.5.0 (2027-01-15)", "0x020500", "25:20", "demo/2.5.0"]) {
    expect(box.read(`v.${type}`)).toContain(text);
  }
});

for (const [type, [tool, script]] of Object.entries(PRINTERS)) {
  test.skipIf(!hasTool(tool))(`${tool} reads the ${type} template after a bump`, () => {
    const box = withTool(tool, sandbox(DEMO));
    box.run(`autoversion generate v.${type}; autoversion minor`);
    expect(box.run(script)).toBe("demo/2.5.0");
  });
}

test("a project with no version starts at 0.1.0, and the config keeps its comments", () => {
  const box = sandbox({ ".autoversion.toml": "# mine\n[git]\nsign = false" });
  box.run("autoversion generate src/version --name tool --shtool; autoversion patch");
  expect(box.read("src/version")).toContain("This is tool, Version 0.1.1 (05-Mar-2026)");
  expect(box.read(".autoversion.toml")).toBe(
    '# mine\n[git]\nsign = false\n\n[[file]]\npath = "src/version"\ntemplate = "text"\nname = "tool"\nshtool = true\n',
  );
});

test("get reads the identifying line from any file", () => {
  const box = sandbox({ "a.x": "/* This is Old Tool, Version 1.2.3 (05-Mar-2001) */" });
  expect(box.run("autoversion get a.x; autoversion get a.x --format date")).toBe("1.2.3\n2001-03-05");
});

test("a foreign or an edited file is never overwritten, and a deleted one comes back", () => {
  const box = sandbox({ ...DEMO, "mine.h": "// mine\n" });
  expect(box.fail("autoversion generate mine.h")).toContain("not overwritten");
  expect(box.fail("autoversion generate v.h; echo '// more' >> v.h; autoversion patch")).toContain(
    "v.h: autoversion did not generate it, or it was edited",
  );
  expect(box.files()).toMatchObject({ ...DEMO, "mine.h": "// mine\n" });
  expect(box.run("rm v.h; autoversion patch -q; autoversion get v.h")).toBe("2.4.4");
});

test("a template of one's own may extend another, use the time, and change", () => {
  const template = (word) =>
    `{% extends "py.jinja" %}{% block body %}${word} = "{{ filename|regexp("(\\\\w+)[.].*", "<\\\\1>") }} {{ tuple }} {{ micro }} {{ utcnow.strftime("%s") }}"\n{% endblock %}`;
  const path = "../home/.local/share/autoversion/templates/py.jinja";
  const box = sandbox({ ...DEMO, [path]: template("one") });
  box.run("autoversion generate v.py; SOURCE_DATE_EPOCH=5 autoversion patch");
  box.write({ [path]: template("two") }).run("SOURCE_DATE_EPOCH=7 autoversion patch");
  expect(box.read("v.py")).toMatch(/^# This is demo version 2\.4\.5 .*\ntwo = "<v> \(2, 4, 5\) 5 7"\n$/s);
});

test("counting, get and check render no template", () => {
  const box = sandbox({ ...DEMO, "t.jinja": "{{ magic }}" });
  box.run("autoversion generate v.txt --type t.jinja");
  box.write({ "t.jinja": "{{ broken(" });
  expect(box.run("autoversion -q; autoversion check -q; autoversion get")).toBe("2.4.3");
  expect(box.fail("autoversion patch")).toContain("t.jinja: the template failed");
});
