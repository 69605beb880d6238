// After a bump, each package manager's frozen install passes. All packages are local, and the network is off.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { hasTool, repository } from "../support/sandbox.js";

const OFFLINE = {
  DO_NOT_TRACK: "1",
  COREPACK_ENABLE_NETWORK: "0",
  npm_config_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
};

/** The first on the PATH that runs and has the version: all Yarns share a name, and an npm package may leave a stub. */
function toolAt(name, version) {
  const env = { ...process.env, ...OFFLINE, YARN_ENABLE_TELEMETRY: "0" };
  return process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => version.test(spawnSync(path, ["--version"], { env, encoding: "utf8" }).stdout ?? ""));
}
const [classic, berry, bun] = [toolAt("yarn", /^1\./), toolAt("yarn", /^4\./), toolAt("bun", /^1\./)];
const berryInstall = `YARN_ENABLE_TELEMETRY=0 YARN_ENABLE_NETWORK=0 "${berry}" install`;
const classicInstall = `YARN_DISABLE_SELF_UPDATE_CHECK=true "${classic}" install --offline`;

const manifest = (name, more = {}) => `${JSON.stringify({ name, version: "1.9.0", ...more }, null, 2)}\n`;
const rootWith = (more) => manifest("kit", { private: true, workspaces: ["packages/*"], ...more });

const WORKSPACE = {
  ".gitignore": "node_modules\n.yarn\n.pnp.*\n",
  "package.json": rootWith({}),
  "packages/core/package.json": manifest("@kit/core"),
  "packages/util/package.json": manifest("util"),
  "packages/cli/package.json": manifest("cli", { dependencies: { "@kit/core": "^1.9.0", util: "1.9.0" } }),
  "packages/pinned/package.json": manifest("pinned", { dependencies: { "@kit/core": "1.9.0" } }),
  "packages/peer/package.json": manifest("peer", { peerDependencies: { "@kit/core": "^1.9.0" } }),
  "packages/plugin/package.json": manifest("plugin", {
    devDependencies: { "@kit/core": "^1.2.0" },
    peerDependencies: { "@kit/core": "^1.9.0" },
  }),
};
const example = (protocol) => ({
  "examples/app/package.json": manifest("app", {
    private: true,
    dependencies: { "@kit/core": `${protocol}:../../packages/core` },
  }),
});
const user = (dependencies, more = {}) => ({
  "packages/user/package.json": manifest("user", { dependencies, ...more }),
});

const TOOLS = [
  {
    name: "npm",
    isThere: true,
    // Version 2 holds all that version 3 does, and more.
    install: "npm install --lockfile-version 2",
    frozen: "npm ci",
    files: { "package.json": rootWith({ overrides: { cli: { "@kit/core": "^1.9.0" } } }), ...example("file") },
  },
  {
    name: "pnpm",
    isThere: hasTool("pnpm"),
    install: "pnpm install --offline",
    frozen: "pnpm install --offline --frozen-lockfile",
    files: {
      "pnpm-workspace.yaml":
        "packages: [packages/*]\nlinkWorkspacePackages: true\ncatalog:\n  '@kit/core': ^1.9.0\noverrides:\n  cli>util: workspace:1.9.0\n",
      ...user(
        {
          "@kit/core": "catalog:",
          engine: "workspace:@kit/core@^1.9.0",
          peer: "workspace:^1.9.0",
          util: "workspace:*",
        },
        { dependenciesMeta: { peer: { injected: true } } },
      ),
    },
  },
  {
    name: "Yarn 4",
    isThere: berry,
    install: `touch yarn.lock; ${berryInstall}`,
    frozen: `${berryInstall} --immutable`,
    files: {
      "package.json": rootWith({ resolutions: { util: "workspace:1.9.0" } }),
      ".yarnrc.yml": "catalog:\n  '@kit/core': ~1.9.0\n",
      ...user({ "@kit/core": "catalog:", cli: "workspace:^", peer: "workspace:^1.9.0" }),
      "examples/app/package.json": manifest("app", {
        private: true,
        dependencies: { peer: "portal:../../packages/peer" },
      }),
    },
  },
  {
    name: "Yarn 1",
    isThere: classic,
    install: classicInstall,
    frozen: `${classicInstall} --frozen-lockfile`,
    files: example("file"),
  },
  {
    name: "Bun",
    isThere: bun,
    install: `"${bun}" install --offline`,
    frozen: `"${bun}" install --offline --frozen-lockfile`,
    files: {
      "package.json": rootWith({ catalog: { "@kit/core": "^1.9.0" }, overrides: { util: "workspace:1.9.0" } }),
      ...user({ "@kit/core": "catalog:", engine: "workspace:@kit/core@^1.9.0", cli: "workspace:*" }),
      ...example("file"),
    },
  },
];

describe.each(TOOLS)("$name", ({ isThere, install, frozen, files }) => {
  // 1.10.0 sorts before 1.2.0, and at 2.0.0 two ranges become one.
  test.skipIf(!isThere).each([
    ["all packages", {}, "."],
    ["one member", { "lerna.json": '{ "version": "independent" }\n' }, "packages/core"],
  ])("installs after bumps of %s", { timeout: 120_000 }, (_, settings, folder) => {
    const box = repository({ ...WORKSPACE, ...files, ...settings });
    if (folder !== ".") box.run("autoversion set 5.0.0 package.json");
    Object.assign(box.env, OFFLINE);
    const projects = "examples/app/package.json" in files ? [".", "examples/app"] : ["."];
    const inEach = (command) => box.run(projects.map((project) => `(cd ${project}; ${command})`).join("\n"));
    inEach(install);
    for (const [step, version] of [
      ["minor", "1.10.0"],
      ["major", "2.0.0"],
    ]) {
      box.run(`cd ${folder}; autoversion ${step}; git add -A :/; git commit -qm bump`);
      expect(box.read("packages/pinned/package.json")).toContain(`"@kit/core": "${version}"`);
      expect(JSON.parse(box.read("packages/util/package.json")).version).toBe(folder === "." ? version : "1.9.0");
      inEach(frozen);
      // A frozen install overlooks some differences. A free one would write them.
      inEach(install);
      expect(box.run("git diff")).toBe("");
    }
  });
});
