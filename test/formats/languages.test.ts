// The manifests of .NET, of languages and of plug-ins. In each file, «old|new» marks what a bump changes.
import { expect, test } from "vitest";
import { decide } from "../../src/detect/decide.js";
import { groupAround } from "../../src/detect/select.js";
import { editsFor } from "../../src/release/edits.js";
import { parseVersion } from "../../src/version/version.js";
import { factsOf, npm, pathOf, ROOT } from "../support/facts.js";

const MOVES = "«1.2.3|1.3.0»";
const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));
const sideOf = (files, side) => mapTexts(files, (text) => text.replace(/«(.*?)\|(.*?)»/g, side));

async function bumped(files, version, more = {}) {
  const group = groupAround(decide(await factsOf({ files, ...more })), ROOT);
  const edits = editsFor({
    group,
    next: parseVersion(version),
    values: { previous: group.version, date: new Date(0) },
  });
  return mapTexts(files, (text, name) =>
    edits
      .filter(({ file }) => file.path === pathOf(name))
      .sort((a, b) => b.start - a.start)
      .reduce((edited, edit) => edited.slice(0, edit.start) + edit.new + edited.slice(edit.end), text),
  );
}

const project = (inside) => `<Project>${inside}</Project>`;
const versionGroup = (version) => `<PropertyGroup><Version>${version}</Version></PropertyGroup>`;
const extension = (version) => `{ "manifest_version": 3, "version": "${version}" }`;
const psd1 = (version, label) =>
  `@{\n ModuleVersion = '${version}'\n PrivateData = @{ PSData = @{ Prerelease = '${label}' } }\n}`;
const PLUGIN = `<?php\n/**\n * Plugin Name: Tidy Forms\n * Requires PHP: 1.2.3\n * Version: ${MOVES}\n */\ndefine('TIDY_FORMS_VERSION', '${MOVES}');\ndefine('TF_VERSION', '${MOVES}');\ndefine('TF_DB_VERSION', '1.2.3');\n`;

const PROJECTS = {
  "imported props, in a build folder too": {
    "Directory.Build.props": project('<Import Project="$(MSBuildThisFileDirectory)build\\version.props" />'),
    "build/version.props": project(versionGroup(MOVES)),
    "unused.props": project(versionGroup("1.2.3")),
  },
  "conditional groups": {
    "App.csproj": project(
      `<PropertyGroup Condition="'$(CI)' == ''"><Version>9.9.9</Version><VersionSuffix>dev</VersionSuffix></PropertyGroup><PropertyGroup><VersionPrefix>${MOVES}</VersionPrefix></PropertyGroup>`,
    ),
  },
  "AssemblyInfo.cs with a pinned assembly version, beside a template": {
    "App/Properties/AssemblyInfo.cs": `// [assembly: AssemblyFileVersion("1.2.3.0")]\n[assembly: AssemblyVersion("1.0.0.0")]\n[assembly: System.Reflection.AssemblyFileVersion ("${MOVES}.0")]\n`,
    "Tool/Properties/AssemblyInfo.cs": '[assembly: AssemblyVersion("1.0.0.0")]\n',
  },
  nuspec: {
    "a.nuspec": `<package><metadata><id>A</id><version>${MOVES}</version><dependencies><dependency id="B" version="1.2.3"/></dependencies></metadata></package>`,
  },
  psd1: {
    "A.psd1": `@{\n RequiredModules = @(@{ ModuleName = 'B'; ModuleVersion = '1.2.3' })\n ModuleVersion = '${MOVES}'\n}`,
  },
  "cabal and hpack": {
    "a.cabal": `cabal-version: 1.2.3\nName: a\nVersion:\n  ${MOVES}\n`,
    "package.yaml": `name: a\nversion: ${MOVES}\nlibrary:\n  source-dirs: src\n`,
  },
  julia: { "Project.toml": `name = "A"\nuuid = "1"\nversion = "${MOVES}"\n[compat]\nB = "1.2.3"\n` },
  gleam: { "gleam.toml": `name = "a"\nversion = "${MOVES}"\n` },
  zig: {
    "build.zig.zon": `.{\n .name = .a,\n .minimum_zig_version = "1.2.3",\n // .version = "1.2.3",\n .version = "${MOVES}",\n}`,
  },
  crystal: { "shard.yml": `name: a\nversion: ${MOVES}\ndependencies:\n  b:\n    version: 1.2.3\n` },
  leiningen: {
    "project.clj": `(defproject kit "${MOVES}"\n :dependencies [[kit/kit-core "${MOVES}"] [other "1.2.3"]])`,
    "core/project.clj": `(defproject kit/kit-core "${MOVES}"\n :profiles {:old {:dependencies [[kit "1.0.0"]]}})`,
  },
  sbt: {
    "version.sbt": `ThisBuild / version := "${MOVES}"\n`,
    "build.sbt": 'scalaVersion := "1.2.3"\nDocker / version := "1.2.3"\n',
  },
  erlang: { "src/a.app.src": `% {vsn, "1.2.3"}\n{application, a, [{vsn, "${MOVES}"}]}.` },
  "rpm, through a macro": {
    "a.spec": `%global upstream ${MOVES}\nName: a\nVersion: %{upstream}\n%description\n%changelog\n* Mon Jan 05 2026 A - 1.2.3-1\n`,
  },
  "a WordPress plug-in": {
    "tidy.php": PLUGIN,
    "readme.txt": `=== Tidy Forms ===\nStable tag: ${MOVES}\n\n== Changelog ==\nStable tag: 1.2.3\n`,
    "scaffold.php": "<?php\n$header = '\nPlugin Name: New\nVersion: 1.2.3\n';\n",
  },
  "a plug-in among many PHP files": {
    ...Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`inc/${index}.php`, "<?php\n"])),
    "tidy.php": PLUGIN,
  },
  "a WordPress theme": { "style.css": `/*\nTheme Name: Plain\nVersion: ${MOVES}\n*/\n` },
  obsidian: { "manifest.json": `{ "id": "a", "version": "${MOVES}", "minAppVersion": "1.2.3" }` },
  "home assistant": {
    "custom_components/a/manifest.json": `{ "domain": "a", "codeowners": [], "version": "${MOVES}" }`,
  },
  galaxy: { "galaxy.yml": `namespace: n\nname: a\nversion: ${MOVES}\n` },
  arduino: {
    "library.properties": `name=Big Blinker\nversion=${MOVES}\n`,
    "library.json": `{ "name": "BigBlinker", "version": "${MOVES}", "frameworks": "*" }`,
  },
  "scripts without an extension": {
    "bin/tool": `#!/usr/bin/env -S bash -e\nVERSION="${MOVES}"\n`,
    configure: "#! /bin/sh\n# Generated by GNU Autoconf.\nPACKAGE_VERSION='1.2.3'\n",
    NOTES: 'VERSION="1.2.3"\n',
  },
  "files that only share a name": {
    "package.json": npm("a", MOVES),
    "app.spec": "# Version\na = Analysis(['app.py'])\n",
    "galaxy.yml": "namespace: {{ a }\n: [",
    "library.json": '{ "version": "1.2.3", "books": [] }',
    "manifest.json": '{ "domain": {{ domain }} }',
    "db.props": "<Import",
    "Project.toml": 'version = "7.0.0"\n',
  },
};

test.each(Object.entries(PROJECTS))("%s", async (_, files) => {
  for (const newline of ["\n", "\r\n"]) {
    const marked = mapTexts(files, (text) => text.replaceAll("\n", newline));
    expect(await bumped(sideOf(marked, "$1"), "1.3.0")).toEqual(sideOf(marked, "$2"));
  }
});

test("a plug-in's file that is named moves with its constants", async () => {
  const files = { "tidy.php": PLUGIN };
  expect(await bumped(sideOf(files, "$1"), "1.3.0", { named: ["tidy.php"] })).toEqual(sideOf(files, "$2"));
});

test.each([
  ["2026.03.0", { "manifest.json": extension("«2025.12.4|2026.3.0»") }],
  ["1.3.0-rc1", { "A.psd1": psd1(MOVES, "«|rc1»") }],
  ["1.3.0-rc.1", { VERSION: "«1.2.3|1.3.0-rc.1»", "a.spec": `Name: a\nVersion: ${MOVES}\n` }],
])("%s is respelt", async (version, files) => {
  expect(await bumped(sideOf(files, "$1"), version)).toEqual(sideOf(files, "$2"));
});

test.each([
  ["1.2.65536", { "manifest.json": extension("1.2.3") }],
  ["1.2.65535", { "AssemblyInfo.cs": '[assembly: AssemblyVersion("1.2.3.0")]' }],
  ["1.3.0-rc.1", { "A.psd1": psd1("1.2.3", "") }],
  ["1.3.0-rc.1", { "a.cabal": "name: a\nversion: 1.2.3\n" }],
])("%s is refused where it cannot stand", async (version, files) => {
  await expect(bumped(files, version)).rejects.toThrow(/cannot be written here|only numbers can stand/);
});
