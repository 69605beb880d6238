import { expect, test } from "vitest";
import { repository } from "../support/sandbox.js";
import { TAGS, work, workspace } from "../support/workspace.js";

const TWO = { core: ["1.4.0"], cli: ["2.0.3", { dependencies: { core: "^1.4.0" } }] };

test("auto --all releases what changed and its dependents, cycles too, in one commit and one push", () => {
  const box = workspace({
    core: ["1.4.0", { dependencies: { app: "0.3.0" } }],
    cli: TWO.cli,
    app: ["0.3.0", { dependencies: { cli: "workspace:*" } }],
    kit: ["5.0.0", { devDependencies: { core: "^1.4.0" } }],
    site: ["0.1.0", { private: true, dependencies: { core: "1.4.0" } }],
  });
  box.run(`git init -q --bare ../origin; git remote add origin ../origin; ${work("core", "feat!: new")}`);
  const { releases } = JSON.parse(box.run("autoversion auto --all --push --json"));
  expect(releases[1]).toMatchObject({ name: "cli", old: "2.0.3", new: "2.0.4", tag: "cli@2.0.4" });
  expect(releases[1].reason).toBe("patch, because it requires core 2.0.0");
  expect(box.run("git -C ../origin tag --points-at main | xargs")).toBe("app@0.3.1 cli@2.0.4 core@2.0.0");
  expect(box.run("autoversion auto --all --push; git log --format=%s -2")).toBe(
    "Release core@2.0.0, cli@2.0.4, app@0.3.1\nfeat!: new",
  );
  expect(box.read("p/kit/package.json")).toContain("^2.0.0");
});

test("one package's release neither hides another's fix nor counts again", () => {
  const box = workspace(TWO);
  box.run(`${work("core", "feat: a")}; ${work("cli", "fix: b")}; autoversion -C p/core auto --tag`);
  const found = JSON.parse(box.run("autoversion get --all --json"));
  expect(found.map(({ tag, next }) => [tag, next])).toEqual([
    ["cli@2.0.3", "2.0.4"],
    ["core@1.5.0", undefined],
  ]);
});

test("without --all, a dependent is named and not released", () => {
  const box = workspace(TWO);
  expect(box.fail("autoversion major -p core --tag", 0)).toContain("cli now needs a release");
  expect(box.run(TAGS)).toBe("core@2.0.0");
});

test("a bump of a named file warns of the requirement that it breaks", () => {
  expect(workspace(TWO).fail("autoversion major p/core/package.json", 0)).toContain(
    "p/cli/package.json:1: the requirement does not admit",
  );
});

test("packages that share a number by chance stay apart, and the root asks for a choice", () => {
  const box = workspace({ a: ["1.0.0"], b: ["1.0.0"] });
  expect(box.fail("autoversion patch")).toContain("--package NAME or --all");
  expect(box.run(`autoversion patch -q -p p/a --tag; ${TAGS}; autoversion get -p b`)).toBe("a@1.0.1\n1.0.0");
});

test("packages that were tagged together twice move together, each with its tag", () => {
  const box = workspace({ a: ["1.0.0"], b: ["1.0.0"] });
  expect(box.run(`autoversion minor -q --all --tag; autoversion -C p/b patch -q --tag; ${TAGS}`)).toBe(
    "a@1.1.1 b@1.1.1",
  );
});

test.each([
  ["its siblings", (name, version) => (name === "core" ? `core-v${version}` : undefined), {}, "cli-v2.0.4"],
  ["its ecosystem", () => undefined, {}, "cli@2.0.4"],
  ["the config", () => undefined, { ".autoversion.toml": '[git]\ntag-name = "r/{name}/{version}"' }, "r/cli/2.0.4"],
])("a first tag follows %s", (_, tagOf, files, tag) => {
  expect(workspace(TWO, files, tagOf).run(`autoversion patch -q -p cli --tag; ${TAGS}`)).toBe(tag);
});

test("a taken tag of one package stops all before any write", () => {
  const box = workspace(TWO);
  expect(box.fail("git tag core@1.4.1; autoversion patch --all --tag")).toContain("the tag core@1.4.1");
  expect(box.status()).toBe("");
});

test("hooks run in each package's folder, with its name and the root", () => {
  const config = `[hooks]\nafter = 'echo "$AUTOVERSION_NAME $AUTOVERSION_NEW \${PWD#$AUTOVERSION_ROOT}" >> "$AUTOVERSION_ROOT/../ran"'`;
  const box = workspace(TWO, { ".autoversion.toml": config });
  expect(box.run("autoversion patch -q --all; cat ../ran")).toBe("cli 2.0.4 /p/cli\ncore 1.4.1 /p/core");
});

test("a wrong name, on the command line or under groups, is an error with a suggestion", () => {
  expect(workspace(TWO).fail("autoversion patch -p croe", 2)).toContain("Did you mean core?");
  expect(
    workspace(TWO, { ".autoversion.toml": 'groups = [["croe", "cli"]]' }).fail("autoversion patch -p cli", 2),
  ).toContain('"core"');
});

test("init in a package writes there, with that package's tag", () => {
  const box = workspace({ a: ["1.0.0"], b: ["1.0.0"] });
  expect(box.run("autoversion -C p/a init -q; autoversion -C p/b init -q; cat p/b/.autoversion.toml")).toContain(
    '"b@{version}"',
  );
});

test("check --all --since names the packages that were not bumped", () => {
  const said = workspace(TWO).fail("autoversion patch -q -p core; autoversion check --all --since HEAD");
  expect(said).toMatch(/^cli: 2.0.3 is not higher/);
  expect(said).not.toContain("core:");
});

test("a nested Go module has its folder in its tags, and a major version needs its path", () => {
  const box = repository({ "go.mod": "module example.com/a\n", "sdk/go.mod": "module example.com/a/sdk\n" });
  expect(box.run(`git tag v1.9.0; git commit -q --allow-empty -m a; autoversion -C sdk minor -q --tag; ${TAGS}`)).toBe(
    "sdk/v0.1.0",
  );
  expect(box.fail("autoversion major --tag", 0)).toContain("/v2");
});

test("--all passes over a root that was never tagged, even if it is not private", () => {
  const box = workspace(TWO, { "package.json": '{"name":"all","version":"1.0.0","workspaces":["p/*"]}' });
  expect(box.run(`autoversion patch -q --all --tag; ${TAGS}`)).toBe("cli@2.0.4 core@1.4.1");
});

test("a named manifest gets its package's tag only", () => {
  const box = workspace(TWO, { "package.json": '{"name":"all","version":"3.0.0","workspaces":["p/*"]}' });
  expect(box.run(`git tag v3.0.0; autoversion patch -q p/core/package.json --tag; ${TAGS}`)).toBe("core@1.4.1");
});

test("a series is found by a part of the package's name", () => {
  const box = workspace(
    { "kit-derive": ["0.3.0"], core: ["0.3.0"] },
    {},
    (name, version) => `release/${name.replace("kit-", "")}/${version}`,
  );
  expect(box.run(`autoversion patch -q --all --tag; ${TAGS}`)).toBe("release/core/0.3.1 release/derive/0.3.1");
});

test("release --all takes the prereleases and their dependents", () => {
  const box = workspace({ a: ["2.0.0-beta.1"], b: ["1.0.0", { dependencies: { a: "2.0.0-beta.1" } }], c: ["3.0.0"] });
  expect(box.run(`autoversion release -q --all --tag; ${TAGS}`)).toBe("a@2.0.0 b@1.0.1");
});

test("a learned line follows the package that it names", () => {
  const readme = (a, b) => `cdn/a@${a}\ncdn/b@${b}\n`;
  const box = workspace(
    { a: ["1.0.0"], b: ["1.0.0"] },
    { ".autoversion.toml": "groups = []", "p/a/README.md": readme("1.0.0", "1.0.0") },
  );
  box.write({ "p/a/README.md": readme("1.1.0", "1.1.0") }).run("autoversion minor --all; git commit -qam next");
  expect(box.run("autoversion minor -q -p a; cat p/a/README.md")).toBe(readme("1.2.0", "1.1.0").trim());
});

test("--all leaves the docs site that lies beside a package", () => {
  const box = repository({
    "pyproject.toml": '[project]\nname = "courier"\nversion = "3.8.0"\n',
    "package.json": '{"name":"courier-site","version":"0.1.0","main":"a.js"}',
  });
  expect(box.run(`git tag v3.8.0; autoversion patch -q --all --tag; ${TAGS}`)).toBe("v3.8.1");
});

test("a commit in a nested Go module does not release the module around it", () => {
  const box = repository({ "go.mod": "module example.com/a\n", "p/sdk/go.mod": "module example.com/a/p/sdk\n" });
  expect(box.run(`git tag v1.0.0; ${work("sdk", "feat: a")}; autoversion get --next auto`)).toBe("1.0.0");
});

test.each([
  [
    "release-please-config.json",
    { packages: { "p/a": { component: "alpha" }, "p/b": {} } },
    "alpha@1.0.0 b@1.0.0",
    "alpha@1.0.1 b@1.0.1",
  ],
  [
    "nx.json",
    { release: { groups: { g: { projects: ["a"] }, h: { projects: ["b"] } } } },
    "g-v1.0.0 h-v1.0.0",
    "g-v1.0.1 h-v1.0.1",
  ],
  [".changeset/config.json", { ignore: ["b"] }, "a@1.0.0 b@1.0.0", "a@1.0.1"],
])("--all follows what %s says of tags and of packages to leave", (path, settings, before, after) => {
  const box = workspace({ a: ["1.0.0"], b: ["1.0.0"] }, { [path]: JSON.stringify(settings) }, () => undefined);
  expect(box.run(`for tag in ${before}; do git tag $tag; done; autoversion patch -q --all --tag; ${TAGS}`)).toBe(after);
});
