import { expect, test } from "vitest";
import { madeBy, proveBumps, proveWith, STEPS } from "../support/installs.js";
import { sandbox } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

test.runIf(hasTool("cargo"))("a workspace from `cargo new`", () => {
  const box = madeBy(
    "cargo",
    `cargo new --lib core --name kit-core; cargo new cli --name kit-cli
    cargo add --package kit-cli --path core; cargo generate-lockfile`,
    { "Cargo.toml": '[workspace]\nresolver = "2"\n' },
  );
  const accepts = "cargo metadata --locked --format-version 1";
  proveBumps(box, { accepts, reads: "cargo pkgid kit-core | sed 's/.*@//'" }, STEPS["from 0.1.0"]);
  expect(box.read("cli/Cargo.toml")).toContain('kit-core = { version = "1.0.1-rc.0"');
});

test.runIf(hasTool("cargo"))("cargo metadata --locked", () => {
  const crate = (folder, name, version, more = "") => ({
    [`${folder}/Cargo.toml`]: `[package]\nname = "${name}"\nversion = "${version}"\nedition = "2021"\n${more}`,
    [`${folder}/src/lib.rs`]: "",
  });
  const outside = (folder, name, dependency) =>
    crate(folder, name, "0.0.0", `publish = false\n[workspace]\n[dependencies]\n${dependency}\n`);
  const files = {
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
  };
  const box = withTool("cargo", sandbox(files));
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
