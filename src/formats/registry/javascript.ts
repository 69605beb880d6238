// The manifests, lockfiles and release settings of JavaScript's tools.

import type { Format } from "./format.js";
import { formatsOf } from "./format.js";

export const JAVASCRIPT_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../ecosystems/javascript.js"), {
    readPackageJson: ["package.json"],
    readPackageLock: ["package-lock.json", "npm-shrinkwrap.json"],
    readDeno: ["deno.json", "deno.jsonc", "jsr.json", "jsr.jsonc"],
    readLerna: ["lerna.json"],
    readBower: ["bower.json"],
    readTauri: ["tauri.conf.json"],
    readReleasePlease: [".release-please-manifest.json"],
  }),
  ...formatsOf(() => import("../ecosystems/javascript-releases.js"), {
    readChangesets: { names: [".changeset/config.json"], telltales: ["{"] },
    readNx: { names: ["nx.json"], telltales: ['"release"'] },
    readReleasePleaseConfig: { names: ["release-please-config.json"], telltales: ['"packages"'] },
  }),
  ...formatsOf(() => import("../ecosystems/pnpm.js"), {
    readPnpmWorkspace: ["pnpm-workspace.yaml"],
    readPnpmLock: ["pnpm-lock.yaml"],
  }),
];
