import { describe, expect, test } from "vitest";
import { repository } from "../support/sandbox.js";
import { TAGS, work, workspace } from "../support/workspace.js";

const json = JSON.stringify;
const AUTO = `autoversion auto --all --tag --quiet; ${TAGS}`;
const versionsIn = (box) =>
  Object.entries(box.files())
    .filter(([path]) => /^p\/.*package\.json$/.test(path))
    .map(([, text]) => JSON.parse(text))
    .map(({ name, version }) => `${name} ${version}`)
    .sort();

describe("release-please", () => {
  const please = (a, more = {}) => ({
    "release-please-config.json": json({ packages: { "p/a": a, "p/b": {} }, ...more }),
  });
  const PACKAGES = { a: ["0.6.2"], b: ["3.0.0", { dependencies: { a: ">=0.1.0" } }], unlisted: ["1.0.0"] };
  const tagOf = (name, version) => (name === "unlisted" ? undefined : `${name}-v${version}`);

  test.each([
    [{}, "feat!: x", "a-v1.0.0"],
    [{ "bump-minor-pre-major": true }, "feat!: x", "a-v0.7.0"],
    [{ "bump-patch-for-minor-pre-major": true }, "feat: x", "a-v0.6.3"],
    [{ versioning: "always-bump-minor" }, "fix: x", "a-v0.7.0"],
    [{}, "docs: x", ""],
    [{ "changelog-sections": [{ type: "docs" }] }, "docs: x", "a-v0.6.3"],
    [{ "release-as": "2.0.0" }, "fix: x", "a-v2.0.0"],
    [{ "exclude-paths": ["p/a/work"] }, "fix: x", ""],
    [{ "tag-separator": "/", "include-v-in-tag": false }, "fix: x", "a/0.6.3"],
  ])("%j and %s give %j", (a, message, tags) => {
    const box = workspace(PACKAGES, please(a), tagOf);
    expect(box.run(`echo > p/unlisted/work; ${work("a", message)}; ${AUTO}`)).toBe(tags);
  });

  test("the config's [commits] comes before the tool's rule", () => {
    const box = workspace(PACKAGES, { ...please({}), ".autoversion.toml": '[commits]\nfeat = "patch"\n' }, tagOf);
    expect(box.run(`${work("a", "feat: x")}; ${AUTO}`)).toBe("a-v0.6.3");
  });

  test("a workspace plug-in releases a dependent whose range still fits", () => {
    const box = workspace(PACKAGES, please({}, { plugins: ["node-workspace"] }), tagOf);
    expect(box.run(`${work("a", "fix: x")}; ${AUTO}`)).toBe("a-v0.6.3 b-v3.0.1");
  });

  test("without such a plug-in, a dependent is not released, and keeps a range that still fits", () => {
    const packages = { a: ["1.0.0"], b: ["3.0.0", { dependencies: { a: "^1.0.0" } }] };
    const box = workspace(packages, please({}), tagOf);
    expect(box.run(`${work("a", "fix: x")}; ${AUTO}`)).toBe("a-v1.0.1");
    expect(box.read("p/b/package.json")).toContain("^1.0.0");
    expect(box.run(`${work("a", "fix!: x")}; ${AUTO}`)).toBe("a-v2.0.0");
  });

  test("changelog-path names the changelog", () => {
    const box = workspace(PACKAGES, please({ "changelog-path": "doc/log.md" }), tagOf);
    box.run(`${work("a", "fix: leak")}; autoversion auto --all --changelog`);
    expect(box.read("p/a/doc/log.md")).toContain("leak");
  });

  test("extra files move at their markers and queries, and a query that is too complex is warned of", () => {
    const extras = [
      "notes.txt",
      { type: "json", path: "/list.json", jsonpath: "$.apps[?(@.name == 'a')].image" },
      { type: "xml", path: "app.xml", xpath: "//app/edition" },
      { type: "json", path: "/list.json", jsonpath: "$.apps[0:2].image" },
    ];
    const filesAt = (version, minor) => ({
      "p/a/notes.txt": `x-release-please-start-version\nget ${version}\nx-release-please-end\n0.6.2\nline ${minor} x-release-please-minor\n`,
      "p/a/app.xml": `<app><edition>${version}</edition></app>`,
      "list.json": json({
        apps: [
          { name: "a", image: `a:${version}` },
          { name: "z", image: "z:0.6.2" },
        ],
      }),
    });
    const box = workspace(PACKAGES, { ...please({ "extra-files": extras }), ...filesAt("0.6.2", 6) }, tagOf);
    expect(box.fail("autoversion minor -p a", 0)).toContain("the query $.apps[0:2].image is too complex");
    expect(box.files()).toMatchObject(filesAt("0.7.0", 7));
  });

  test("a listed folder with no manifest is a package, at the version in the tool's manifest", () => {
    const box = repository({
      "release-please-config.json": json({ packages: { docs: { component: "docs" }, site: { component: "site" } } }),
      ".release-please-manifest.json": json({ docs: "1.2.0", site: "0.1.0" }),
      "docs/index.txt": "",
    });
    expect(box.run(`autoversion minor -p docs --tag --quiet; ${TAGS}`)).toBe("docs-v1.3.0");
    expect(box.read(".release-please-manifest.json")).toBe(json({ docs: "1.3.0", site: "0.1.0" }));
  });

  test("its manifest holds SemVer in a Python project, which keeps its own scheme", () => {
    const box = repository({
      "pyproject.toml": '[project]\nname = "kiln"\nversion = "1.0.0"\n',
      ".release-please-manifest.json": '{".":"1.0.0"}',
    });
    expect(box.run("autoversion set 1.0.1rc1 --quiet; autoversion get")).toBe("1.0.1rc1");
    expect(box.read(".release-please-manifest.json")).toBe('{".":"1.0.1-rc.1"}');
  });

  test("a release that the tool left without a tag is only warned of, until --finish", () => {
    const box = workspace(PACKAGES, please({}), tagOf);
    box.run("autoversion patch -p a -p b --commit; git tag b-v3.0.1");
    expect(box.fail("autoversion auto --all --tag", 0)).toContain("0.6.3 was committed in");
    expect(box.run(`${TAGS}; autoversion auto --all --finish --quiet; ${TAGS}`)).toBe("b-v3.0.1\na-v0.6.3 b-v3.0.1");
  });
});

describe("lerna's fixed mode", () => {
  function fixed(settings = {}, files = {}) {
    const packages = {
      hull: ["6.3.1"],
      mast: ["6.3.1"],
      oar: ["6.2.0"],
      boat: ["6.1.0", { dependencies: { oar: "^6.2.0" } }],
    };
    const lerna = json({ version: "6.3.1", packages: ["p/*"], ...settings });
    const box = workspace(packages, { "lerna.json": lerna, ...files }, () => undefined);
    box.run("git tag v6.3.1");
    return box;
  }
  const at = (version, box) => versionsIn(box).flatMap((each) => (each.endsWith(version) ? each.split(" ")[0] : []));

  test.each([
    [`${work("hull", "fix: x")}; autoversion auto`, "6.3.2", ["hull"]],
    [`${work("oar", "fix: x")}; ${work("mast", "docs: y")}; autoversion auto`, "6.3.2", ["boat", "mast", "oar"]],
    [`${work("hull", "feat!: x")}; autoversion auto`, "7.0.0", ["boat", "hull", "mast", "oar"]],
    ["echo > top; git add -A; git commit -qm 'fix: x'; autoversion auto", "6.3.2", []],
    ["autoversion patch", "6.3.2", ["hull", "mast"]],
    [`${work("boat", "docs: x")}; autoversion patch`, "6.3.2", ["boat", "hull", "mast"]],
    ["autoversion patch -p boat", "6.3.2", ["boat", "hull", "mast"]],
    ["autoversion set 6.3.1", "6.3.1", ["boat", "hull", "mast", "oar"]],
  ])("after %s, %s is the version of %j", (script, version, names) => {
    const box = fixed();
    box.run(`autoversion check; ${script}; autoversion check`);
    expect(at(version, box)).toEqual(names);
  });

  test("before 1.0, a minor step is for every package", () => {
    const lerna = json({ version: "0.3.1", packages: ["p/*"] });
    const box = workspace({ hull: ["0.3.1"], oar: ["0.2.0"] }, { "lerna.json": lerna }, () => undefined);
    box.run(`git tag v0.3.1; ${work("hull", "feat: x")}; autoversion auto`);
    expect(at("0.4.0", box)).toEqual(["hull", "oar"]);
  });

  test("a requirement moves from the version that its package had", () => {
    const box = fixed();
    box.run(`${work("oar", "fix: x")}; autoversion auto`);
    expect(box.read("p/boat/package.json")).toContain('"oar":"^6.3.2"');
  });

  const script = json({ private: true, workspaces: ["p/*"], scripts: { go: "lerna version --conventional-commits" } });
  test.each([
    [{}, {}, []],
    [{ conventionalCommits: true }, {}, ["hull"]],
    [{}, { "package.json": script }, ["hull"]],
    [{ conventionalCommits: true, ignoreChanges: ["work"] }, {}, []],
    [{ command: { version: { conventionalCommits: true, forcePublish: true } } }, {}, ["hull", "mast"]],
  ])("with %j and %j, a chore releases %j", (settings, files, names) => {
    const box = fixed(settings, files);
    box.run(`${work("hull", "chore: x")}; autoversion auto`);
    expect(at("6.3.2", box)).toEqual(names);
  });

  test("a package that moves gets a section of its own changes, unless its changelog only points elsewhere", () => {
    const old = "# Changes\n\n## 6.3.1\n\n- First\n";
    const pointer = "See the top folder.\n";
    const box = fixed(
      {},
      { "CHANGELOG.md": old, "p/hull/CHANGELOG.md": old, "p/mast/CHANGELOG.md": old, "p/oar/CHANGELOG.md": pointer },
    );
    box.run(`${work("hull", "fix: leak")}; ${work("oar", "fix: crack")}; autoversion auto --changelog`);
    expect(box.read("CHANGELOG.md")).toMatch(/leak.*crack/s);
    expect(box.read("p/hull/CHANGELOG.md")).toMatch(/## 6\.3\.2\n\n- leak \(\w+\)\n\n## 6\.3\.1/);
    expect([box.read("p/mast/CHANGELOG.md"), box.read("p/oar/CHANGELOG.md")]).toEqual([old, pointer]);
  });
});

describe("which packages share a step", () => {
  const THREE = { a: ["1.0.0"], b: ["1.0.0"], c: ["1.0.0", { nx: { tags: ["tool"] } }] };
  const linked = { type: "linked-versions", components: ["a", "c"] };
  const listed = { "p/a": {}, "p/b": {}, "p/c": {} };
  test.each([
    ["nx.json", { release: {} }, "abc"],
    ["nx.json", { release: { projectsRelationship: "independent" } }, "a"],
    ["nx.json", { release: { projects: ["p/*", "!b"] } }, "ac"],
    ["nx.json", { release: { projects: ["!tag:tool"] } }, "ab"],
    ["nx.json", { release: { groups: { one: { projects: ["a", "tag:tool"] }, two: { projects: "b" } } } }, "ac"],
    ["lerna.json", { version: "independent", packages: ["p/*"] }, "a"],
    ["lerna.json", { version: "1.0.0", packages: ["p/a", "p/b"] }, "ab"],
    [".changeset/config.json", { fixed: [["a", "b"]], linked: [["a", "c"]] }, "ab"],
    ["other/config.json", { fixed: [["a", "b"]] }, "abc"],
    ["release-please-config.json", { packages: listed, plugins: [linked] }, "ac"],
  ])("%s with %j", (path, settings, moved) => {
    const box = workspace(THREE, { [path]: json(settings) }, () => undefined);
    box.run("autoversion patch -p a");
    expect(versionsIn(box).filter((each) => each.endsWith("1.0.1"))).toEqual([...moved].map((name) => `${name} 1.0.1`));
  });

  test.each([
    ["", "1.0.1"],
    ["command:\n  version:\n    linkToCommits: true\n", "1.0.0"],
  ])("melos with %j leaves a package at the same version at %s", (settings, version) => {
    const box = repository({
      "melos.yaml": `name: kit\npackages: ["p/*"]\n${settings}`,
      "p/kit/pubspec.yaml": "name: kit\nversion: 1.0.0\n",
      "p/kit_auth/pubspec.yaml": "name: kit_auth\nversion: 1.0.0\n",
    });
    expect(box.run("git tag v1.0.0; autoversion patch -p kit --quiet; autoversion get -p kit_auth")).toBe(version);
  });

  test("nx's tag pattern is used, with the project's name", () => {
    const release = { projectsRelationship: "independent", releaseTag: { pattern: "release/{projectName}/{version}" } };
    const files = { "nx.json": json({ release }), "p/a/project.json": json({ name: "alpha", tags: [] }) };
    const box = workspace(THREE, files, () => undefined);
    expect(box.run(`autoversion patch -p a --tag --quiet; ${TAGS}`)).toBe("release/alpha/1.0.1");
  });

  test("--all leaves the members of a fixture, and a member among the examples", () => {
    const box = workspace(
      { a: ["1.0.0"] },
      {
        "package.json": json({ private: true, workspaces: ["p/*", "examples/*"] }),
        "examples/shop/package.json": json({ name: "shop", version: "2.0.0" }),
        "test/yard/package.json": json({ private: true, workspaces: ["plank"] }),
        "test/yard/plank/package.json": json({ name: "plank", version: "7.0.0" }),
      },
    );
    expect(box.run(`autoversion patch --all --tag --quiet; ${TAGS}`)).toBe("a@1.0.1");
  });
});

describe("the rules before 1.0", () => {
  const crates = (settings) => ({
    "release-plz.toml": settings,
    "Cargo.toml": '[workspace]\nmembers = ["p/*"]\n',
    "p/a/Cargo.toml": '[package]\nname = "a"\nversion = "0.4.1"\n',
    "p/b/Cargo.toml": '[package]\nname = "b"\nversion = "0.9.0"\n',
  });
  const dart = (settings) => ({
    "melos.yaml": `name: top\npackages: ["p/*"]\n${settings}`,
    "p/a/pubspec.yaml": "name: a\nversion: 0.4.1\n",
    "p/b/pubspec.yaml": "name: b\nversion: 0.9.0\n",
  });
  test.each([
    ["feat: x", "a-v0.4.2", crates("")],
    ["anything", "a-v0.4.2", crates("")],
    ["feat!: x", "a-v0.5.0", crates("")],
    ["feat: x", "a-v0.5.0", crates("[workspace]\nfeatures_always_increment_minor = true\n")],
    ["chore: x", "", crates('[workspace]\nrelease_commits = "^(feat|fix)"\n')],
    ["fix: x", "", crates('[[package]]\nname = "a"\nrelease = false\n')],
    ["fix: x", "a/0.4.2", crates('[workspace]\ngit_tag_name = "{{ package }}/{{ version }}"\n')],
    ["feat: x", "a-v0.4.2", dart("")],
    ["refactor!: x", "a-v0.5.0", dart("")],
    ["docs: x", "", dart("")],
    ["fix: x", "", dart('ignore: ["a"]\n')],
  ])("%s gives %j (%#)", (message, tags, files) => {
    const box = repository(files);
    expect(box.run(`git tag a-v0.4.1; git tag b-v0.9.0; ${work("a", message)}; ${AUTO}`)).toBe(tags);
  });
});

describe("independent packages", () => {
  const lerna = (more) => ({ "lerna.json": json({ version: "independent", packages: ["p/*"], ...more }) });
  const nx = (more, version) => ({
    "nx.json": json({
      release: { projectsRelationship: "independent", version: { conventionalCommits: true, ...version }, ...more },
    }),
  });
  const please = (a) => ({ "release-please-config.json": json({ packages: { "p/a": a, "p/b": {} } }) });
  test.each([
    ["1.1.0-alpha.0", "fix: x", "a@1.1.0-alpha.1", lerna({ conventionalCommits: true })],
    ["1.1.0-alpha.0", "fix!: x", "a@2.0.0-alpha.0", lerna({ conventionalCommits: true })],
    ["1.1.0-alpha.0", "fix: x", "a@1.1.0", lerna()],
    ["1.1.0-alpha.0", "fix: x", "a@1.1.0-alpha.1", please({ versioning: "prerelease", prerelease: true })],
    ["1.1.0-alpha.0", "fix: x", "a@1.1.0", please({ versioning: "prerelease" })],
    ["1.1.0", "fix: x", "a__1.1.1", lerna({ tagVersionSeparator: "__" })],
    ["0.4.0", "feat!: x", "a@1.0.0", nx()],
    ["0.4.0", "feat: x", "a@0.4.1", nx({}, { adjustSemverBumpsForZeroMajorVersion: true })],
    ["0.4.0", "perf: x", "", nx()],
    ["0.4.0", "docs: x", "a@0.4.1", nx({ conventionalCommits: { types: { docs: { semverBump: "patch" } } } })],
    ["0.4.0", "fix: x", "", nx({ conventionalCommits: { types: { fix: false } } })],
  ])("%s and %s give %j (%#)", (version, message, tags, files) => {
    const box = workspace({ a: [version], b: ["3.0.0"] }, files);
    expect(box.run(`${work("a", message)}; ${AUTO}`)).toBe(tags);
  });

  test.each([
    ["`versionPlans` is not followed", nx({ versionPlans: true })],
    ["`forcePublish` is not followed", lerna({ forcePublish: ["b"] })],
    [
      "settings are not followed: release-please-config.json:2",
      { "release-please-config.json": '{"packages":\n<<<<<<< HEAD' },
    ],
    ['lacks "p/a"', { ...please({}), ".release-please-manifest.json": json({ "p/b": "3.0.0" }) }],
  ])("auto warns where the tool may choose otherwise: %s", (warning, files) => {
    const box = workspace({ a: ["1.0.0"], b: ["3.0.0"] }, files);
    expect(box.fail(`${work("a", "fix: x")}; autoversion auto --all`, 0)).toContain(warning);
  });
});

describe("a commit's words", () => {
  const after = (...messages) => {
    const box = repository({ VERSION: "0.9.2\n" });
    box.run(`git tag v0.9.2; git commit -q --allow-empty ${messages.map((each) => `-m '${each}'`).join(" ")}`);
    return box;
  };
  test.each([
    [["Merged PR 77: feat(io): streams"], "auto", "0.10.0"],
    [["chore: ready", "Release-As: 1.0.0"], "auto", "1.0.0"],
    [["chore: ready", "release-as: v2.0"], "auto --pre rc", "2.0.0-rc.0"],
  ])("%j and %s give %s", (messages, command, version) => {
    expect(after(...messages).run(`autoversion ${command} --quiet; cat VERSION`)).toBe(version);
  });

  test("a Release-As footer that is not ahead is passed over, with a warning", () => {
    const box = after("fix: x", "Release-As: 0.5.0");
    expect(box.fail("autoversion auto", 0)).toContain("0.5.0 is no version above 0.9.2");
    expect(box.read("VERSION")).toBe("0.9.3\n");
  });
});
