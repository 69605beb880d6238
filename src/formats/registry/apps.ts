// The files of mobile and desktop apps.

import { type Format, formatsOf } from "./format.js";

export const APP_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../ecosystems/gradle.js"), {
    readGradleBuild: ["build.gradle", "build.gradle.kts"],
    readGradleProperties: ["gradle.properties"],
  }),
  ...formatsOf(() => import("../ecosystems/xcode.js"), {
    readXcodeProject: ["project.pbxproj"],
    readXcconfig: ["*.xcconfig"],
    readInfoPlist: { names: ["Info.plist", "*-Info.plist", "Info-*.plist"], mayNotParse: true },
  }),
  ...formatsOf(() => import("../ecosystems/expo.js"), { readExpo: { names: ["app.json"], mayNotParse: true } }),
  ...formatsOf(() => import("../ecosystems/snap.js"), {
    readSnapcraft: { names: ["snapcraft.yaml", ".snapcraft.yaml"], mayNotParse: true },
  }),
  ...formatsOf(() => import("../ecosystems/appx.js"), {
    readAppxManifest: { names: ["AppxManifest.xml", "*.appxmanifest"], mayNotParse: true },
  }),
  ...formatsOf(() => import("../ecosystems/dart.js"), {
    readPubspec: ["pubspec.yaml"],
    readPubspecOverrides: { names: ["pubspec_overrides.yaml"], telltales: ["path"] },
    readPubspecLock: { names: ["pubspec.lock"], telltales: ["source: path"] },
  }),
];
