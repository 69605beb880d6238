// The manual's recipes, with real make.
import { readFileSync, statSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";
import { hasTool } from "../support/tools.js";

const [oneFile, severalFiles] = Array.from(
  readFileSync("docs/recipes.md", "utf8").matchAll(/^```make\n(.*?)^```/gms),
  (match) => match[1],
);

const printing = (head) => `${head}\n#include <stdio.h>\nint main(void) { printf("%d ", AUTOVERSION); return 0; }\n`;

/** Everything else is made older first, since a file system may keep only whole seconds. */
function edit(box, name) {
  for (const path of Object.keys(box.files()).map(box.path)) {
    const earlier = statSync(path).mtimeMs / 1000 - 60;
    utimesSync(path, earlier, earlier);
  }
  box.write({ [name]: `${box.read(name)}/* edited */\n` });
}

describe.runIf(hasTool("make", "cc"))("make", () => {
  test("one file counts once for each change", () => {
    const box = sandbox({ Makefile: oneFile, "main.c": printing("#define AUTOVERSION 41") });
    const build = "make -s; make --question; ./app";
    expect(box.run(build)).toBe("42");
    edit(box, "main.c");
    expect(box.run(build)).toBe("43");
  });

  test.each(["make", "make -j8"])("with two targets and a counted header, `%s` counts once for each change", (make) => {
    const box = sandbox({
      Makefile: severalFiles,
      "version.h": "#define AUTOVERSION 41\n",
      "app.c": printing('#include "version.h"'),
      "tool.c": printing('#include "version.h"'),
      "util.c": "int util;\n",
    });
    const build = `${make} -s; make --question; ${make} -s; ./app; ./tool`;
    expect(box.run(build)).toBe("42 42");
    edit(box, "util.c");
    expect(box.run(build)).toBe("43 43");
    edit(box, "version.h");
    expect(box.run(`${make} -s app; ${build}`)).toBe("44 44");
  });
});
