// The manifests and lockfiles of JavaScript's tools.

import { type Format, formatsOf } from "./format.js";

export const JAVASCRIPT_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../ecosystems/javascript.js"), {
    readPackageJson: ["package.json"],
    readDeno: ["deno.json", "deno.jsonc", "jsr.json", "jsr.jsonc"],
    readDenoLock: { names: ["deno.lock"], telltales: ['"workspace"'] },
    readBower: ["bower.json"],
    readTauri: ["tauri.conf.json"],
  }),
  ...formatsOf(() => import("../ecosystems/npm-lock.js"), {
    readPackageLock: ["package-lock.json", "npm-shrinkwrap.json"],
  }),
  ...formatsOf(() => import("../ecosystems/yarn.js"), {
    readYarnLock: { names: ["yarn.lock"], telltales: ["__metadata:", "yarn lockfile v1"] },
    readYarnSettings: { names: [".yarnrc.yml"], telltales: ["catalog"] },
  }),
  ...formatsOf(() => import("../ecosystems/bun.js"), {
    readBunLock: { names: ["bun.lock"], telltales: ['"workspaces"'] },
    readBinaryBunLock: { names: ["bun.lockb"], isBinary: true },
  }),
  ...formatsOf(() => import("../ecosystems/pnpm.js"), {
    readPnpmWorkspace: ["pnpm-workspace.yaml"],
    readPnpmLock: ["pnpm-lock.yaml"],
  }),
];
