// The files of mobile and desktop apps.

import type { Format } from "./format.js";
import { formatsOf } from "./format.js";

export const APP_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../ecosystems/gradle.js"), {
    readGradleBuild: ["build.gradle", "build.gradle.kts"],
    readGradleProperties: ["gradle.properties"],
  }),
  ...formatsOf(() => import("../ecosystems/xcode.js"), { readXcodeProject: ["project.pbxproj"] }),
  ...formatsOf(() => import("../ecosystems/dart.js"), { readPubspec: ["pubspec.yaml"] }),
];
