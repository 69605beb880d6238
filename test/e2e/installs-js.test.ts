// After a bump, each package manager's frozen install passes. All packages are local, and the network is off.
import { describe, expect, test } from "vitest";
import { madeBy, proveBumps, STEPS } from "../support/installs.js";
import { repository } from "../support/sandbox.js";
import { hasTool, withTool } from "../support/tools.js";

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
    // Version 2 holds all that version 3 does, and more.
    install: "npm install --lockfile-version 2",
    frozen: "npm ci",
    files: { "package.json": rootWith({ overrides: { cli: { "@kit/core": "^1.9.0" } } }), ...example("file") },
  },
  ...["pnpm-10", "pnpm-12"].map((name) => ({
    name,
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
  })),
  {
    name: "yarn-4",
    install: "touch yarn.lock; yarn install",
    frozen: "yarn install --immutable",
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
    name: "yarn-1",
    install: "yarn install --offline",
    frozen: "yarn install --offline --frozen-lockfile",
    files: example("file"),
  },
  {
    name: "bun",
    install: "bun install --offline",
    frozen: "bun install --offline --frozen-lockfile",
    files: {
      "package.json": rootWith({ catalog: { "@kit/core": "^1.9.0" }, overrides: { util: "workspace:1.9.0" } }),
      ...user({ "@kit/core": "catalog:", engine: "workspace:@kit/core@^1.9.0", cli: "workspace:*" }),
      ...example("file"),
    },
  },
];

describe.each(TOOLS)("$name", ({ name, install, frozen, files }) => {
  // 1.10.0 sorts before 1.2.0, and at 2.0.0 two ranges become one.
  test.runIf(hasTool(name)).each([
    ["all packages", {}, "."],
    ["one member", { "lerna.json": '{ "version": "independent" }\n' }, "packages/core"],
  ])("installs after bumps of %s", (_, settings, folder) => {
    const box = withTool(name, repository({ ...WORKSPACE, ...files, ...settings }));
    if (folder !== ".") box.run("autoversion set 5.0.0 package.json");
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

const inMembers = (command) =>
  `for name in core cli; do mkdir -p packages/$name; (cd packages/$name; ${command}); done`;
/** What `init` leaves to the user. */
const set = (path, fields) =>
  `node -e 'fs.writeFileSync("${path}", JSON.stringify({ ...require("./${path}"), ...${JSON.stringify(fields)} }, null, 2) + "\\n")'`;

const MADE = [
  {
    name: "npm",
    make: "npm init -y; npm init -y -w packages/core -w packages/cli; npm install core -w cli",
    reads: "npm ls core --parseable --long | sed -n '1s/.*core@\\([^:]*\\).*/\\1/p'",
  },
  ...["pnpm-10", "pnpm-12"].map((name) => ({
    name,
    make: `pnpm init; ${inMembers("pnpm init")}; echo 'packages: [packages/*]' > pnpm-workspace.yaml
      pnpm --filter cli add --offline --save-workspace-protocol=true core@workspace:^1.0.0`,
    reads: "pnpm --filter core list --depth -1 --parseable --long | sed 's/.*core@//'",
  })),
  {
    name: "yarn-4",
    make: `yarn init -w; ${inMembers(`yarn init; ${set("package.json", { version: "1.0.0" })}`)}
      yarn workspace cli add core@^1.0.0`,
    reads: "yarn workspace core pack --out '../../../%v' >&2; basename ../[0-9]*; rm ../[0-9]*",
  },
  {
    name: "yarn-1",
    make: `yarn init -yp; ${inMembers("yarn init -y")}; ${set("package.json", { workspaces: ["packages/*"] })}
      yarn workspace cli add --offline core@^1.0.0`,
    reads: `cd packages/core; yarn versions --json | node -p 'JSON.parse(fs.readFileSync(0)).data.core'`,
  },
];

for (const { name, make, reads } of MADE) {
  test.runIf(hasTool(name))(`a workspace that ${name} made`, () => {
    const { install, frozen } = TOOLS.find((tool) => tool.name === name);
    const box = madeBy(name, `${make}; ${install}`, { ".gitignore": WORKSPACE[".gitignore"] });
    proveBumps(box, { accepts: `${frozen}; ${install}`, reads }, STEPS["from 1.0.0"]);
    expect(box.read("packages/cli/package.json")).toContain('^2.0.1-rc.0"');
  });
}
