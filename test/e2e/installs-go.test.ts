import { expect, test } from "vitest";
import { madeBy, proveBumps, proveWith, STEPS } from "../support/installs.js";
import { sandbox } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

/** `cli` requires `core`, which is in the next folder. */
function modules(link: string) {
  const script = `(cd core; go mod init example.com/kit/core)
    (cd cli; go mod init example.com/kit/cli; go mod edit -require example.com/kit/core@v0.1.0 -replace example.com/kit/core=../core; go mod tidy)
    ${link}`;
  return madeBy("go", script, {
    "core/version.go": 'package core\n\nconst Version = "0.1.0"\n',
    "cli/main.go": 'package main\n\nimport "example.com/kit/core"\n\nfunc main() { println(core.Version) }\n',
  });
}

test.runIf(hasTool("go")).each([
  ["a replace", ""],
  ["a workspace", "go work init core cli"],
  ["a vendor folder", "(cd cli; go mod vendor)", "cli"],
  ["a workspace's vendor folder", "go work init core cli; go work vendor", "."],
])("modules from `go mod init`, with %s", (_, link, renewsIn) => {
  const judge = {
    renewsIn,
    accepts: "cd cli; go list -deps .; go mod tidy",
    reads: `cd cli; GOWORK=off go list -mod=mod -m -f '{{slice .Version 1}}' example.com/kit/core`,
    flags: "--package core",
  };
  proveBumps(modules(link), judge, STEPS["from 0.1.0"]);
});

test.runIf(hasTool("go"))("build metadata, which Go would have to look up, stays out of a require", () => {
  const box = modules("");
  box.attempt("autoversion set 0.2.0+b1 --package core");
  expect(box.run("cd cli; go list -m example.com/kit/core")).toMatch(/ v0\.[12]\.0 => /);
});

test.runIf(hasTool("go"))("go build with a read-only go.mod", () => {
  const module = (folder, name, more, code) => ({
    [`${folder}go.mod`]: `module example.com/${name}\n\ngo 1.18\n${more}`,
    [`${folder}main.go`]: code,
  });
  const requires = (name, path, version = "") =>
    `require (\n\texample.com/${name} v1.2.3 // local\n)\nreplace example.com/${name} ${version}=> ${path}\n`;
  const imports = (name) => `package lib\n\nimport _ "example.com/${name}"\n`;
  const files = {
    VERSION: "1.2.3\n",
    ...module("", "tally", "", "package tally\n"),
    ...module("sdk/", "tally/sdk", requires("tally", "../", "v1.2.3 "), imports("tally")),
    ...module("examples/a/", "a", requires("tally", "../.."), imports("tally")),
  };
  const box = withTool("go", sandbox(files));
  box.env.GOFLAGS = "-mod=readonly";
  proveWith(box, "for folder in sdk examples/a; do (cd $folder; go build ./...); done", ["minor", "pre rc"]);
  expect(box.read("examples/a/go.mod")).toContain("tally v1.3.1-rc");
  expect(box.fail("autoversion major")).toContain("/v2");
});
