// A version that a place's tool would reject or misread is refused, with one that would do.
import { describe, expect, test } from "vitest";
import { bump } from "../support/edits.js";

const msbuild = (properties, sdk = "Microsoft.NET.Sdk") =>
  `<Project Sdk="${sdk}"><PropertyGroup>${Object.entries(properties)
    .map(([key, value]) => `<${key}>${value}</${key}>`)
    .join("")}</PropertyGroup></Project>`;

/** Each makes the files of a project at a version. */
const PLACES = {
  appx: (v) => ({ "Package.appxmanifest": `<Package><Identity Name="Kiln" Version="${v}"/></Package>` }),
  assembly: (v) => ({ "AssemblyInfo.cs": `[assembly: AssemblyVersion("${v}")]` }),
  cmake: (v) => ({ "CMakeLists.txt": `project(kiln VERSION ${v})` }),
  composer: (v) => ({ "composer.json": `{"name":"kiln/app","version":"${v}"}` }),
  extension: (v) => ({ "manifest.json": `{"manifest_version":3,"version":"${v}"}` }),
  helm: (v) => ({ VERSION: v, "Chart.yaml": `name: kiln\nversion: 0.3.0\nappVersion: ${v}\n` }),
  "helm in quotes": (v) => ({ VERSION: v, "Chart.yaml": `name: kiln\nversion: 0.3.0\nappVersion: "${v}"\n` }),
  maui: (v) => ({ "Kiln.csproj": msbuild({ ApplicationDisplayVersion: v }) }),
  nuspec: (v) => ({ "kiln.nuspec": `<package><metadata><id>kiln</id><version>${v}</version></metadata></package>` }),
  powershell: (v) => ({ "Kiln.psd1": `@{ ModuleVersion = '${v}'\nPrivateData = @{ PSData = @{ Prerelease = '' } } }` }),
  sdk: (v) => ({ "Kiln.csproj": msbuild({ Version: v }) }),
  "sdk with props": (v) => ({ "Directory.Build.props": msbuild({ VersionPrefix: v }), "a/A.csproj": msbuild({}) }),
  "sdk with an AssemblyVersion": (v) => ({
    "Directory.Build.props": msbuild({ AssemblyVersion: "$(Major)" }),
    "Kiln.csproj": msbuild({ Version: v }),
  }),
  "sdk with an AssemblyVersion in its targets": (v) => ({
    ...PLACES.sdk(v),
    "Directory.Build.targets": msbuild({ AssemblyVersion: "1.0" }),
  }),
  "sdk with a derived AssemblyVersion": (v) => ({
    "Kiln.csproj": msbuild({ Version: v, AssemblyVersion: "$(Version)" }),
  }),
  "helm with a v": (v) => ({ VERSION: v, "Chart.yaml": `name: kiln\nversion: 0.3.0\nappVersion: v${v}\n` }),
  "another sdk": (v) => ({ "Kiln.csproj": msbuild({ Version: v }, "Microsoft.Build.NoTargets") }),
  snap: (v) => ({ "snapcraft.yaml": `name: kiln\nversion: "${v}"\n` }),
  xcode: (v) => ({ "App.xcconfig": `MARKETING_VERSION = ${v}\n` }),
  yaml: (v) => ({ VERSION: v, "app.yml": `version: ${v} # autoversion:sync\n` }),
};

test.each([
  ["appx", "1.4.0.0", "1.4.65535", "1.4.65536"],
  ["assembly", "1.4.0.0", "1.4.65534", "1.4.65535"],
  ["composer", "1.4.0", "1.5.0-RC1 1.5.0-beta.2+x 1.5.0-dev 1.5.0.1 20261224.1", "1.5.0-0 1.5.0-next.1 1.5.0-dev.1"],
  ["extension", "1.4.0", "1.4.0.65535", "1.4.65536"],
  ["helm", "1.9", "1.11 1.10.0", "1.10 2.0"],
  ["helm in quotes", "1.9", "1.10 2.0", ""],
  ["maui", "1.4.0", "1.5", "1.4.0.1 1.4.65536"],
  ["maui", "1.4.0-rc.1", "1.4.0-rc.2", ""],
  ["nuspec", "1.4.0", "1.4.0.1-rc.0+01 1.4.2147483647 1.5.0-0a", "1.5.0-rc.01 1.4.2147483648"],
  ["powershell", "1.4.0", "1.5.0-rc1 1.5.0.1", "1.5.0-rc-1 1.5.0-rc.1 1.5-rc1 1.5.0.1-rc1"],
  ["sdk", "1.4.0", "1.5.65534", "1.5.65535"],
  ["sdk", "1.4.20261223", "1.4.20261224", ""],
  ["sdk with props", "1.4.0", "1.5.65534", "1.5.65535"],
  ["sdk with an AssemblyVersion", "1.4.0", "1.5.65535", "1.4.2147483648"],
  ["sdk with an AssemblyVersion in its targets", "1.4.0", "1.5.65535", ""],
  ["sdk with a derived AssemblyVersion", "1.4.0", "1.5.65534", "1.5.65535"],
  ["helm with a v", "1.9", "1.10", ""],
  ["another sdk", "1.4.0", "1.5.65535", ""],
  ["snap", "1.4.0", `1.5.0-${"x".repeat(26)}`, `1.5.0-${"x".repeat(27)} 1!1.5.0`],
  ["xcode", "1.4.0", "1.5", "1.4.0.1"],
  ["xcode", "1.4.0.1", "1.4.0.2", ""],
  ["yaml", "1.9", "1.11 2.0", "1.10"],
])("%s at %s takes %s, and refuses %j", async (place, version, taken, refused) => {
  const outcomeOf = (next) =>
    bump(PLACES[place](version), `set ${next}`).then(
      (edits) => edits.length > 0,
      ({ message }) => !message.endsWith("cannot be written here") && message,
    );
  for (const next of taken.split(" ")) expect([next, await outcomeOf(next)]).toEqual([next, true]);
  for (const next of refused.match(/\S+/g) ?? []) expect([next, await outcomeOf(next)]).toEqual([next, false]);
});

test("versionCode stops at Google Play's limit, unless it is past that already", async () => {
  const app = (code) => ({
    "build.gradle": `android { defaultConfig {\nversionCode ${code}\nversionName "1.4.0"\n} }`,
  });
  await expect(bump(app("2_100_000_000"), "patch")).rejects.toThrow("build.gradle:2: 1.4.1 cannot be written here");
  expect(await bump(app(2100000001), "patch")).toContain("build.gradle:2 2100000002");
});

test.each([
  ["notes: |\n  version: 1.9", true],
  ["steps:\n  - run: >-\n      a:\n\n        version: 1.9", true],
  ["- |\n  version: 1.9", true],
  ["- run: |\n    text\n  version: 1.9", false],
])("in the YAML %j, 1.10 is text: %s", async (yaml, isText) => {
  const edits = bump({ VERSION: "1.9", "app.yml": `${yaml} # autoversion:sync\n` }, "minor");
  if (isText) expect(await edits).toHaveLength(2);
  else await expect(edits).rejects.toThrow("cannot be written here");
});

test("a Go module is not required with build metadata", async () => {
  const files = {
    "go.mod": "module example.com/kiln\n",
    VERSION: "1.4.0",
    "cli/go.mod": "module example.com/cli\nrequire example.com/kiln v1.4.0\nreplace example.com/kiln => ../\n",
  };
  await expect(bump(files, "set 1.5.0+b1")).rejects.toMatchObject({
    remedy: expect.stringMatching(/build metadata.*can hold 1\.5\.0:/),
  });
});

test("MSBuild gets a Python prerelease as NuGet writes it, and MAUI only its numbers", async () => {
  const files = {
    "pyproject.toml": '[project]\nname = "kiln"\nversion = "1.4.0"',
    "Kiln.csproj": msbuild({ Version: "1.4.0", ApplicationDisplayVersion: "1.4.0" }),
  };
  expect(await bump(files, "pre")).toEqual([
    "Kiln.csproj:1 1.4.1",
    "Kiln.csproj:1 1.4.1-rc.1",
    "pyproject.toml:3 1.4.1rc1",
  ]);
});

test("a bare pre takes a label only where a file needs one", async () => {
  expect(await bump(PLACES.composer("1.4.0"), "pre")).toEqual(["composer.json:1 1.4.1-rc.0"]);
  expect(await bump(PLACES.nuspec("1.4.0"), "pre")).toEqual(["kiln.nuspec:1 1.4.1-0"]);
});

test("a build that no file would hold is refused", async () => {
  await expect(bump(PLACES.cmake("1.4.0"), "build")).rejects.toThrow('no other place keeps the "+1"');
  expect(await bump({ ...PLACES.cmake("1.4.0"), VERSION: "1.4.0" }, "build")).toContain("VERSION:1 1.4.0+1");
});

describe("the advice", () => {
  const remedyOf = (files, command) => bump(files, command).catch(({ remedy }) => remedy);
  test.each([
    ["pre rc", "1.4.1-rc0", PLACES.powershell("1.4.0")],
    ["pre dev", "1.4.1-dev", PLACES.composer("1.4.0")],
    ["pre next", "1.4.1-rc0", { ...PLACES.composer("1.4.0"), ...PLACES.powershell("1.4.0") }],
    ["pre", "1.4.0-rc90", PLACES.composer("1.4.0-rc9")],
  ])("after %s is %s, which is then taken", async (command, advised, files) => {
    expect(await remedyOf(files, command)).toContain(advised);
    expect((await bump(files, `set ${advised}`)).length).toBeGreaterThan(0);
  });

  test("names no version where none like it fits", async () => {
    expect(await remedyOf(PLACES.appx("1.4.0.0"), "set 1.4.70000")).not.toContain("can hold");
  });
});
