// What Cargo, RubyGems, Python, Maven, Helm and Autoconf accept, and where their manifests keep the version.
import { describe, expect, test } from "vitest";
import { compareVersions } from "../../src/version/compare.js";
import { parseVersion } from "../../src/version/version.js";
import { bump } from "../support/edits.js";
import { npm } from "../support/facts.js";

describe("Cargo", () => {
  const crates = (locked) => ({
    "Cargo.toml": '[package]\nname="demo"\nversion="1.2.3"\n[dependencies]\nold={package="demo",path="old"}',
    "old/Cargo.toml": '[package]\nname="demo"\nversion="0.9.0"',
    "Cargo.lock": `[[package]]\nname="demo"\nversion="0.9.0"\n[[package]]\nname="demo"\nversion="${locked}"\ndependencies=["demo 0.9.0"]`,
  });

  test.each(["1.2.3", "1.2.0"])("of two crates with one name, only the entry at %s moves", async (locked) => {
    expect(await bump(crates(locked), "patch")).toEqual(["Cargo.lock:6 1.2.4", "Cargo.toml:3 1.2.4"]);
  });

  test("a crate cannot take the version of its namesake", async () => {
    await expect(bump(crates("1.2.3"), "set 0.9.0")).rejects.toThrow("Cargo.lock:6: 0.9.0 cannot be written here");
  });
});

describe("RubyGems", () => {
  const gem = (version, more = {}) => ({
    "lynx.gemspec": `require_relative "lib/a/b/facts"\nGem::Specification.new do |s|\n  s.version = ${version}\nend`,
    ...more,
  });
  const lock = (...versions) => ({
    "Gemfile.lock": `PATH\n  specs:\n${versions.map((version) => `    lynx (${version})\n`).join("")}`,
  });

  test("a platform stays, and a bare pre has a letter", async () => {
    expect(await bump(gem('"1.2.3"', lock("1.2.3", "1.2.3-x86_64-linux")), "pre")).toEqual([
      "Gemfile.lock:3 1.2.4.rc.0",
      "Gemfile.lock:4 1.2.4.rc.0",
      "lynx.gemspec:3 1.2.4.rc.0",
    ]);
  });

  test("a prerelease with a hyphen keeps it, since the dotted form ranks lower", async () => {
    expect(await bump(gem('"1.0.0-beta.1"', lock("1.0.0.pre.beta.1")), "pre")).toEqual([
      "Gemfile.lock:3 1.0.0.pre.beta.2",
      "lynx.gemspec:3 1.0.0-beta.2",
    ]);
  });

  test.each(["1.3.0-0", "1.3.0.post1", "1!1.3.0"])("%s is refused", async (version) => {
    await expect(bump(gem('"1.2.3"'), `set ${version}`)).rejects.toThrow("RubyGems");
  });

  test.each(["Lynx::Meta::RELEASE", "Lynx::Meta::TAG.dup", '"#{::Lynx::Meta::TAG}"'])(
    "only the constant that %s names moves",
    async (expression) => {
      const facts =
        'module Lynx\n  module Wire\n    TAG = "1.2.3"\n  end\n\n  module Meta\n    TAG = RELEASE = "1.2.3"\n  end\nend';
      const files = gem(expression, {
        "lib/a/b/facts.rb": facts,
        "lib/lynx/version.rb": 'module Lynx\n  VERSION = "7.0.0"\nend',
        "spec/stub.rb": facts,
      });
      expect(await bump(files, "minor")).toEqual(["lib/a/b/facts.rb:7 1.3.0"]);
    },
  );

  test.each([
    ["VERSION", 'File.read(File.expand_path("../VERSION", __FILE__)).strip'],
    ["lib/lynx/VERSION", 'File.read(File.join(__dir__, "lib", "lynx", "VERSION")).chomp'],
  ])("a gemspec that reads %s has its version there", async (path, expression) => {
    const edits = await bump(gem(expression, { [path]: "1.2.3\n", ...lock("1.2.3") }), "pre");
    expect(edits).toEqual(["Gemfile.lock:3 1.2.4.rc.0", `${path}:1 1.2.4.rc.0`]);
  });
});

describe("Python beside npm", () => {
  const both = (semver, pep440 = semver) => ({
    "package.json": npm("demo", semver),
    "pyproject.toml": `[project]\nname="demo"\nversion="${pep440}"`,
  });

  test("a bare pre is a prerelease in both", async () => {
    expect(await bump(both("1.2.3"), "pre")).toEqual(["package.json:1 1.2.4-rc.0", "pyproject.toml:3 1.2.4rc0"]);
  });

  test("what Python would rank otherwise is refused", async () => {
    await expect(bump(both("1.2.3"), "set 1.2.4-1")).rejects.toThrow("post-release");
    await expect(bump(both("1.3.0-beta.1", "1.3.0b1"), "pre dev")).rejects.toThrow("Python does not rank");
  });
});

describe("Maven", () => {
  const coordinates = (version) => `<groupId>g</groupId><artifactId>demo</artifactId><version>${version}</version>`;
  const pom = (version, rest = "") => ({ "pom.xml": `<project>${coordinates(version)}\n${rest}</project>` });

  test.each([
    ["1.2.3", "pre", "1.2.4-rc.0"],
    ["1.2.3", "pre M", "1.2.4-M1"],
    ["1.3-rc9", "pre", "1.3-rc10"],
    ["1.3.0.CR1", "pre SNAPSHOT", "1.3.0-SNAPSHOT"],
    ["1.3-SNAPSHOT", "pre rc", "1.3-rc.0"],
    ["1.2.3.GA", "patch", "1.2.4.GA"],
    ["1.2.3-1", "patch", "1.2.4"],
    ["1.2.3-jre-SNAPSHOT", "release", "1.2.3-jre"],
  ])("%s, with `%s`, gives %s", async (current, command, next) => {
    expect(await bump(pom(current), command)).toEqual([`pom.xml:1 ${next}`]);
  });

  test.each([
    ["1.2.3", "pre dev"],
    ["1.3-rc2-SNAPSHOT", "pre beta"],
    ["1.3-SNAPSHOT", "build"],
    ["1.3-M2", "pre beta"],
  ])("%s refuses `%s`", async (current, command) => {
    await expect(bump(pom(current), command)).rejects.toThrow(/^Maven /);
  });

  test("qualifiers rank in Maven's order", () => {
    const order = "1-alpha1 1-b2 1-M1 1-CR2 1-rc10-SNAPSHOT 1-rc10 1-SNAPSHOT 1 1-sp1 1-jre 1-1".split(" ");
    const sorted = order.toReversed().sort((a, b) => compareVersions(parseVersion(a), parseVersion(b), "maven"));
    expect(sorted).toEqual(order);
  });

  test("the release tag moves, but no baseline and no other tag", async () => {
    const baseline = `<oldVersion><dependency>${coordinates("1.2.3")}</dependency></oldVersion>`;
    const build = `<build><plugins><plugin>${coordinates("1.2.3")}<configuration>${baseline}</configuration></plugin></plugins></build>`;
    const tagged = (tag) => pom("1.2.3", `<scm><tag>${tag}</tag></scm>\n${build}`);
    expect(await bump(tagged("demo-1.2.3"), "patch")).toEqual(["pom.xml:1 1.2.4", "pom.xml:2 1.2.4"]);
    expect(await bump(tagged("demo-11.2.3"), "patch")).toEqual(["pom.xml:1 1.2.4"]);
  });
});

test("Helm: a subchart's appVersion moves only if the chart was not fetched", async () => {
  const subchart = (name) => `name: ${name}\nversion: 4.0.0\nappVersion: 1.2.3`;
  const files = {
    "Chart.yaml":
      "name: demo\nversion: 1.2.3\ndependencies:\n- {name: theirs, repository: 'oci://example.com'}\n- {name: ours, repository: 'file://charts/ours'}",
    "charts/theirs/Chart.yaml": subchart("theirs"),
    "charts/ours/Chart.yaml": subchart("ours"),
  };
  expect(await bump(files, "patch")).toEqual(["Chart.yaml:2 1.2.4", "charts/ours/Chart.yaml:3 1.2.4"]);
});

test.each([
  [
    "m4_define([needs], [1.2.3])\nm4_define([own], [1.2.3])\nAC_INIT([d], [m4_join([-],m4_defn([own]),m4_defn([git]))])",
    ["configure.ac:2 1.3.0"],
  ],
  [
    "m4_define([d_major], 1)\nm4_define([d_minor], 2)\nm4_define([d_micro], 3)\nm4_define([all], [d_major.d_minor.d_micro])\nAC_INIT(d, all)",
    ["configure.ac:1 1", "configure.ac:2 3", "configure.ac:3 0"],
  ],
])("Autoconf: the macros behind AC_INIT hold the version, %#", async (text, edits) => {
  expect(await bump({ "configure.ac": text }, "minor")).toEqual(edits);
});

test("Autoconf: a macro with only the first numbers is not the version", async () => {
  const text = "m4_define([series], [1.2])\nAC_INIT([d], [series.3])";
  await expect(bump({ "configure.ac": text }, "minor")).rejects.toThrow("no version");
});
