// The files of other release tools.

import { CHANGE_FOLDER, PRE_FOLDER } from "../change-file.js";
import { type Format, formatsOf } from "./format.js";

export const RELEASE_TOOL_FORMATS: readonly Format[] = [
  ...formatsOf(() => import("../release-tools/changesets.js"), {
    readChangesets: { names: [`${CHANGE_FOLDER}/config.json`], telltales: ["{"] },
    readPreMode: [`${CHANGE_FOLDER}/pre.json`],
  }),
  ...formatsOf(() => import("../release-tools/change-files.js"), {
    readChangeFile: [`${CHANGE_FOLDER}/*.md`, `${CHANGE_FOLDER}/${PRE_FOLDER}/*.md`],
  }),
  ...formatsOf(() => import("../release-tools/release-please.js"), {
    readReleasePlease: [".release-please-manifest.json"],
    readReleasePleaseConfig: { names: ["release-please-config.json"], telltales: ['"packages"'] },
  }),
  ...formatsOf(() => import("../release-tools/release-plz.js"), {
    readReleasePlz: { names: ["release-plz.toml", ".release-plz.toml"], telltales: [""] },
  }),
  ...formatsOf(() => import("../release-tools/melos.js"), { readMelos: { names: ["melos.yaml"], telltales: [":"] } }),
  ...formatsOf(() => import("../release-tools/nx.js"), {
    readNx: { names: ["nx.json"], telltales: ['"release"'] },
    readNxProject: { names: ["project.json"], telltales: ['"projectType"', '"tags"', '"targets"', "project-schema"] },
  }),
  ...formatsOf(() => import("../release-tools/lerna.js"), { readLerna: ["lerna.json"] }),
];
