// What else a bump has to move, or to warn of, for the project to install and build.
import { describe, expect, test } from "vitest";
import { repository, sandbox } from "../support/sandbox.js";

const json = JSON.stringify;
const warningsOf = (box, command) => box.fail(`autoversion ${command}`, 0).match(/^warning.*/gm) ?? [];

describe("Composer", () => {
  const packages = (range, repositories = [{ type: "path", url: "packages/*" }]) => ({
    "composer.json": json({ name: "kiln/app", version: "3.0.3", repositories, require: { "kiln/cli": "*" } }),
    "packages/cli/composer.json": json({ name: "kiln/cli", version: "0.2.0", require: { "kiln/core": range } }),
    "packages/core/composer.json": json({ name: "kiln/core", version: "1.4.0" }),
  });
  test.each([
    ["^1.4", "major", "^2.0"],
    ["~1.4@dev", "major", "~2.0@dev"],
    ["~1.4", "minor", "~1.4"],
    ["1.4.0", "patch", "1.4.1"],
    ["^1.4", "pre rc", "^1.4.1-rc.0"],
    ["^1.4@RC", "pre rc", "^1.4@RC"],
  ])("a path package's %s is, after a %s step, %s", (range, step, after) => {
    const box = sandbox(packages(range));
    box.run(`autoversion ${step} -p kiln/core`);
    expect(JSON.parse(box.read("packages/cli/composer.json")).require["kiln/core"]).toBe(after);
  });

  test.each([[[]], [[{ type: "path", url: "packages/*", options: { versions: { "kiln/core": "1.4.0" } } }]]])(
    "a requirement stays with the repositories %j",
    (repositories) => {
      const box = sandbox(packages("^1.4", repositories));
      box.run("autoversion major -p kiln/core");
      expect(box.read("packages/cli/composer.json")).toContain("^1.4");
    },
  );

  test("a lockfile is warned of, with the command that renews what is stale", () => {
    const lock = (...entries) => json({ "content-hash": "0", packages: entries }, undefined, 4);
    const box = sandbox({ ...packages("^1.4"), "composer.lock": lock() });
    expect(warningsOf(box, "patch")).toEqual([expect.stringMatching(/composer.lock .*`composer update --lock`/)]);
    expect(warningsOf(box, "patch composer.json")).toEqual([expect.stringContaining("composer.lock")]);
    expect(warningsOf(box, "patch -p kiln/core")).toEqual([]);
    box.write({ "composer.lock": lock({ name: "kiln/core", dist: { type: "path", url: "packages/core" } }) });
    expect(warningsOf(box, "patch -p kiln/core")).toEqual([expect.stringContaining("`composer update kiln/core`")]);
  });
});

describe("MSBuild", () => {
  const project = (...properties) => `<Project><PropertyGroup>${properties.join("")}</PropertyGroup></Project>`;
  const [version, prefix, suffix] = ["Version", "VersionPrefix", "VersionSuffix"].map(
    (key) => (value) => `<${key}>${value}</${key}>`,
  );
  test.each([
    ["2.0.0", "", project(version("1.0.0"), version("2.0.0"))],
    ["2.0.0-b", "", project(suffix("a"), prefix("2.0.0"), suffix("b"))],
    ["2.0.0", "", project("<version>2.0.0</version>")],
    ["2.0.0", version("1.0.0"), project(version("2.0.0"))],
    ["2.0.0-a", suffix("a"), project(prefix("2.0.0"))],
    ["2.0.0-a", prefix("1.0.0") + suffix("a"), project(prefix("2.0.0"))],
    ["2.0.0-b", suffix("a"), project(prefix("2.0.0"), suffix("b"))],
    ["2.0.0", suffix("a"), project(version("2.0.0"))],
    ["2.0.0", suffix("a"), project(prefix("2.0.0"), "<VersionSuffix />")],
    ["2.0.0", suffix("a"), project(prefix("2.0.0"), suffix("$(Label)"))],
    ["2.0.0-b", prefix("2.0.0"), project(suffix("b"))],
  ])("reads %s where Directory.Build.props has %j (%#)", (expected, props, text) => {
    const box = sandbox({ "Directory.Build.props": project(props), "Kiln.csproj": text });
    expect(box.run("autoversion check >/dev/null; autoversion get")).toBe(expected);
  });

  test("a suffix that the project's other files lack stays, and stops no step", () => {
    const props = project(suffix("dev"));
    const box = sandbox({ "Directory.Build.props": props, "Kiln.csproj": project(prefix("1.4.0")), VERSION: "1.4.0" });
    box.run("autoversion patch; autoversion check");
    expect(box.files()).toEqual({
      "Directory.Build.props": props,
      "Kiln.csproj": project(prefix("1.4.1")),
      VERSION: "1.4.1",
    });
  });

  test("a suffix in Directory.Build.props goes through a release and into the next", () => {
    const box = repository({
      "Directory.Build.props": project(suffix("beta.1")),
      "Kiln.csproj": project(prefix("1.4.0")),
    });
    box.run(
      "git tag v1.4.0-beta.1; autoversion pre --tag; autoversion release --tag; autoversion minor --pre rc --tag",
    );
    expect(box.run("autoversion tags | xargs")).toBe("v1.5.0-rc.0 v1.4.0 v1.4.0-beta.2 v1.4.0-beta.1");
    expect([box.read("Directory.Build.props"), box.status()]).toEqual([project(suffix("rc.0")), ""]);
    expect(box.run("autoversion auto --tag --quiet; git tag | wc -l")).toBe("4");
  });

  test.each(["1.4.0", "2.0.0"])("a suffix that is shared with a project at %s changes for both or neither", (other) => {
    const box = repository({
      "Directory.Build.props": project(suffix("beta.1")),
      "src/Directory.Build.props": '<Project><Import Project="../Directory.Build.props" /></Project>',
      "src/a/A.csproj": project(prefix("1.4.0")),
      "src/b/B.csproj": project(prefix(other)),
    });
    box.run(`git tag A-v1.4.0-beta.1; git tag B-v${other}-beta.1`);
    expect(box.fail("autoversion release -p A")).toContain("this prerelease is also that of B");
    expect(warningsOf(box, "minor src/a/A.csproj --dry-run")).toEqual([expect.stringContaining("adds -beta.1")]);
    expect(box.run("autoversion release --all --quiet; autoversion get -p B")).toBe(other);
  });

  test("a lockfile is warned of only where it holds a project's version", () => {
    const lock = (dependencies) =>
      json({ dependencies: { net8: { api: { type: "Project", dependencies }, core: { type: "Project" } } } });
    const box = sandbox({
      "Directory.Build.props": project(version("1.7.1")),
      "a/packages.lock.json": lock({ Core: "[1.7.1, )" }),
      "b/packages.lock.json": lock({ Core: "[1.7.1, )" }),
      "c/packages.lock.json": lock({ Other: "[1.7.1, )" }),
    });
    expect(warningsOf(box, "patch")).toEqual([
      "warning: a/packages.lock.json and 1 more are not edited; run `dotnet restore --force-evaluate` in the folder of each",
    ]);
  });
});

test.each([
  ["cli/vendor/modules.txt", "", "go mod vendor"],
  ["vendor/modules.txt", "## workspace\n", "go work vendor"],
])("Go's %s is warned of, and not edited", (path, head, command) => {
  const list = `${head}# example.com/core v1.4.0 => ../core\n`;
  const box = repository({
    "go.work": "use ./core\nuse ./cli\n",
    "core/go.mod": "module example.com/core\n",
    "core/version.go": 'package core\nconst Version = "1.4.0"\n',
    "cli/go.mod": "module example.com/cli\nrequire example.com/core v1.4.0\nreplace example.com/core => ../core\n",
    [path]: list,
  });
  box.run("git tag core/v1.4.0; git tag cli/v0.3.0");
  expect(warningsOf(box, "patch -p core")).toContain(
    `warning: ${path} is not edited; run \`${command}\` in its folder`,
  );
  expect(box.read(path)).toBe(list);
});

test.each([
  ["1.4.0+1", "build", "1.4.0+2"],
  ["1.4.0+1", "minor", "1.5.0+2"],
  ["^1.4.0+1", "minor", "^1.5.0"],
])("a Dart constraint %s, which only pubspec_overrides.yaml makes local, is after %s %s", (range, step, after) => {
  const box = sandbox({
    "core/pubspec.yaml": "name: core\nversion: 1.4.0+1\n",
    "app/pubspec.yaml": `name: app\nversion: 0.3.0\ndependencies:\n  core: ${range}\n`,
    "app/pubspec_overrides.yaml": "dependency_overrides:\n  core:\n    path: ../core\n",
  });
  box.run(`autoversion ${step} -p core`);
  expect(box.read("app/pubspec.yaml")).toContain(`core: ${after}\n`);
});

test("a Maven annotation processor from a sibling module moves", () => {
  const pom = (name, version, more = "") =>
    `<project><groupId>k</groupId><artifactId>${name}</artifactId><version>${version}</version>${more}</project>`;
  const path = "<path><groupId>k</groupId><artifactId>gen</artifactId><version>1.4.0</version></path>";
  const box = sandbox({
    "pom.xml": pom("top", "1.4.0", "<modules><module>gen</module><module>app</module></modules>"),
    "gen/pom.xml": pom("gen", "1.4.0"),
    "app/pom.xml": pom(
      "app",
      "1.4.0",
      `<configuration><annotationProcessorPaths>${path}</annotationProcessorPaths></configuration>`,
    ),
  });
  box.run("autoversion patch");
  expect(box.read("app/pom.xml")).not.toContain("1.4.0");
});

test.each([
  ["core ^>=1.4.0.0", "1.4.9.0", "1.5.0.0"],
  ["core:{a,b} (>= 1.4 && < 1.5)", "1.4.9.0", "1.5.0.0"],
  ["core:sub == 1.4.*", "1.4.9.0", "1.5.0.0"],
  ["core >=1 && <2 || ==3.0.0.0", "3.0.0.0", "2.0.0.0"],
  ["core <=1.4.0.1, hard-core ==1.4.0.0\n  -- core ==1.4.0.0", "1.4.0.1", "1.4.0.2"],
])("Cabal's %j admits %s, and is warned of at %s", (bound, admitted, outgrown) => {
  const box = sandbox({
    "core/core.cabal": "name: core\nversion: 1.4.0.0\n",
    "app/app.cabal": `name: app\nversion: 0.3.0\nlibrary\n  build-depends: base <5, ${bound}\n`,
  });
  expect(warningsOf(box, `set ${admitted} -p core --dry-run`)).toEqual([]);
  expect(warningsOf(box, `set ${outgrown} -p core`)[0]).toMatch(/app\.cabal:4: .* does not admit/);
});

test("a Cabal bound that a marker moves is not warned of", () => {
  const box = sandbox({
    "core.cabal": "name: core\nversion: 1.4.0\nexecutable a\n  build-depends: core == 1.4.0 -- autoversion:sync\n",
  });
  expect(warningsOf(box, "minor")).toEqual([]);
  expect(box.read("core.cabal")).toContain("== 1.5.0");
});

test.each([
  ['"~> 1.4", path: "../core"', '"~> 2.0", path: "../core"'],
  ['"== 1.4.0", in_umbrella: true', '"== 2.0.0", in_umbrella: true'],
  ['"~> 1.4"', '"~> 1.4"'],
])("Mix's {:core, %s} becomes %s", (before, after) => {
  const mix = (app, version, deps = "") => `def project, do: [app: :${app}, version: "${version}", deps: [${deps}]]\n`;
  const box = sandbox({
    "core/mix.exs": mix("core", "1.4.0"),
    "web/mix.exs": mix("web", "0.3.0", `{:core, ${before}}`),
  });
  box.run("autoversion major -p core");
  expect(box.read("web/mix.exs")).toBe(mix("web", "0.3.0", `{:core, ${after}}`));
});

test.each([
  ["0.1", 'path = ".."', "0.2", []],
  ["0.1", 'url = "elsewhere"', "0.1", []],
  ["0.0.9, 0.1", 'path = ".."', "0.0.9, 0.1", [expect.stringContaining("widen it by hand")]],
])("Julia's compat %j for a source with %s becomes %j", (before, source, after, warnings) => {
  const docs = (compat) => `[sources]\nKiln = { ${source} }\n[compat]\nKiln = "${compat}"\n`;
  const box = sandbox({
    "Project.toml": 'name = "Kiln"\nuuid = "1"\nversion = "0.1.0"\n',
    "docs/Project.toml": docs(before),
  });
  expect(warningsOf(box, "minor")).toEqual(warnings);
  expect(box.read("docs/Project.toml")).toBe(docs(after));
});

describe.each([
  ["snapcraft.yaml", "name: app\nversion: 1.2.0\nparts:\n\tapp: {}\n"],
  ["galaxy.yml", "namespace: a\nversion: 1.2.0\ntags: [\n"],
  ["Package.appxmanifest", '<Package><Identity Version="1.2.0.0"></Package>'],
  ["app.json", '{"expo":{"version":"1.2.0" "name":"a"}}'],
  ["manifest.json", '{"minAppVersion":"1.0.0" "version":"1.2.0"}'],
])("%s with a syntax error", (path, text) => {
  test("is named as the cause where nothing else has a version", () => {
    expect(sandbox({ [path]: text }).fail("autoversion minor")).toMatch(new RegExp(`${path}:\\d+: not valid`));
  });

  test("is named as the cause also where the call names it", () => {
    expect(sandbox({ [path]: text }).fail(`autoversion minor ${path}`)).toMatch(new RegExp(`${path}:\\d+: not valid`));
  });

  test("is warned of only if it holds the version", () => {
    const box = sandbox({ [path]: text, VERSION: "1.2.0" });
    expect(warningsOf(box, "minor")).toEqual([expect.stringContaining(`is not read: ${path}:`)]);
    expect(warningsOf(box, "minor")).toEqual([]);
  });
});

test.each(["patch", "patch VERSION app.json"])(
  "`%s` moves a marked line in an app.json that does not parse",
  (command) => {
    const box = sandbox({ VERSION: "1.2.0", "app.json": '{ "version": "1.2.0" // autoversion:sync\n {{ more }} }' });
    expect(warningsOf(box, command)).toEqual([]);
    expect(box.read("app.json")).toContain("1.2.1");
  },
);
