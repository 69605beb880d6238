import { expect, test } from "vitest";
import { COMMIT, edit, madeBy, proveBumps, proveWith, STEPS } from "../support/installs.js";
import { sandbox } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

test.runIf(hasTool("bundle"))("two gems from `bundle gem`", () => {
  const create = (name: string) => `bundle gem ${name} </dev/null; rm -rf ${name}/.git`;
  const box = madeBy("bundle", `${create("kit_core")}; ${create("kit")}`);
  for (const name of ["kit_core", "kit"]) {
    // Bundler refuses a gemspec that is still to be filled in.
    edit(box, `${name}/${name}.gemspec`, /"TODO: .*"/g, '"https://example.com"');
  }
  edit(box, "kit/kit.gemspec", /# spec.add_dependency .*/, 'spec.add_dependency "kit_core", "~> 0.1.0"');
  box.write({ "kit/Gemfile": 'gemspec\ngem "kit_core", path: "../kit_core"\n' });
  box.run(`(cd kit; bundle lock --local); ${COMMIT}`);
  const judge = {
    accepts: "cd kit; BUNDLE_FROZEN=true bundle install --local; bundle lock --local",
    reads: `cd kit; bundle exec ruby -e 'puts Gem.loaded_specs["kit_core"].version'`,
    flags: "--package kit_core",
  };
  proveBumps(box, judge, [...STEPS["from 0.1.0"].slice(0, -1), ["pre rc", "1.0.1.rc.0"]]);
});

test.runIf(hasTool("bundle"))("frozen Bundler", () => {
  const gemspec = (name, more = "") =>
    `Gem::Specification.new do |s|\n  s.name = "${name}"\n  s.version = "1.2.3"\n  s.summary = "Sums"\n  s.authors = ["Test"]\n  ${more}\nend\n`;
  const files = {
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
  };
  const box = withTool("bundle", sandbox(files));
  const withEach = (command) =>
    `for file in Gemfile gemfiles/old.gemfile spec/dummy/Gemfile; do BUNDLE_GEMFILE=$file ${command}; done`;
  box.run(withEach("bundle lock --local"));
  const install = `${withEach("BUNDLE_FROZEN=true bundle install --local")}; ${withEach("bundle lock --local")}`;
  proveWith(box, install, ["patch", "minor", "set 2.0.0.beta.1", "set 2.0.0"]);
  expect(box.read("spec/dummy/Gemfile.lock")).toContain("tally-core (2.0.0)");
});
