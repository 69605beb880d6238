import { expect, test } from "vitest";
import { repository } from "../support/sandbox.js";
import { TAGS, work, workspace } from "../support/workspace.js";

const manifest = (name, version, more = {}) => JSON.stringify({ name, version, ...more });
const pom = (inner) => `<project><groupId>org.acme</groupId>${inner}</project>\n`;
const crate = (name, version) => `[package]\nname = "${name}"\nversion = "${version}"\n`;
const onlyTagged = (wanted) => (name, version) => (name === wanted ? `${name}@${version}` : undefined);
const commit = (box, files, ...tags) =>
  box.write(files).run(`git add -A; git commit -qm change; ${tags.map((tag) => `git tag ${tag};`).join(" ")}`);
const nextTags = (box, name) => box.run(`autoversion patch -p ${name} --tag --quiet; ${TAGS}`);

test("a tag may have the Maven group in front", () => {
  const box = repository({
    "pom.xml": pom("<artifactId>top</artifactId><version>1.0.0</version><modules><module>kiln</module></modules>"),
    "kiln/pom.xml": pom("<artifactId>kiln</artifactId><version>0.4.2</version>"),
  });
  box.run("git tag org.acme.kiln-v0.4.2");
  expect(nextTags(box, "kiln")).toBe("org.acme.kiln-v0.4.3");
});

test("a series under any name belongs to the one package that held its last two versions", () => {
  const box = workspace({ core: ["1.0.0"], client: ["0.1.0"], idle: ["0.2.0"] }, {}, onlyTagged("core"));
  box.run("git tag sdk-0.1.0");
  commit(box, { "p/client/package.json": manifest("client", "0.2.0") }, "sdk-0.2.0");
  expect([nextTags(box, "client"), nextTags(box, "idle")]).toEqual(["sdk-0.2.1", "idle@0.2.1"]);
});

test.each(["p/old", "p/moved"])("a renamed package in %s goes on from its old tags, under its new name", (folder) => {
  // Git finds a moved file by the lines that it has kept.
  const text = JSON.stringify({ name: "old", version: "2.1.0", description: "Walks a tree" }, undefined, 2);
  const box = workspace({ core: ["1.0.0"], old: ["2.1.0"] }, { "p/old/package.json": text });
  box.run(`${work("old", "feat: before")}; autoversion minor -p old --tag; mv p/old p/tmp; mv p/tmp ${folder}`);
  commit(box, { [`${folder}/package.json`]: box.read(`${folder}/package.json`).replace('"old"', '"new"') });
  expect(box.run(`${work(folder.slice(2), "fix: after")}; autoversion auto --all --tag --quiet; ${TAGS}`)).toBe(
    "new@2.2.1",
  );
});

test("a package that started anew under a new name is not held to its old tags", () => {
  const box = workspace({ core: ["1.0.0"], old: ["3.0.0"] });
  commit(box, { "p/old/package.json": manifest("new", "0.1.0") }, "new@0.1.0");
  expect(nextTags(box, "new")).toBe("new@0.1.1");
});

test("a private root does not take a deleted package's tags, though it has their version", () => {
  const root = manifest("top", "1.0.0", { private: true, workspaces: ["p/*"] });
  const box = workspace({ core: ["2.2.0"], gone: ["1.0.0"] }, { "package.json": root });
  box.run(`git rm -qr p/gone; ${work("core", "feat: x")}`);
  expect(box.run(`autoversion auto --all --tag --quiet; ${TAGS}`)).toBe("core@2.3.0");
});

test.each([
  [["1.0.0", "1.0.1"], "a-v1.0.2"],
  [["1.0.0", "1.0.1", "1.0.2", "1.0.3", "1.0.4"], "a-v1.0.5 b-v1.0.5"],
])("crates that were released apart, and then together at %j, give %s", (together, tags) => {
  const box = repository({
    "Cargo.toml": '[workspace]\nmembers = ["a", "b"]\n',
    "a/Cargo.toml": crate("a", "0.8.0"),
    "b/Cargo.toml": crate("b", "0.2.0"),
  });
  box.run("git tag a-v0.8.0; git tag b-v0.2.0");
  for (const version of together) {
    const files = { "a/Cargo.toml": crate("a", version), "b/Cargo.toml": crate("b", version) };
    commit(box, files, `a-v${version}`, `b-v${version}`);
  }
  expect(nextTags(box, "a")).toBe(tags);
});

test.each([
  ["v1.0.0", "set 1.0.1+abi.7", "v1.0.1"],
  ["v1.0.0", "set 1.0.0+abi.8", "v1.0.0+abi.8"],
  ["v1.0.0+abi.7", "set 1.0.1+abi.7", "v1.0.1+abi.7"],
])("after the tag %s, %s gives %s", (last, command, tag) => {
  const box = repository({ "Cargo.toml": crate("a", "1.0.0+abi.7") });
  expect(box.run(`git tag ${last}; autoversion ${command} --tag --quiet; ${TAGS}`)).toBe(tag);
});

test("a new package gets its first release once, with the commit that added it, unless it is private", () => {
  const box = workspace({ core: ["1.0.0"] });
  box.write({
    "p/new/package.json": manifest("new", "0.1.0"),
    "p/own/package.json": manifest("own", "0.1.0", { private: true }),
  });
  const release = `autoversion auto --all --changelog --tag --quiet; ${TAGS}`;
  expect(box.run(`${work("new", "feat: tongs")}; ${release}; ${release}`)).toBe("new@0.1.0\nnew@0.1.0");
  expect(box.read("p/new/CHANGELOG.md")).toContain("- tongs");
});

test.each([
  ["moved", (version) => version, "1.3.0"],
  ["stood still", () => "1.2.0", "1.2.0"],
])("an example's requirement that %s at past releases", (_, requiredAt, expected) => {
  const filesAt = (version) => ({
    "p/core/package.json": manifest("core", version),
    "examples/shop/package.json": `{\n  "dependencies": {\n    "core": "^${requiredAt(version)}"\n  }\n}\n`,
  });
  const box = workspace({ core: ["1.0.0"], cli: ["5.0.0"] }, filesAt("1.0.0"));
  for (const version of ["1.1.0", "1.2.0"]) commit(box, filesAt(version), `core@${version}`);
  box.run("autoversion minor -p core");
  expect(box.read("examples/shop/package.json")).toContain(`^${expected}`);
});

test("a module that has only tags is warned of beside others' edits, and refused alone", () => {
  const box = repository({
    "pump/go.mod": "module example.com/pump\n",
    "pump/version.go": 'package pump\n\nconst Version = "0.7.0"\n',
    "valve/go.mod": "module example.com/valve\n",
  });
  box.run("git tag pump/v0.7.0; git tag valve/v0.3.0");
  expect(box.fail("autoversion minor -p valve")).toContain("0.4.0 needs a tag");
  expect(box.fail("autoversion minor -p pump -p valve", 0)).toContain("`git tag valve/v0.4.0`");
  expect(box.read("pump/version.go")).toContain("0.8.0");
});

test("at a root without a version, tags lists its packages' tags and init keeps their groups", () => {
  const box = workspace({ core: ["1.4.0"], cli: ["2.0.3"], kit: ["0.3.0"] });
  expect(box.run("autoversion tags | sort | xargs")).toBe("cli@2.0.3 core@1.4.0 kit@0.3.0");
  expect(box.run("autoversion init")).toContain("  core 1.4.0  p/core");
  expect(box.read(".autoversion.toml")).toContain("groups = []");
  box.run("autoversion init --all; echo '# mine' >> .autoversion.toml");
  expect(box.fail("autoversion init")).toContain("it exists already");
});
