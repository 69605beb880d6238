// After a bump, each ecosystem's own tool accepts the workspace as it is. All packages are local, and all tools offline.
import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";

const runs = (command) => spawnSync("sh", ["-c", command]).status === 0;

/** The tool passes before the bump, and after each step, without changing a file. */
function proveWith(box, install, steps) {
  box.run(install);
  for (const step of steps) {
    box.run(`autoversion ${step}`);
    const bumped = box.files();
    box.run(install);
    expect(box.files()).toEqual(bumped);
  }
}

test.skipIf(!runs("cargo --version"))("cargo metadata --locked", () => {
  const crate = (folder, name, version, more = "") => ({
    [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${more}`,
    [`${folder}/src/lib.rs`]: "",
  });
  const outside = (folder, name, dependency) =>
    crate(folder, name, "0.0.0", `publish = false\n[workspace]\n[dependencies]\n${dependency}\n`);
  const box = sandbox({
    "Cargo.toml": `[workspace]\nresolver = "2"\nmembers = ["crates/*"]
[workspace.dependencies]\ntally-core = { path = "crates/core", version = "0.3" }
[patch.crates-io]\ntally-core = { path = "crates/core" }\n`,
    ...crate("crates/core", "tally-core", "0.3.1"),
    ...crate("crates/tally", "tally", "0.3.1", "[dependencies]\ntally-core.workspace = true\n"),
    ...crate("crates/cli", "tally-cli", "0.3.1", '[dependencies]\ntally-core = "=0.3.1"\n'),
    ...outside("tests/fuzz", "fuzz", 'tally = { path = "../../crates/tally" }'),
    ...outside("examples/a", "a", 'tally = { path = "../../crates/tally", version = "0.3" }'),
    ...outside(
      "examples/b",
      "b",
      'tally-core = "0.3.1"\n[patch.crates-io]\ntally-core = { path = "../../crates/core" }',
    ),
  });
  box.env.RUSTUP_HOME = process.env.RUSTUP_HOME ?? join(homedir(), ".rustup");
  const inEach = (command) => `for folder in . tests/fuzz examples/a examples/b; do (cd $folder; ${command}); done`;
  box.run(inEach("cargo generate-lockfile --offline"));
  proveWith(box, inEach("cargo metadata --locked --offline --format-version 1"), [
    "patch",
    "minor",
    "pre rc",
    "set 1.0.0",
  ]);
  expect(box.read("examples/b/Cargo.lock")).toContain('"1.0.0"');
});

test.skipIf(!runs("bundle --version"))("frozen Bundler", () => {
  const gemspec = (name, more = "") =>
    `Gem::Specification.new do |s|\n  s.name = "${name}"\n  s.version = "1.2.3"\n  s.summary = "Sums"\n  s.authors = ["Test"]\n  ${more}\nend\n`;
  const box = sandbox({
    "tally.gemspec": gemspec(
      "tally",
      `s.add_dependency "tally-core", "= 1.2.3"\n  s.add_dependency("tally-cli", "~> 1.2", ">= 1.2.3")\n  s.add_development_dependency "tally-check", "~> 1.0"`,
    ),
    "core/tally-core.gemspec": gemspec("tally-core"),
    "check/tally-check.gemspec": gemspec("tally-check"),
    "cli/tally-cli.gemspec": gemspec("tally-cli", 's.add_dependency "tally-core", s.version'),
    Gemfile: 'gemspec\ngem "tally-core", "1.2.3", path: "core"\ngem "tally-check", "~> 1.0", path: "check"\n',
    "gemfiles/old.gemfile": 'gem "tally", path: "../"\n',
    "spec/dummy/Gemfile": 'gem "tally", "~> 1.2.0", path: "../.."\n',
  });
  const withEach = (command) =>
    `for file in Gemfile gemfiles/old.gemfile spec/dummy/Gemfile; do BUNDLE_GEMFILE=$file ${command}; done`;
  box.run(withEach("bundle lock --local"));
  const install = `${withEach("BUNDLE_FROZEN=true bundle install --local")}; ${withEach("bundle lock --local")}`;
  proveWith(box, install, ["patch", "minor", "set 2.0.0.beta.1", "set 2.0.0"]);
  expect(box.read("spec/dummy/Gemfile.lock")).toContain("tally-core (2.0.0)");
});

test.skipIf(!runs("mvn --version"))("Maven's reactor", () => {
  const pom = (body) => `<project><modelVersion>4.0.0</modelVersion>\n${body}\n</project>\n`;
  const named = (name, version) =>
    `<groupId>test.tally</groupId><artifactId>${name}</artifactId>${version ? `<version>${version}</version>` : ""}`;
  const module = (name, more = "") =>
    pom(
      `<parent>${named("tally", "1.2.3")}</parent>\n<artifactId>${name}</artifactId><packaging>pom</packaging>\n${more}`,
    );
  const needs = (name, version) =>
    `<dependencies><dependency>${named(name, version)}<type>pom</type></dependency></dependencies>`;
  const box = sandbox({
    "pom.xml": pom(`${named("tally", "1.2.3")}<packaging>pom</packaging>
<modules><module>app</module><module>cli</module><module>api</module><module>core</module></modules>
<properties><core.version>1.2.3</core.version></properties>
<dependencyManagement>${needs("cli", "1.2.3")}</dependencyManagement>`),
    "app/pom.xml": module("app", needs("cli")),
    "cli/pom.xml": module("cli", needs("api", "[1.2.3]")),
    "api/pom.xml": module("api", needs("core", `\${core.version}`)),
    "core/pom.xml": module("core"),
  });
  // No plugin is needed for this. A module is built before another only if that one's requirement fits it.
  const inOrder = `mvn -o -B -Dmaven.repo.local="$HOME/m2" validate | grep -o 'Building [a-z]*' | xargs | grep 'core Building api Building cli Building app'`;
  proveWith(box, inOrder, ["patch", "set 2.0.0-SNAPSHOT"]);
});

test.skipIf(!runs("go version"))("go build with a read-only go.mod", () => {
  const module = (folder, name, more, code) => ({
    [`${folder}go.mod`]: `module example.com/${name}\n\ngo 1.18\n${more}`,
    [`${folder}main.go`]: code,
  });
  const requires = (name, path, version = "") =>
    `require (\n\texample.com/${name} v1.2.3 // local\n)\nreplace example.com/${name} ${version}=> ${path}\n`;
  const imports = (name) => `package lib\n\nimport _ "example.com/${name}"\n`;
  const box = sandbox({
    VERSION: "1.2.3\n",
    ...module("", "tally", "", "package tally\n"),
    ...module("sdk/", "tally/sdk", requires("tally", "../", "v1.2.3 "), imports("tally")),
    ...module("examples/a/", "a", requires("tally", "../.."), imports("tally")),
  });
  Object.assign(box.env, { GOPROXY: "off", GOFLAGS: "-mod=readonly", GOTOOLCHAIN: "local" });
  proveWith(box, "for folder in sdk examples/a; do (cd $folder; go build ./...); done", ["minor", "pre rc"]);
  expect(box.read("examples/a/go.mod")).toContain("tally v1.3.1-rc");
  expect(box.fail("autoversion major")).toContain("/v2");
});
