import { describe, expect, test } from "vitest";
import { textFile } from "../../src/base/text.js";
import { manifestsIn } from "../../src/detect/read/manifests.js";
import { textOf } from "../../src/formats/site.js";
import { npm, pathOf } from "../support/facts.js";
import { sandbox } from "../support/sandbox.js";

const read = async (files) =>
  (await manifestsIn(Object.entries(files).map(([name, text]) => textFile(pathOf(name), text)))).manifests;
const requirementsIn = async (files, name) =>
  (await read(files)).find(({ file }) => file.path === pathOf(name)).sites.filter(({ seen }) => seen === "requirement");

describe("requirements", () => {
  test.each([
    ["workspace:*", "{version}"],
    ["workspace:^", "^{version}"],
    ["workspace:core@~", "~{version}"],
    ["catalog:", "^1.0.0"],
    ["catalog:old", "~0.9.0"],
    ["npm:core@1.0.0", undefined],
  ])("%s admits %s", async (written, range) => {
    const files = {
      "pnpm-workspace.yaml": "catalog: { core: ^1.0.0 }\ncatalogs: { old: { core: ~0.9.0 } }\n",
      "core/package.json": npm("core", "1.0.0"),
      "cli/package.json": npm("cli", "1.0.0", { dependencies: { core: written } }),
    };
    const sites = await requirementsIn(files, "cli/package.json");
    expect(sites.map((site) => [textOf(site), site.range])).toEqual(range ? [[written, range]] : []);
  });

  test.each([
    ["@kit/core", "npm:@kit/core"],
    ["cli>@kit/core", "npm:@kit/core"],
    ["**/@kit/cli/core", "npm:core"],
    ["core@>=1", "npm:core"],
  ])("the override %s is about %s", async (key, about) => {
    const files = { "package.json": npm("kit", "1.0.0", { resolutions: { [key]: "1.0.0" } }) };
    expect(await requirementsIn(files, "package.json")).toMatchObject([{ about, need: "dev" }]);
  });

  test.each([
    ["bun.lockb", "", "bun install"],
    ["deno.lock", '{ "workspace": { "dependencies": ["npm:core@1"] } }', "deno install"],
  ])("%s is left to its tool", async (name, text, command) => {
    const files = { [name]: text, "cli/package.json": npm("cli", "1.0.0", { dependencies: { core: "^1.0.0" } }) };
    expect((await requirementsIn(files, "cli/package.json"))[0].caution).toContain(command);
  });
});

describe("lockfiles", () => {
  const workspace = {
    "package.json": npm("kit", "1.9.0", { workspaces: ["core", "cli"] }),
    "core/package.json": npm("core", "1.9.0"),
    "cli/package.json": npm("cli", "1.9.0", { dependencies: { core: "^1.9.0" } }),
  };
  const entry = (key, resolution, requires) =>
    `"${key}":\n  version: 0.0.0-use.local\n  resolution: "${resolution}"\n${requires ? `  dependencies:\n    core: "npm:${requires}"\n` : ""}`;
  const yarnLock = (...entries) => ["__metadata:\n  version: 8\n", ...entries].join("\n");
  const cli = (range) => entry("cli@workspace:cli", "cli@workspace:cli", range);
  const core = (...ranges) =>
    entry([...ranges.map((range) => `core@npm:${range}`), "core@workspace:core"].join(", "), "core@workspace:core");

  test.each(["\n", "\r\n"])("Yarn's entries of one name stay sorted, with the line end %j", (end) => {
    const old = entry("core@npm:^1.2.0-old", "core@npm:1.2.0-old");
    const box = sandbox({
      ...workspace,
      "yarn.lock": yarnLock(cli("^1.9.0"), old, core("^1.9.0")).replaceAll("\n", end),
    });
    box.run("autoversion minor");
    expect(box.read("yarn.lock")).toBe(yarnLock(cli("^1.10.0"), core("^1.10.0"), old).replaceAll("\n", end));
  });

  test("Yarn's key keeps a range that a package from the registry requires", () => {
    const other = entry("other@npm:1.0.0", "other@npm:1.0.0", "^1.9.0");
    const box = sandbox({ ...workspace, "yarn.lock": yarnLock(cli("^1.9.0"), core("^1.9.0"), other) });
    box.run("autoversion minor");
    expect(box.read("yarn.lock")).toBe(yarnLock(cli("^1.10.0"), core("^1.10.0", "^1.9.0"), other));
  });

  test.each([
    [
      "package-lock.json",
      '{"packages": {"": {"devDependencies": {"kit": "^1.9.0"}}, "node_modules/kit": {"version": "1.9.0"}}}',
    ],
    ["yarn.lock", '# yarn lockfile v1\n\nkit@^1.9.0:\n  version "1.9.0"\n  resolved "https://example.com/kit.tgz"\n'],
    [
      "bun.lock",
      '{\n  "workspaces": { "": { "devDependencies": { "kit": "^1.9.0" } } },\n  "packages": {\n    "kit": ["kit@1.9.0", "", {}],\n  }\n}',
    ],
  ])("a package keeps its own last release from the registry, by %s", (name, lock) => {
    const more = { devDependencies: { kit: "^1.9.0" } };
    const box = sandbox({ "package.json": npm("kit", "1.9.0", more), [name]: lock });
    box.run("autoversion minor");
    expect(box.files()).toEqual({ "package.json": npm("kit", "1.10.0", more), [name]: lock });
  });

  test("a binary lockfile does not stop a bump", () => {
    const box = sandbox({ ...workspace, "bun.lockb": "bun\0\0" });
    box.run("autoversion minor");
    expect(box.read("cli/package.json")).toContain("^1.10.0");
    expect(box.read("bun.lockb")).toBe("bun\0\0");
  });
});
