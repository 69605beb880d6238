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
    readInfoPlist: ["Info.plist", "*-Info.plist", "Info-*.plist"],
  }),
  ...formatsOf(() => import("../ecosystems/expo.js"), { readExpo: ["app.json"] }),
  ...formatsOf(() => import("../ecosystems/snap.js"), { readSnapcraft: ["snapcraft.yaml", ".snapcraft.yaml"] }),
  ...formatsOf(() => import("../ecosystems/appx.js"), { readAppxManifest: ["AppxManifest.xml", "*.appxmanifest"] }),
  ...formatsOf(() => import("../ecosystems/dart.js"), {
    readPubspec: ["pubspec.yaml"],
    readPubspecLock: { names: ["pubspec.lock"], telltales: ["source: path"] },
  }),
];
