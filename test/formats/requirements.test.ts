// Requirements between local packages, and their copies in lockfiles, outside JavaScript.
import satisfies from "semver/functions/satisfies.js";
import { describe, expect, test } from "vitest";
import { textFile } from "../../src/base/text.js";
import {
  CARGO_RULES,
  COMPOSER_RULES,
  GEM_RULES,
  JULIA_RULES,
  MIX_RULES,
  NPM_RULES,
  PUB_RULES,
  PYTHON_RULES,
  requirementAt,
} from "../../src/formats/ecosystems/constraints.js";
import { readGoMod } from "../../src/formats/ecosystems/go.js";
import { parseVersion } from "../../src/version/version.js";
import { bump, groupOf } from "../support/edits.js";
import { placeIn } from "../support/facts.js";

const set = (files, version) => bump(files, `set ${version}`);

const taken = async (files) => (await groupOf(files)).taken.map(({ site }) => site);
const cautions = async (files) => (await taken(files)).flatMap(({ caution }) => caution ?? []).join("\n");
const needs = async (files) =>
  (await taken(files)).flatMap((site) => (site.need ? `${placeIn(site)} ${site.need} ${site.range}` : []));

const RULES = {
  npm: NPM_RULES,
  cargo: CARGO_RULES,
  python: PYTHON_RULES,
  gem: GEM_RULES,
  pub: PUB_RULES,
  composer: COMPOSER_RULES,
  mix: MIX_RULES,
  julia: JULIA_RULES,
};

test.each([
  ["python", "~=1.0", "1.9.0 1.3.0-rc.1", "2.0.0 2.0.0-rc.1"],
  ["python", "~=1.0.2", "1.0.9", "1.1.0 1.0.1"],
  ["python", ">=1.0rc1, <2, !=1.5.*", "1.0.0-rc.2 1.6.0", "1.5.2 2.0.0-rc.1"],
  ["python", "==1.2", "1.2.0", "1.2.1"],
  ["python", "==1.2.*", "1.2.7", "1.3.0"],
  ["python", "^0.0.3 || ~2.1", "0.0.3 2.1.5", "0.0.4 2.2.0"],
  ["gem", "~> 1.2", "1.9.0 1.3.0-beta.1", "2.0.0-beta.1"],
  ["gem", "~> 1", "1.9.0", "2.0.0"],
  ["gem", '">= 1", "< 2"', "2.0.0-beta.1", "2.0.0"],
  ["composer", "~1.2", "1.9.0", "2.0.0"],
  ["composer", "~1.2.3 || ^3.1", "1.2.9 3.9.0", "1.3.0 4.0.0"],
  ["composer", "1.0 - 1.4", "1.0.0 1.4.9", "1.5.0"],
  ["julia", "0.1.0 - 0.1.9, 2", "0.1.9 2.5.0", "0.1.10 0.2.0"],
  ["mix", "~> 1.4.0 or ~> 2.0", "1.4.9 2.9.0", "1.5.0 3.0.0"],
  ["mix", ">= 1.0.0 and < 1.5.0", "1.4.9", "1.5.0"],
  ["julia", "0.1", "0.1.9", "0.2.0"],
  ["julia", "0.0.3, 1.2, ~2.1", "0.0.3 1.9.0 2.1.5", "0.0.4 2.2.0"],
  ["pub", "^0.0.3", "0.0.9", "0.1.0"],
  ["pub", ">=1.0.0 <2.0.0", "1.1.0-dev.1", "2.0.0-dev.1"],
])("%s: %s admits %s, and not %s", (rules, text, admitted, refused) => {
  const [site] = requirementAt(textFile("/a", text), { start: 0, end: text.length }, RULES[rules], {});
  const admits = (version) => satisfies(version, site.range, { includePrerelease: site.admitsPrereleases });
  expect(`${admitted} ${refused}`.split(" ").filter(admits).join(" ")).toBe(admitted);
});

test.each([
  ["npm", "1.2", "short =1.2"],
  ["npm", ">= v1.2.3-rc.x", "semver >=1.2.3-rc.x"],
  ["npm", "^1.x", "text ^1.x"],
  ["npm", "1.2.3 - 2.0.0", "text 1.2.3 - 2.0.0"],
  ["npm", ">=1.0.0 ^1.2.0", "text >=1.0.0 ^1.2.0"],
  ["npm", "github:acme/v2", ""],
  ["cargo", "1.2.3", "semver ^1.2.3"],
  ["python", "==1.2", "pep440 =1.2.0"],
  ["gem", '~> 1.2", ">= 1.2.3', "short >=1.2.0 <2.0.0-0,gem >=1.2.3"],
  ["gem", "1.2.#{patch}", ""],
])("%s: %s is read as %j", (rules, text, read) => {
  const sites = requirementAt(textFile("/a", text), { start: 0, end: text.length }, RULES[rules], {});
  expect(sites.map(({ spans, range }) => `${spans[0].spelling} ${range}`).join()).toBe(read);
});

test("Cargo: a member needs what it takes from the workspace", async () => {
  const crate = (name, more = "") => `[package]\nname="${name}"\nversion="1.2.3"\n${more}`;
  const files = {
    "Cargo.toml": '[workspace]\nmembers=["*"]\n[workspace.dependencies]\na={path="a",version="1.2"}',
    "a/Cargo.toml": crate("a"),
    "b/Cargo.toml": crate("b", "[dependencies]\na.workspace=true"),
    "c/Cargo.toml": crate("c", '[dev-dependencies]\na={path="../a",version="1.1, <1.5"}\nb="1.2.3"'),
  };
  expect(await needs(files)).toEqual([
    "Cargo.toml:4 dev ^1.2",
    "b/Cargo.toml:5 runtime ^1.2",
    "c/Cargo.toml:5 dev ^1.1  <1.5",
  ]);
});

describe("Python", () => {
  const project = (name, version, more = "") => `[project]\nname="${name}"\nversion="${version}"\n${more}`;

  test("a pin moves in parentheses and in setup.cfg, and a range only when it has to", async () => {
    const files = {
      "pyproject.toml": project("demo", "1.2.3", '[tool.uv.workspace]\nmembers=["*"]'),
      "a/pyproject.toml": project("a", "0.1.0", 'dependencies=["Demo[x] (==1.2.3) ; os_name==\'nt\'",\n"demo~=1.0"]'),
      "b/setup.cfg":
        "[metadata]\nname=b\nversion=0.2\n[options]\ninstall_requires=\n  left==1.2.3\n  demo==1.2.3 # why",
    };
    expect(await set(files, "1.3.0rc1")).toEqual([
      "a/pyproject.toml:4 1.3.0rc1",
      "b/setup.cfg:7 1.3.0rc1",
      "pyproject.toml:3 1.3.0rc1",
    ]);
    expect(await set(files, "2.0.0")).toContain("a/pyproject.toml:5 2.0");
  });

  test("uv.lock's copy of a requirement moves only with its original", async () => {
    const files = (dependencies) => ({
      "pyproject.toml": project("demo", "1.2.3"),
      "app/pyproject.toml": project("app", "0.1.0", dependencies),
      "app/uv.lock": `[[package]]\nname="demo"\nversion="1.2.3"\nsource={editable = ".."}
[[package]]\nname="app"\nversion="0.1.0"\nsource={editable = "."}
[package.metadata]\nrequires-dist=[{name="demo",specifier=">=1.2.3"}]`,
    });
    expect(await set(files('dependencies=["demo >= 1.2.3"]'), "1.2.4")).toEqual([
      "app/pyproject.toml:4 1.2.4",
      "app/uv.lock:10 1.2.4",
      "app/uv.lock:3 1.2.4",
      "pyproject.toml:3 1.2.4",
    ]);
    expect(await set(files('dynamic=["dependencies"]'), "1.2.4")).toEqual([
      "app/uv.lock:3 1.2.4",
      "pyproject.toml:3 1.2.4",
    ]);
  });

  test("a constraint that Poetry has hashed moves with a warning", async () => {
    const files = {
      "pyproject.toml": project("demo", "1.2.3"),
      "app/pyproject.toml":
        '[tool.poetry]\nname="app"\nversion="0.1.0"\n[tool.poetry.dependencies]\ndemo="^1.2"\n[tool.poetry.group.dev.dependencies]\ndemo={path=".."}',
      "app/poetry.lock": '[[package]]\nname="demo"\nversion="1.2.3"\n[package.source]\ntype="directory"\nurl=".."',
    };
    expect(await set(files, "2.0.0")).toEqual([
      "app/poetry.lock:3 2.0.0",
      "app/pyproject.toml:5 2.0",
      "pyproject.toml:3 2.0.0",
    ]);
    expect(await cautions(files)).toContain("poetry lock");
  });
});

test("RubyGems: a pin stays where the lockfile takes the gem from a server, or in a fixture", async () => {
  const gemspec = (name, version, more = "") =>
    `Gem::Specification.new do |s|\ns.name="${name}"\ns.version="${version}"\n${more}\nend`;
  const pin = 's.add_dependency "demo", "1.2.3"';
  const files = {
    "demo.gemspec": gemspec("demo", "1.2.3"),
    "a/demo-a.gemspec": gemspec("demo-a", "0.1.0", pin),
    "b/demo-b.gemspec": gemspec("demo-b", "0.1.0", pin),
    "b/Gemfile.lock":
      "PATH\n  remote: .\n  specs:\n    demo-b (0.1.0)\n      demo (= 1.2.3)\n\nGEM\n  specs:\n    demo (1.2.3)\n",
    "spec/fixtures/c/demo-c.gemspec": gemspec("demo-c", "0.1.0", pin),
  };
  expect(await set(files, "1.2.4")).toEqual(["a/demo-a.gemspec:4 1.2.4", "demo.gemspec:3 1.2.4"]);
});

test("Dart: an example's override makes a dependency local, and its lockfile follows", async () => {
  const files = {
    "pubspec.yaml": "name: demo\nversion: 1.2.3+4",
    "example/pubspec.yaml":
      "name: a\ndependencies:\n  demo:\n    version: ^1.0.0\ndependency_overrides:\n  demo:\n    path: ..",
    "example/pubspec.lock":
      'packages:\n  demo:\n    description:\n      path: ".."\n    source: path\n    version: "1.2.3+4"',
  };
  expect(await set(files, "2.0.0")).toEqual([
    "example/pubspec.lock:6 2.0.0+5",
    "example/pubspec.yaml:4 2.0.0",
    "pubspec.yaml:2 2.0.0+5",
  ]);
});

test("Helm: a local subchart's pin and lock entry move, with a warning about the digest", async () => {
  const listed =
    "dependencies:\n- name: demo-a\n  version: 1.2.3\n  repository: file://charts/a\n- name: b\n  version: 1.2.3\n  repository: oci://b\n";
  const files = {
    "Chart.yaml": `${listed}name: demo\nversion: 1.2.3`,
    "Chart.lock": `${listed}digest: sha256:00`,
    "charts/a/Chart.yaml": "name: demo-a\nversion: 1.2.3",
  };
  expect(await set(files, "1.3.0")).toEqual([
    "Chart.lock:3 1.3.0",
    "Chart.yaml:3 1.3.0",
    "Chart.yaml:9 1.3.0",
    "charts/a/Chart.yaml:2 1.3.0",
  ]);
  expect(await cautions(files)).toContain("helm dependency update");
});

test("Maven: a module needs a sibling whose version its parent states", async () => {
  const named = (name) => `<groupId>g</groupId><artifactId>${name}</artifactId>`;
  const module = (name, more = "") =>
    `<project><parent>${named("top")}<version>1.2.3</version></parent><artifactId>${name}</artifactId>${more}</project>`;
  const files = {
    "pom.xml": `<project>${named("top")}<version>1.2.3</version><modules><module>a</module><module>b</module></modules>
<properties><a2>1.2.3</a2><other>1.2.3</other></properties></project>`,
    "a/pom.xml": module("a"),
    "b/pom.xml": module(
      "b",
      `<dependencies><dependency>${named("a")}<version>\${a2}</version></dependency></dependencies>`,
    ),
  };
  expect(await needs(files)).toEqual(["b/pom.xml:1 runtime =1.2.3", "pom.xml:2 dev =1.2.3"]);
});

describe("Go", () => {
  test.each([
    ["example.com/a", "1.9.0", undefined],
    ["example.com/a", "2.0.0", "example.com/a/v2"],
    ["example.com/a/v2", "2.1.0", undefined],
    ["example.com/a/v2", "3.0.0", "example.com/a/v3"],
    ["gopkg.in/a.v2", "2.1.0", undefined],
    ["gopkg.in/a.v2", "3.0.0", "gopkg.in/a.v3"],
  ])("%s at %s needs the new path %s", (path, version, wanted) => {
    const caution = readGoMod(textFile("/go.mod", `module ${path}\n`)).cautionAt(parseVersion(version));
    expect(/change it to (\S+)/.exec(caution ?? "")?.[1]).toBe(wanted);
  });

  test("a requirement moves only in a module that go.work uses", async () => {
    const requiring = (name) => `module x.io/${name}\nrequire x.io/demo v1.2.3\n`;
    const files = {
      VERSION: "1.2.3",
      "go.mod": "module x.io/demo\n",
      "go.work": "use (\n\t.\n\t./a\n)\n",
      "a/go.mod": requiring("a"),
      "b/go.mod": requiring("b"),
    };
    expect(await set(files, "1.3.0")).toEqual(["VERSION:1 1.3.0", "a/go.mod:2 1.3.0"]);
    expect(await cautions(files)).toContain("go mod tidy");
  });
});
