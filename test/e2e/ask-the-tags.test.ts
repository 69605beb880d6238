import { describe, expect, test } from "vitest";
import { npm } from "../support/facts.js";
import { repository } from "../support/sandbox.js";

/** Each state is a tag's version, or that and what the files hold: `1.2.0/1.1.0`. The tag comes a commit after the edit. */
function tagged(filesAt, states) {
  const box = repository();
  for (const [version, held = version] of states.split(" ").map((state) => state.split("/"))) {
    box
      .write(filesAt(held))
      .run(`git add -A; git commit -qm edit --allow-empty; git commit -qm more --allow-empty; git tag v${version}`);
  }
  return box;
}

const TOOLS = { "package.json": npm("lint-tools", "1.0.0") };
const unknown = (version) => ({ ...TOOLS, "kit/about.sexp": `(kit (revision ${version}))\n` });
const field = (version) => ({ "addon.toml": `name = "kit"\nversion = "${version}"\n` });

describe("a line that the tags prove", () => {
  test("is the version, also once it is past the last tag", () => {
    const box = tagged(unknown, "3.0.0 3.1.0");
    expect(box.run("autoversion patch -q; autoversion patch -q; autoversion get")).toBe("3.1.2");
    expect(box.files()).toEqual(unknown("3.1.2"));
  });

  test("catches up after a tag that was made without it", () => {
    const box = tagged(unknown, "3.0.0 3.1.0 3.1.1/3.1.0");
    box.run("autoversion patch --tag");
    expect([box.files(), box.run("git tag --points-at HEAD")]).toEqual([unknown("3.1.2"), "v3.1.2"]);
  });

  test("is kept by init for a shallow clone", () => {
    const box = tagged(unknown, "3.0.0 3.1.0");
    box.run('autoversion init; git add -A; git commit -qm config; git clone -q --depth 1 "file://$PWD" ../shallow');
    expect(box.run("autoversion -C ../shallow minor")).toBe("kit/about.sexp:1  3.1.0 -> 3.2.0\n3.1.0 -> 3.2.0");
  });

  test("may be a manifest in a subfolder, whose lockfile then follows", () => {
    const filesAt = (version) => ({
      ...TOOLS,
      "web/package.json": npm("kit", version),
      "web/package-lock.json": npm("kit", version),
    });
    const box = tagged(filesAt, "3.0.0 3.1.0");
    box.run("autoversion minor");
    expect(box.files()).toEqual(filesAt("3.2.0"));
  });

  test("is not asked for with history = false", () => {
    const box = tagged(unknown, "3.0.0 3.1.0").write({ ".autoversion.toml": "history = false" });
    expect(box.run("autoversion get")).toBe("1.0.0");
  });
});

test.each([
  ["a version beside a name", field, true],
  [
    "a version in an INI section",
    (version) => ({ "a/b/plugin.cfg": `[plugin]\nname="Kit"\nversion="${version}"\n` }),
    true,
  ],
  ["a version without a name", (version) => ({ "launch.json": `{ "version": "${version}" }` }), false],
  ["a dependency's version", (version) => ({ "deps.json": `{ "deps": [${npm("other", version)}] }` }), false],
  ["an example's version", (version) => ({ "examples/a.json": npm("kit", version) }), false],
  ["any other line", (version) => ({ "a.sexp": `(revision ${version})` }), false],
])("one tag proves %s: %#", (_, filesAt, isProven) => {
  const box = tagged(filesAt, "0.2.0");
  box.run("autoversion minor --tag");
  expect(box.files()).toEqual(filesAt(isProven ? "0.3.0" : "0.2.0"));
});

test.each([
  ["behind the tags", "3.0.0 3.1.0", /holds 1\.0\.0, but the last release is 3\.1\.0/],
  ["ahead of them", "0.3.0 0.4.0", /holds 1\.0\.0, as it did at the tags v0\.3\.0 and v0\.4\.0/],
])("a manifest that never held the tags, and is %s, refuses a step and warns of a set", (_, states, message) => {
  const box = tagged(() => TOOLS, states);
  expect(box.fail("autoversion patch")).toMatch(message);
  expect(box.fail("autoversion set 3.2.0", 0)).toContain("warning: package.json:1 holds 1.0.0");
  expect(box.run("autoversion patch -q; autoversion get")).toBe("3.2.1");
});

describe("a line beside a manifest", () => {
  const withNotes = (text) => (version) => ({ VERSION: `${version}\n`, "notes.txt": text(version) });
  const afterMinor = (box) => box.run("autoversion minor -q; cat notes.txt");

  test("is learned although it moved in a commit of its own, and --explain names the tags", () => {
    const box = tagged(
      withNotes((version) => `image: kit:${version}\n`),
      "1.0.0",
    );
    box.run(
      "sed -i.old s/1.0.0/1.1.0/ notes.txt; git commit -qam notes; echo 1.1.0 > VERSION; git commit -qam bump; git tag v1.1.0",
    );
    expect(box.run("autoversion check --explain")).toContain("It held the version at the tags v1.0.0 and v1.1.0.");
    expect(afterMinor(box)).toBe("image: kit:1.2.0");
  });

  test("is learned although the manifest skipped a release", () => {
    const box = tagged(
      withNotes((version) => `image: kit:${version}\n`),
      "1.0.0",
    );
    box.write({ "notes.txt": "image: kit:1.1.0\n" }).run("git commit -qam notes; git tag v1.1.0");
    box.write({ VERSION: "1.2.0\n", "notes.txt": "image: kit:1.2.0\n" }).run("git commit -qam bump; git tag v1.2.0");
    expect(afterMinor(box)).toBe("image: kit:1.3.0");
  });

  test("is learned although a tag between was made without a bump", () => {
    expect(
      afterMinor(
        tagged(
          withNotes((version) => `image: kit:${version}\n`),
          "1.0.0 1.0.1/1.0.0 1.1.0",
        ),
      ),
    ).toBe("image: kit:1.2.0");
  });

  test("takes a new copy of itself along", () => {
    const box = tagged(
      withNotes((version) => `release: ${version}\n`),
      "1.0.0 1.1.0 1.2.0",
    );
    box.run("echo 'release: 1.2.0' >> notes.txt");
    expect(afterMinor(box)).toBe("release: 1.3.0\nrelease: 1.3.0");
  });

  test.each(["version_added: ", "Version added: ", "added_in = "])("stays after `%s`", (lead) => {
    expect(
      afterMinor(
        tagged(
          withNotes((version) => `${lead}${version}\n`),
          "1.0.0 1.1.0",
        ),
      ),
    ).toBe(`${lead}1.1.0`);
  });
});

test.each([
  ["1.0.0 1.1.0", "1.1.0"],
  ["0.9.0 1.0.0 1.1.0", "1.2.0"],
])("after %s, a pin on a namesake is at %s", (states, pinned) => {
  const filesAt = (version) => ({ "package.json": npm("kit", version, { dependencies: { "kit-core": version } }) });
  const box = tagged(filesAt, states);
  box.run("autoversion minor");
  expect(JSON.parse(box.read("package.json")).dependencies["kit-core"]).toBe(pinned);
});

test("under --all, a renamed folder is followed, and a package may be called history", () => {
  const filesAt = (folder, version) => ({
    ".autoversion.toml": "groups = []",
    "package.json": '{ "private": true, "workspaces": ["p/*"] }',
    ...Object.fromEntries(
      ["history", folder].flatMap((name, index) => [
        [`p/${name}/package.json`, npm(index ? "router" : name, version)],
        [`p/${name}/README.md`, `cdn/${index ? "router" : name}@${version}\n`],
      ]),
    ),
  });
  const box = repository(filesAt("old", "1.0.0"));
  box
    .write(filesAt("old", "1.1.0"))
    .run("git commit -qam 1.1.0; git mv p/old p/new; git commit -qm move; autoversion minor --all");
  expect(box.files()).toEqual(filesAt("new", "1.2.0"));
});

test("the past of the project's own line proves nothing about a dependency at its last release's number", () => {
  const pom = (version, other) =>
    `<project>\n<artifactId>kit</artifactId>\n<version>${version}</version>\n<dependencies><dependency>\n<artifactId>far</artifactId>\n<version>${other}</version>\n</dependency></dependencies>\n</project>\n`;
  const box = tagged((version) => ({ "pom.xml": pom(version, "0.9.0") }), "1.0.0 1.1.0 1.2.0");
  box.write({ "pom.xml": pom("1.3.0-SNAPSHOT", "1.2.0") }).run("git commit -qam next; autoversion release");
  expect(box.read("pom.xml")).toBe(pom("1.3.0", "1.2.0"));
});
