// One example for each row of the four tables, under the row's code. A new row needs a new entry here, and nothing else.
// An example is what `factsOf` takes, with `at` for the place that the row decides and `is` for its verdict.
import { describe, expect, test } from "vitest";
import { decide } from "../../src/detect/decide.js";
import { MEMBER_ROWS } from "../../src/detect/groups/members.js";
import { groupAround } from "../../src/detect/select.js";
import { SITE_ROWS } from "../../src/detect/sites/sites.js";
import { SOURCE_ROWS } from "../../src/detect/source/sources.js";
import { CONSTANT_ROWS } from "../../src/detect/survey/constants.js";
import { Survey } from "../../src/detect/survey/survey.js";
import { textOf } from "../../src/formats/site.js";
import { formatVersion } from "../../src/version/version.js";
import { factsOf, npm, pathOf, placeIn } from "../support/facts.js";

const V = "1.4.0";
const js = (version = V, name = "VERSION") => `export const ${name} = "${version}";\n`;
const dunder = (version = V) => `__version__ = "${version}"\n`;
const crate = (name, version) => `[package]\nname = "${name}"\nversion = "${version}"\n`;
const pyproject = (name) => `[project]\nname = "${name}"\ndynamic = ["version"]\n`;
const workspace = (more = {}) => JSON.stringify({ private: true, workspaces: ["packages/*"], ...more });
const bumpversion = (path) => `[bumpversion]\ncurrent_version = ${V}\n[bumpversion:file:${path}]\n`;
const rule = (path, search) => `[[file]]\npath = "${path}"\nsearch = "${search}"\n`;

/** The package `widget` at version V, with more files. */
const widget = (files, more) => ({ "package.json": npm("widget", V, more), ...files });
/** The same with one more file, whose first line the row decides. */
const inWidget = (path, text) => ({ files: widget({ [path]: text }), at: `${path}:1` });
/** A release before this one, at which that file had this text. */
const before = (path, text) => [{ version: "1.3.0", files: { [path]: text } }];

/** The same as a workspace, whose one member the row decides. */
const withMember = (files, version = V) => ({
  files: widget({ "a/package.json": npm("a", version), ...files }, { workspaces: ["a"] }),
  at: "a/package.json",
});

/** The same files at the tags v1.2.0 and v1.3.0, and then at one for V, with the version filled in. */
function provenBy(filesAt, last = V) {
  const atTags = [["1.2.0"], ["1.3.0"], [V, last]].map(([version, held = version]) => ({
    version,
    files: filesAt(held),
  }));
  return { files: filesAt(last), atTags, tags: atTags.map(({ version }) => `v${version}`) };
}
const described = (version) => ({ "app.desc": `(edition ${version})\n`, "package.json": npm("tools", "1.0.0") });

const lagging = {
  "lerna.json": JSON.stringify({ version: V }),
  "package.json": workspace(),
  "packages/a/package.json": npm("a", "1.2.0"),
};

const CONSTANTS = {
  "other-name": { ...inWidget("src/version.js", js(V, "NODE_VERSION")), is: "stranger" },
  "stand-in": { ...inWidget("src/version.js", js("0.0.0")), is: "stranger" },
  declared: {
    files: {
      "pyproject.toml": `${pyproject("widget")}[tool.hatch.version]\npath = "a/b/c.py"\n`,
      "a/b/c.py": dunder(),
    },
    at: "a/b/c.py:1",
    is: "clear",
  },
  "foreign-constant": { ...inWidget("test/version.js", js()), is: "stranger" },
  "class-constant": {
    ...inWidget("src/index.js", `export class Protocol {\n  static VERSION = "${V}";\n}\n`),
    at: "src/index.js:2",
    is: "stranger",
  },
  "interface-constant": { ...inWidget("src/protocol.js", js()), is: "stranger" },
  "script-constant": { ...inWidget("scripts/get-tool.sh", `VERSION="${V}"\n`), is: "stranger" },
  "clear-constant": { ...inWidget("src/version.js", js()), is: "clear" },
  "main-constant": { ...inWidget("src/index.js", js()), is: "main" },
  "far-constant": { ...inWidget("src/ui/footer/text.js", js()), is: "far" },
};

/** `at` lists the sites that give the version, which is V in every example. */
const SOURCES = {
  "from-release-manifest": {
    files: { ".release-please-manifest.json": `{ "tape": "${V}" }`, "tape/go.mod": "module example.com/tape\n" },
    in: "tape",
    at: [".release-please-manifest.json:1"],
  },
  "from-config": {
    files: { ".autoversion.toml": `version = "${V}"\n`, "package.json": npm("widget", V) },
    at: [".autoversion.toml:1"],
  },
  "from-tagged": {
    files: { "package.json": npm("site", "0.1.0"), "src/version.js": js() },
    tags: [`v${V}`],
    at: ["src/version.js:1"],
  },
  "from-manifest": { files: widget({ "src/version.js": js() }), at: ["package.json:1"] },
  "from-private-manifest": { files: widget({ "src/version.js": js() }, { private: true }), at: ["package.json:1"] },
  "from-clear-constant": {
    files: { "package.json": workspace(), "packages/a/package.json": npm("a", "0.4.0"), "version.py": dunder() },
    at: ["version.py:1"],
  },
  "from-tagged-package": {
    files: {
      "package.json": workspace(),
      "packages/core/package.json": npm("core", V),
      "packages/left/package.json": npm("left", "0.4.0"),
      "packages/right/package.json": npm("right", "0.4.0"),
    },
    tags: [`core@${V}`],
    // The root only stands for the package, which has its own reason.
    says: "from-tagged",
    at: ["packages/core/package.json:1"],
  },
  "from-workspace": {
    files: {
      "Cargo.toml": `${crate("tool", "9.0.0")}[workspace]\nmembers = ["core"]\n[workspace.package]\nversion = "${V}"\n`,
      "core/Cargo.toml": '[package]\nname = "core"\nversion.workspace = true\n',
    },
    in: "core",
    at: ["Cargo.toml:7"],
  },
  "from-new-module": {
    files: { "go.mod": "module example.com/widget\n", "sdk/go.mod": "module example.com/widget/sdk\n" },
    tags: [`v${V}`],
    in: "sdk",
    at: ["tag v0.0.0"],
    is: "0.0.0",
  },
  "from-namesake": {
    files: {
      "package.json": workspace(),
      "packages/shape/package.json": npm("shape", V),
      "packages/size/package.json": npm("@shape/size", "1.0.0"),
      "packages/smoke/package.json": npm("@shape/smoke", "1.0.0"),
    },
    at: ["packages/shape/package.json:1"],
  },
  "from-members": {
    files: {
      "package.json": workspace(),
      "packages/a/package.json": npm("a", "0.4.0"),
      "packages/b/package.json": npm("b", V),
      "packages/c/package.json": npm("c", V),
    },
    at: ["packages/b/package.json:1", "packages/c/package.json:1"],
  },
  "from-members-constants": {
    files: { "package.json": workspace(), "packages/a/package.json": npm("a"), "packages/a/version.js": js() },
    at: ["packages/a/version.js:1"],
  },
  "from-main-constant": {
    files: { "go.mod": "module example.com/widget\n", "main.go": `package main\nconst Version = "${V}"\n` },
    at: ["main.go:2"],
  },
  "from-counter": { files: { "main.go": `package main\nconst AutoVersion = "${V}"\n` }, at: ["main.go:2"] },
  "from-proven": { ...provenBy(described), at: ["app.desc:1"] },
  "from-stand-in-tags": { files: { "package.json": npm("widget", "0.0.0") }, tags: [`v${V}`], at: [`tag v${V}`] },
  "from-stand-in": { files: { "package.json": npm("widget", "0.0.0") }, at: ["package.json:1"], is: "0.0.0" },
  "from-rules": {
    files: { ".autoversion.toml": rule("notes.txt", "widget {version}"), "notes.txt": `widget ${V}\n` },
    at: ["notes.txt:1"],
  },
  "from-module-tags": {
    files: { "go.mod": "module example.com/widget\n", "web/package.json": npm("web", "0.4.0") },
    tags: [`v${V}`],
    at: [`tag v${V}`],
  },
  "from-package-below": { files: { "web/package.json": npm("web", V) }, tags: ["v0.1.0"], at: ["web/package.json:1"] },
  "from-tags": { files: { "src/ui/footer/text.js": js("0.4.0") }, tags: [`v${V}`, "v1.3.9"], at: [`tag v${V}`] },
  "from-far-constant": { files: { "src/ui/footer/text.js": js() }, at: ["src/ui/footer/text.js:1"] },
  "from-constant-below": {
    files: { "python/pyproject.toml": pyproject("widget"), "python/widget/__init__.py": dunder() },
    at: ["python/widget/__init__.py:1"],
  },
  "from-private-stand-in": {
    files: { "package.json": npm("widget", "0.0.0", { private: true }) },
    at: ["package.json:1"],
    is: "0.0.0",
  },
  "from-markers": {
    files: { "install.txt": `get widget ${V} # autoversion:sync\n` },
    named: ["install.txt"],
    at: ["install.txt:1"],
  },
};

/** `at` is the package's manifest, and `is` whether the package joins the project. */
const packageAt = (at, text, more) => ({ files: widget({ [at]: text }, more), at });
const MEMBERS = {
  "lags-by-tool": { files: lagging, at: "packages/a/package.json", is: true },
  "source-package": { files: widget(), at: "package.json", is: true },
  inherits: {
    files: {
      "Cargo.toml": `[workspace]\nmembers = ["core"]\n[workspace.package]\nversion = "${V}"\n`,
      "core/Cargo.toml": '[package]\nname = "core"\nversion.workspace = true\n',
    },
    at: "core/Cargo.toml",
    is: true,
  },
  "listed-together": { ...withMember({ ".autoversion.toml": 'groups = [["widget", "a"]]' }, "0.4.0"), is: true },
  "listed-apart": { ...withMember({ ".autoversion.toml": "groups = []" }), is: false },
  "tagged-together": {
    ...withMember(),
    tags: ["1.3.0", V].flatMap((version) =>
      ["widget", "a"].map((name) => ({ name: `${name}@${version}`, commit: version })),
    ),
    is: true,
  },
  "tagged-apart": { ...withMember(), tags: [`widget@${V}`, `a@${V}`], is: false },
  "other-bumper-package": {
    files: widget({ "ui/package.json": npm("panel", V), ".bumpversion.cfg": bumpversion("ui/package.json") }),
    at: "ui/package.json",
    is: true,
  },
  "foreign-package": { ...packageAt("examples/a/package.json", npm("widget-example", V)), is: false },
  "bare-part": { ...packageAt("go.mod", "module example.com/widget\n"), is: true },
  "stand-in-beside": {
    files: { "package.json": npm("widget", "0.0.0") },
    tags: [`v${V}`],
    at: "package.json",
    is: true,
  },
  "at-odds-with-tags": { ...provenBy(described), at: "package.json", is: false },
  "package-apart": {
    ...packageAt("cli/package.json", npm("widget-cli", V)),
    history: before("cli/package.json", npm("widget-cli", V)),
    is: false,
  },
  "shared-before": {
    ...packageAt("Cargo.toml", `${crate("native", "1.3.0")}publish = false\n`),
    history: before("Cargo.toml", crate("native", "1.3.0")),
    is: true,
  },
  "published-beside": { ...packageAt("Cargo.toml", crate("widget", "1.3.0")), tags: [`v${V}`], is: true },
  "other-version": { ...packageAt("cli/package.json", npm("widget-cli", "0.4.0")), is: false },
  "package-moved": {
    ...packageAt("other/package.json", npm("other", V)),
    history: before("other/package.json", npm("other", "1.3.0")),
    is: true,
  },
  "level-beside": { ...packageAt("Cargo.toml", `${crate("native", V)}publish = false\n`), is: true },
  "level-member": {
    ...packageAt("packages/a/package.json", npm("other", V), { workspaces: ["packages/*"] }),
    is: true,
  },
  "level-part": { ...packageAt("android/build.gradle", `version = "${V}"\n`), is: true },
  "related-name": { ...packageAt("cli/package.json", npm("widget-cli", V)), is: true },
  "unrelated-package": { ...packageAt("other/package.json", npm("other", V)), is: false },
};

/** Where a row leaves the explaining to another table, `says` is the code that the user sees. */
const pom = (body) => `<project>\n${body}\n</project>\n`;
const coordinates = `<groupId>org.demo</groupId><artifactId>widget</artifactId><version>${V}</version>`;
const SITES = {
  lagging: { files: lagging, at: "packages/a/package.json:1", is: "follows" },
  "extra-file": {
    files: widget({
      "release-please-config.json": JSON.stringify({ packages: { ".": { "extra-files": ["notes.txt"] } } }),
      "notes.txt": "Get 1.2.0 # x-release-please-version\n",
    }),
    at: "notes.txt:1",
    is: "follows",
  },
  ignored: { ...inWidget("src/version.js", `export const VERSION = "${V}"; // autoversion:ignore\n`), is: "left" },
  source: { files: { "src/index.js": js() }, at: "src/index.js:1", is: "must-match", says: "from-main-constant" },
  rule: {
    files: widget({ ".autoversion.toml": rule("notes.txt", "widget {version}"), "notes.txt": "widget 1.3.0\n" }),
    at: "notes.txt:1",
    is: "must-match",
  },
  generated: {
    files: widget({
      ".autoversion.toml": '[[file]]\npath = "version.h"\ntemplate = "h"\n',
      "version.h": "/* This is widget version 1.3.0 (2026-03-05) */\n",
    }),
    at: "version.h:1",
    is: "must-match",
  },
  "docs-tag": {
    ...inWidget("README.md", '<!--AUTOVERSION: "widget %"/widget-->\nInstall widget 1.3.0 today.\n'),
    at: "README.md:2",
    is: "follows",
  },
  field: { ...inWidget("cli/package.json", npm("widget-cli", V)), is: "must-match", says: "related-name" },
  lock: { ...inWidget("package-lock.json", npm("widget", "1.3.0", { lockfileVersion: 1 })), is: "follows" },
  "other-suffix": {
    files: {
      VERSION: V,
      "Widget.csproj": `<Project><PropertyGroup><VersionPrefix>${V}</VersionPrefix></PropertyGroup></Project>`,
      "Directory.Build.props": "<Project><PropertyGroup><VersionSuffix>dev</VersionSuffix></PropertyGroup></Project>",
    },
    at: "Directory.Build.props:1",
    is: "left",
  },
  reference: {
    files: {
      "pom.xml": pom(`${coordinates}<modules><module>core</module></modules>`),
      "core/pom.xml": pom(`<parent>${coordinates}</parent><artifactId>core</artifactId>`),
    },
    at: "core/pom.xml:2",
    is: "must-match",
  },
  requirement: {
    files: widget(
      { "packages/a/package.json": npm("a", undefined, { dependencies: { widget: `^${V}` } }) },
      { workspaces: ["packages/*"] },
    ),
    at: "packages/a/package.json:1",
    is: "stays-in-range",
  },
  "build-number": {
    files: { "build.gradle": `android {\n  defaultConfig {\n    versionCode 7\n    versionName "${V}"\n  }\n}\n` },
    at: "build.gradle:3",
    is: "follows",
  },
  "constant-apart": { ...inWidget("src/version.js", js()), history: before("src/version.js", js()), is: "left" },
  "binding-constant": { ...inWidget("src/version.js", js("1.3.0")), is: "must-match", says: "clear-constant" },
  "other-value": { ...inWidget("install.txt", "get 1.4 # autoversion:sync\n"), is: "left" },
  marker: { ...inWidget("install.txt", `get widget ${V} # autoversion:sync\n`), is: "moves-if-equal" },
  "other-bumper": {
    files: widget({ "install.txt": `get ${V}\n`, ".bumpversion.cfg": bumpversion("install.txt") }),
    at: "install.txt:1",
    is: "moves-if-equal",
  },
  counter: { ...inWidget("main.go", 'const AutoVersion = "1.4.7"\n'), is: "moves-if-equal" },
  constant: { ...inWidget("src/index.js", js()), is: "moves-if-equal", says: "main-constant" },
  learned: {
    ...inWidget("README.md", `npx widget@${V}\n`),
    history: before("README.md", "npx widget@1.3.0\n"),
    is: "follows",
  },
  "kept-stand-in": {
    files: { "package.json": npm("widget", "0.0.0") },
    tags: [`v${V}`],
    at: "package.json:1",
    is: "stand-in",
  },
  proven: { ...provenBy(described, "1.3.0"), at: "app.desc:1", is: "follows" },
  "names-last-release": {
    files: { "package.json": npm("widget", "1.5.0-dev"), "CITATION.cff": `version: ${V}\n` },
    history: [{ version: V, isTagged: true, files: { "CITATION.cff": `version: ${V}\n` } }],
    at: "CITATION.cff:1",
    is: "follows",
  },
  "tagged-field": {
    ...inWidget("addon.json", npm("widget", V)),
    tags: [`v${V}`],
    history: [{ version: V, isTagged: true, files: { "addon.json": npm("widget", V) } }],
    is: "moves-if-equal",
  },
  "awaits-final": {
    files: {
      ".autoversion.toml": `${rule("README.md", "widget@{version}")}final = true\n`,
      "package.json": npm("widget", "1.5.0-rc.1"),
      "README.md": `npx widget@${V}\n`,
    },
    at: "README.md:1",
    is: "follows",
  },
  "constant-moved": {
    ...inWidget("src/protocol.js", js()),
    // With a rule, no line is learned.
    files: widget({ "src/protocol.js": js(), ".autoversion.toml": rule("a.txt", "v{version}"), "a.txt": `v${V}` }),
    history: before("src/protocol.js", js("1.3.0")),
    is: "moves-if-equal",
  },
  "stranger-constant": { ...inWidget("src/protocol.js", js()), is: "left", says: "interface-constant" },
  "other-package": { ...inWidget("other/package.json", npm("other", V)), is: "left", says: "unrelated-package" },
  "template-value": {
    files: widget(
      {
        "android/app/build.gradle": `apply plugin: 'com.android.application'\nandroid { defaultConfig {\nversionName "1.0"\n} }`,
      },
      { dependencies: { "react-native": "0.74.0" } },
    ),
    at: "android/app/build.gradle:3",
    is: "left",
  },
  unshipped: {
    ...inWidget("Old.props", `<Project><PropertyGroup><Version>${V}</Version></PropertyGroup></Project>`),
    is: "left",
  },
  "lone-number": { ...inWidget("Shared.xcconfig", "CURRENT_PROJECT_VERSION = 7\n"), is: "left" },
  record: { ...inWidget("CHANGELOG.md", `## ${V}\n`), is: "left" },
  "foreign-file": { ...inWidget("test/expected.txt", `widget ${V}\n`), is: "left" },
  "repeats-version": {
    files: {
      "Widget.csproj": `<Project><PropertyGroup>\n<Version>${V}</Version>\n<FileVersion>${V}</FileVersion>\n</PropertyGroup></Project>\n`,
    },
    at: "Widget.csproj:3",
    is: "moves-if-equal",
  },
  mention: { ...inWidget("notes.txt", `Built with toolkit ${V} here.\n`), is: "left" },
};

const projectOf = async (example) => groupAround(decide(await factsOf(example)), pathOf(example.in ?? "."));

function testTable(name, rows, examples, check) {
  describe(name, () => {
    for (const [code, example] of Object.entries(examples)) test(code, () => check(code, example));

    test("every row has an example, and every example a row", () => {
      expect(Object.keys(examples).sort()).toEqual(rows.map(({ code }) => code).sort());
    });
  });
}

testTable("CONSTANT_ROWS", CONSTANT_ROWS, CONSTANTS, async (code, example) => {
  const { constants } = new Survey(await factsOf(example));
  expect(constants.map(({ site, row }) => [placeIn(site), row.code, row.verdict])).toEqual([
    [example.at, code, example.is],
  ]);
});

testTable("SOURCE_ROWS", SOURCE_ROWS, SOURCES, async (code, example) => {
  const { source, version } = await projectOf(example);
  const places = source.sites.map((site) => (site.seen === "tag" ? `tag v${textOf(site)}` : placeIn(site)));
  expect([source.code, places, formatVersion(version)]).toEqual([example.says ?? code, example.at, example.is ?? V]);
});

testTable("MEMBER_ROWS", MEMBER_ROWS, MEMBERS, async (code, example) => {
  const { considered, packages } = await projectOf(example);
  const [found, row] = [...considered].find(([{ manifest }]) => manifest.file.path === pathOf(example.at)) ?? [];
  expect([row?.code, packages.includes(found)]).toEqual([code, example.is]);
});

testTable("SITE_ROWS", SITE_ROWS, SITES, async (code, example) => {
  const { taken, left } = await projectOf(example);
  const decisions = [...taken, ...left].filter(({ site }) => placeIn(site) === example.at);
  expect(decisions.map((found) => [found.code, found.verdict])).toEqual([[example.says ?? code, example.is]]);
});

test("no two rows have the same code", () => {
  const codes = [CONSTANT_ROWS, SOURCE_ROWS, MEMBER_ROWS, SITE_ROWS].flat().map(({ code }) => code);
  expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
});
