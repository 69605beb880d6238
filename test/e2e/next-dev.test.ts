// The development version that follows a release.
import { describe, expect, test } from "vitest";
import { hosted, manifest, onRemote, protect, resultOf, WORKSPACE, WORKSPACE_TAGS, work } from "../support/forge.js";

type Files = Record<string, string>;

const pom = (inside: string): string => `<project>\n${inside}\n</project>\n`;
const coordinates = (version: string): string =>
  `<groupId>org.demo</groupId><artifactId>demo</artifactId><version>${version}</version>`;
const npm = (version: string): Files => ({ "package.json": manifest("demo", version) });

const PROJECTS: [name: string, filesAt: (version: string) => Files, suffix: string][] = [
  ["Maven", (version) => ({ "pom.xml": pom(coordinates(version)) }), ".1-SNAPSHOT"],
  [
    "Maven with modules",
    (version) => ({
      "pom.xml": pom(`${coordinates(version)}<modules><module>api</module></modules>`),
      "api/pom.xml": pom(`<parent>${coordinates(version)}</parent><artifactId>api</artifactId>`),
    }),
    ".1-SNAPSHOT",
  ],
  ["Gradle", (version) => ({ "build.gradle": "", "gradle.properties": `version=${version}\n` }), ".1-SNAPSHOT"],
  [
    "sbt",
    (version) => ({ "build.sbt": 'name := "demo"\n', "version.sbt": `ThisBuild / version := "${version}"\n` }),
    ".1-SNAPSHOT",
  ],
  ["Python", (version) => ({ "pyproject.toml": `[project]\nname = "demo"\nversion = "${version}"\n` }), ".1.dev0"],
  ["R", (version) => ({ DESCRIPTION: `Package: demo\nVersion: ${version}\n` }), ".0.9000"],
  [
    "Cargo",
    (version) => ({
      "Cargo.toml": `[package]\nname = "demo"\nversion = "${version}"\n`,
      "Cargo.lock": `version = 3\n\n[[package]]\nname = "demo"\nversion = "${version}"\n`,
    }),
    ".1-dev",
  ],
  ["npm", npm, ".1-dev"],
];

test.each(PROJECTS)("%s goes through two cycles", (_, filesAt, suffix) => {
  const box = hosted(filesAt("1.0.0"), ["v1.0.0"]);
  const command = "autoversion auto --push --next-dev patch";
  for (const line of ["1.1", "1.2"]) {
    box.run(`${work(`feat: for ${line}`)}; ${command}`);
    expect(box.files()).toMatchObject(filesAt(line + suffix));
    for (const [path, text] of Object.entries(filesAt(`${line}.0`))) {
      expect(onRemote(box, `show v${line}.0:${path}`)).toBe(text.trimEnd());
    }
    expect(onRemote(box, `log --format=%s v${line}.0..main`)).toBe(`Start ${line}${suffix}`);
  }
  expect(resultOf(box, command).releases).toEqual([]);
  expect(onRemote(box, "tag")).toBe("v1.0.0\nv1.1.0\nv1.2.0");
  expect(box.status()).toBe("");
});

test.each([
  ["-SNAPSHOT", "-SNAPSHOT"],
  ["-dev.3", "-dev.0"],
])("a project that once had %s gets %s", (earlier, suffix) => {
  const box = hosted(npm(`1.0.0${earlier}`), []);
  box.run("autoversion release --tag; autoversion minor --next-dev minor");
  expect(box.files()).toEqual(npm(`1.2.0${suffix}`));
});

test("a prerelease returns to its SNAPSHOT, and elsewhere stays", () => {
  const after = (version: string): string =>
    hosted(npm(version), []).run("autoversion set 1.1.0-rc.1 --next-dev minor -q; autoversion get");
  expect([after("1.1.0-SNAPSHOT"), after("1.0.0")]).toEqual(["1.1.0-SNAPSHOT", "1.1.0-rc.1"]);
});

test("a beta may follow -dev, though it sorts below", () => {
  const box = hosted(npm("1.0.0"), ["v1.0.0"]);
  box.run(`autoversion minor --next-dev patch; ${work("fix: crash")}`);
  expect(resultOf(box, "autoversion auto --pre beta --tag")).toMatchObject({ new: "1.1.1-beta.0", warnings: [] });
  expect(resultOf(box, "autoversion auto --pre beta --tag").releases).toEqual([]);
});

test("the config's next-dev is for a run that tags, and --no-next-dev overrides it", () => {
  const box = hosted({ ...npm("1.0.0"), ".autoversion.toml": '[git]\nnext-dev = "minor"\n' }, ["v1.0.0"]);
  const after = (flags: string): string => box.run(`autoversion major -q ${flags}; autoversion get`);
  expect(["--commit", "--tag --no-next-dev", "--tag"].map(after)).toEqual(["2.0.0", "3.0.0", "4.1.0-dev"]);
});

test("a dry run names the steps and changes nothing", () => {
  const box = hosted(npm("1.0.0"), ["v1.0.0"]);
  const { steps } = resultOf(box, "autoversion minor --push --next-dev patch --dry-run");
  expect(steps).toMatchObject([{ type: "commit" }, { type: "tag" }, { message: "Start 1.1.1-dev" }, { type: "push" }]);
  expect(box.run("git describe --dirty")).toBe("v1.0.0");
});

test("the remote gets both commits and the tag or nothing, and a rerun adds no commit", () => {
  const box = hosted(npm("1.0.0"), ["v1.0.0"]);
  box.write({ "../remote.git/hooks/update": '#!/bin/sh\n[ "$1" != refs/heads/main ]\n' });
  const command = "autoversion minor --push --next-dev patch";
  box.fail(command);
  expect(onRemote(box, "tag")).toBe("v1.0.0");
  box.run(`rm ../remote.git/hooks/update; ${command}`);
  expect(onRemote(box, "log --format=%s main")).toBe("Start 1.1.1-dev\nRelease 1.1.0\nstart");
  expect(onRemote(box, "describe main^")).toBe("v1.1.0");
});

test("--finish leaves the config's next-dev out, so it pushes no branch", () => {
  const box = hosted({ ...npm("1.0.0"), ".autoversion.toml": '[git]\nnext-dev = "minor"\n' }, ["v1.0.0"]);
  box.run("autoversion minor --commit; git push -q");
  protect(box, "refs/heads/");
  box.run("autoversion auto --finish --push");
  expect(onRemote(box, "describe main")).toBe("v1.1.0");
});

test("a version that a file cannot hold is refused before the release", () => {
  const box = hosted({ "CMakeLists.txt": "project(demo VERSION 1.0.0)\n" }, ["v1.0.0"]);
  expect(box.fail("autoversion minor --next-dev patch")).toContain("only numbers");
  expect(box.run("git describe --dirty")).toBe("v1.0.0");
});

test("where the tags give the version, a warning says that nothing is opened", () => {
  const box = hosted({ "go.mod": "module example.com/demo\n" }, ["v1.0.0"]);
  expect(resultOf(box, "autoversion minor --next-dev patch").warnings.join()).toContain("--next-dev does nothing");
});

describe("in a workspace", () => {
  const command = "autoversion auto --all --next-dev patch";

  function afterOneCycle(files: Files = WORKSPACE): ReturnType<typeof hosted> {
    const box = hosted(files, WORKSPACE_TAGS);
    box.run(`${work("feat: search", "packages/core")}; ${command}`);
    return box;
  }

  test("each released package is opened, and requirements follow", () => {
    const box = afterOneCycle();
    expect(box.files()).toMatchObject({
      "packages/core/package.json": manifest("core", "1.1.1-dev"),
      "packages/app/package.json": manifest("app", "2.0.2-dev", { dependencies: { core: "1.1.1-dev" } }),
    });
    expect(resultOf(box, command).releases).toEqual([]);
  });

  test("a dependent leaves its development version", () => {
    const { releases } = resultOf(afterOneCycle(), `${work("feat: more", "packages/core")}; ${command}`);
    expect(releases.map(({ tag }) => tag)).toEqual(["core@1.2.0", "app@2.0.2"]);
  });

  test.each([
    ["", "core@1.1.1", "app@2.0.2"],
    ["--pre rc", "core@1.1.1-rc.0", "app@2.0.2-rc.0"],
  ])("`auto --all %s` also releases a package whose development version is required", (flags, core, app) => {
    const box = afterOneCycle();
    const { releases, warnings } = resultOf(box, `${work("fix: crash", "packages/app")}; ${command} ${flags}`);
    expect([releases.map(({ tag }) => tag), warnings]).toEqual([[app, core], []]);
    expect(JSON.parse(box.run(`git show ${app}:packages/app/package.json`)).dependencies.core).toBe(core.slice(5));
  });

  test.each(["workspace:*", "workspace:^"])(
    "a release of one package warns that %s stands for a development version",
    (range) => {
      const app = manifest("app", "2.0.0", { dependencies: { core: range } });
      const box = afterOneCycle({ ...WORKSPACE, "packages/app/package.json": app });
      const { warnings } = resultOf(box, "autoversion patch --package app --tag");
      expect(warnings.join()).toContain("requires core 1.1.1-dev, which is not released");
    },
  );

  test("a requirement for development only brings no release", () => {
    const app = manifest("app", "2.0.0", { devDependencies: { core: "1.0.0" } });
    const box = afterOneCycle({ ...WORKSPACE, "packages/app/package.json": app });
    const { releases, warnings } = resultOf(box, `${work("fix: crash", "packages/app")}; ${command}`);
    expect([releases.map(({ tag }) => tag), warnings]).toEqual([["app@2.0.1"], []]);
  });
});
