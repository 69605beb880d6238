// Which of an app's many numbers a step moves.
import { describe, expect, test } from "vitest";
import { textFile } from "../../src/base/text.js";
import { keepHigher, planLevelling } from "../../src/commands/merge/level.js";
import { decide } from "../../src/detect/decide.js";
import { groupAround } from "../../src/detect/select.js";
import { doubtfulIn } from "../../src/detect/status.js";
import { formatOf } from "../../src/formats/registry.js";
import { textOf } from "../../src/formats/site.js";
import { editsFor } from "../../src/release/edits.js";
import { formatVersion } from "../../src/version/version.js";
import { factsOf, npm, pathOf, ROOT, releaseBy } from "../support/facts.js";

/** In each file, `«old|new»` marks what the step changes. Nothing else may change. It returns the new version. */
async function expectStep(step, marked) {
  const side = (part) =>
    Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace(/«(.*?)\|(.*?)»/g, part)]));
  const files = side("$1");
  const group = groupAround(decide(await factsOf({ files })), ROOT);
  expect(group.problem).toBeUndefined();
  const release = releaseBy(group, { step });
  for (const edit of editsFor(release).sort((a, b) => b.start - a.start)) {
    const name = edit.file.path.slice(ROOT.length + 1);
    files[name] = files[name].slice(0, edit.start) + edit.new + files[name].slice(edit.end);
  }
  expect(files).toEqual(side("$2"));
  return formatVersion(release.next);
}

const settings = (version, build) => `MARKETING_VERSION = ${version}; CURRENT_PROJECT_VERSION = ${build};`;
const xcode = (...targets) =>
  `// !$*UTF8*$!\n{ objects = {\n${targets
    .map(
      ([name, type, own], id) => `
      T${id} /* ${name} */ = { buildConfigurationList = L${id}; name = ${name}; productType = "com.apple.product-type.${type}"; };
      L${id} = { buildConfigurations = (C${id} /* Release */, ); };
      C${id} = { buildSettings = { ${own} }; };`,
    )
    .join("")}\n}; }`;
const plist = (version, build) => `<plist><dict>
  <key>CFBundleShortVersionString</key><string>${version}</string>
  <key>CFBundleVersion</key><string>${build}</string></dict></plist>`;
const android = (version, code, plugin = "application", more = "") =>
  `apply plugin: 'com.android.${plugin}'\nandroid {\n defaultConfig {\n versionCode ${code}\n versionName "${version}"\n }\n${more}\n}`;
const PROJECT = "Trail.xcodeproj/project.pbxproj";
const MINOR = "«2.3.1|2.4.0»";

describe("Xcode", () => {
  test("the app outranks helpers, and tests stay even at its version", () =>
    expectStep("minor", {
      [PROJECT]: xcode(
        ["Launcher", "application", settings("5.0", 9)],
        ["TrailTests", "bundle.unit-test", settings("2.3.1", 17)],
        ["Widget", "app-extension", settings(MINOR, "«17|18»")],
        ["Kit", "framework", settings(MINOR, 3)],
        ["Trail", "application", settings(MINOR, "«17|18»")],
      ),
    }));

  test("a library outranks its example app", () =>
    expectStep("minor", {
      [PROJECT]: xcode(["Example", "application", settings("1.1", 4)], ["Trail", "framework", settings(MINOR, 1)]),
    }));

  test("the version and the build number may be in different files", () =>
    expectStep("minor", {
      [PROJECT]: xcode(
        ["Launcher", "application", settings("5.0", 9)],
        ["Trail", "application", "CURRENT_PROJECT_VERSION = «17|18»;"],
      ),
      "Config/Version.xcconfig": `// MARKETING_VERSION = 2.3.1\nMARKETING_VERSION = ${MINOR} // shown\n`,
    }));

  test("a version written out in Info.plist outranks the setting", () =>
    expectStep("minor", {
      [PROJECT]: xcode(
        ["Trail", "application", 'MARKETING_VERSION = 1.0; INFOPLIST_FILE = "$(SRCROOT)/App/Info.plist";'],
        ["Checks", "bundle.ui-testing", "INFOPLIST_FILE = Checks/Info.plist;"],
      ),
      "App/Info.plist": plist(MINOR, "«41|42»"),
      "Checks/Info.plist": plist("2.3.1", 41),
      "Frameworks/Other.framework/Info.plist": plist("2.3.1", 41),
    }));

  test("a build number that stayed at 1 moves only with `build`", async () => {
    await expectStep("minor", { [PROJECT]: xcode(["Trail", "application", settings(MINOR, 1)]) });
    await expectStep("build", { [PROJECT]: xcode(["Trail", "application", settings("2.3.1", "«1|2»")]) });
  });

  test("`build` names the release for the build number", async () => {
    const files = { [PROJECT]: xcode(["Trail", "application", settings("2.3.1", "«17|18»")]) };
    expect(await expectStep("build", files)).toBe("2.3.1+18");
  });

  test("an example's build number stays with its version", () =>
    expectStep("minor", { "package.json": npm("trail", MINOR), "examples/Info.plist": plist("2.3.1", 41) }));
});

describe("Android", () => {
  test("a flavour follows its own version", () => {
    const flavours = `productFlavors {
      create("home") { versionCode = «141|142»; versionName = "${MINOR}" }
      abroad { versionCode 7; versionName "0.9.0" }
      nightly { versionCode 8; versionName today() }
      plain { versionCode «241|242» }
    }`;
    return expectStep("minor", { "app/build.gradle": android(MINOR, "«41|42»", "application", flavours) });
  });

  test("an app outranks its own library", () =>
    expectStep("minor", {
      "app/build.gradle": android(MINOR, "«41|42»"),
      "ui/build.gradle": android("0.3", 3, "library"),
    }));

  test("a published library outranks an app that is as the template made it", () =>
    expectStep("minor", {
      "app/build.gradle": android("1.0", 1),
      "ui/build.gradle": `apply plugin: 'maven-publish'\n${android(MINOR, "«3|4»", "library")}`,
    }));
});

describe("a template's values stay", () => {
  const reactNative = (version) => npm("trail", version, { private: true, dependencies: { "react-native": "0.74.0" } });
  const untouched = {
    "android/app/build.gradle": android("1.0", 1),
    [`ios/${PROJECT}`]: xcode(["Trail", "application", settings("1.0", 1)]),
  };

  test("under Flutter", () =>
    expectStep("patch", {
      ...untouched,
      "pubspec.yaml": "name: trail\nversion: «1.0.0+1|1.0.1+2»\ndependencies:\n  flutter:\n    sdk: flutter\n",
    }));

  test("with a reason for each, though none is offered as a mention", async () => {
    const tests = xcode(
      ["Trail", "application", settings("1.0", 1)],
      ["TrailTests", "bundle.unit-test", settings("3.0", 1)],
    );
    const files = { ...untouched, [`ios/${PROJECT}`]: tests, "package.json": reactNative("1.0.0") };
    const group = groupAround(decide(await factsOf({ files })), ROOT);
    expect(group.left.map(({ site, code }) => `${textOf(site)} ${code}`)).toEqual([
      "1 template-value",
      "1.0 template-value",
      "1.0 template-value",
      "1 template-value",
      "3.0 unshipped",
    ]);
    expect(doubtfulIn(group)).toEqual([]);
  });

  test("under React Native", () => expectStep("patch", { ...untouched, "package.json": reactNative("«1.0.0|1.0.1»") }));

  test("in React Native's package.json and its lockfile", () =>
    expectStep("minor", {
      "package.json": reactNative("0.0.1"),
      "package-lock.json": npm("trail", "0.0.1"),
      "android/app/build.gradle": android(MINOR, "«41|42»"),
      [`ios/${PROJECT}`]: xcode(["Trail", "application", settings(MINOR, "«17|18»")]),
    }));

  test("in either of Expo's files", async () => {
    const expo = (version) => `{"expo":{"version":"${version}"}}`;
    await expectStep("minor", { "package.json": reactNative("1.0.0"), "app.json": expo(MINOR) });
    await expectStep("minor", { "package.json": reactNative(MINOR), "app.json": expo("1.0.0") });
  });
});

describe("packaging", () => {
  test("states the version where nothing else does", () =>
    expectStep("minor", { "snap/snapcraft.yaml": `name: trail\nversion: '${MINOR}'\n` }));

  test("at another version, or broken, stops nothing", () =>
    expectStep("minor", {
      "package.json": npm("trail", MINOR, { private: true }),
      "snapcraft.yaml": "name: trail\nversion: '0.1'\n",
      "app.json": "{ {{template}}",
      "Info.plist": "#include <x>",
      "AppxManifest.xml": "<Package",
    }));

  test("follows the package that it is named for, wherever it lies", () =>
    expectStep("minor", {
      "app/pubspec.yaml": `name: trail_app\nversion: ${MINOR}\n`,
      "support/build/AppxManifest.xml": `<Package><Identity Name="Trail.App" Version="${MINOR}.0"/></Package>`,
    }));
});

test.each([
  ["pubspec.yaml", (value) => `version: ${value}`, ["1.4.0+192", "1.5.0+194", "1.4.1+197"], "1.5.0+197"],
  ["pubspec.yaml", (value) => `version: ${value}`, ["1.4.0+8", "1.4.0+10", "1.4.0+9"], "1.4.0+10"],
  ["build.gradle", (value) => android("1.4.0", value), ["1_000", "1001", "1_002"], "1_002"],
  [PROJECT, (value) => xcode(["Trail", "application", settings("1.4.0", value)]), ["8", "9", "10"], "10"],
])("a merge of %s keeps the higher build number", async (name, textFor, values, merged) => {
  const read = await formatOf(name).load();
  const [base, ours, theirs] = values.map((value) => read(textFile(pathOf(name), textFor(value))).sites);
  const [[inBase]] = planLevelling(base, ours, theirs, () => true, keepHigher);
  expect(inBase.edits.map((edit) => edit.new)).toEqual([merged]);
});
