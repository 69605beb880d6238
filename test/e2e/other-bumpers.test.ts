import { describe, expect, test } from "vitest";
import { npm } from "../support/facts.js";
import { repository, sandbox } from "../support/sandbox.js";

const bumpversion = (version, ...files) =>
  `[bumpversion]\ncurrent_version = ${version}\ncommit = True\ntag = True\n${files.map((file) => `[bumpversion:file:${file}]\n`).join("")}`;
const kit = (version) => ({ "package.json": npm("kit", version) });

/** The files at 1.2.3 become those at 1.2.4, with no drift before or after. */
function expectPatch(filesAt) {
  const box = repository(filesAt("1.2.3"));
  box.run("autoversion check && autoversion patch && autoversion check");
  expect(box.files()).toEqual(filesAt("1.2.4"));
  return box;
}

describe("another bumper's config", () => {
  test("gives its places, and no git step", () => {
    const box = expectPatch((v) => ({
      ...kit(v),
      ".bumpversion.cfg": bumpversion(v, "./tests/banner.txt", "gone.txt", "old.txt", "../outside.txt"),
      "tests/banner.txt": `is ${v}, was 1.0.0\n`,
      "old.txt": "1.1.0\n",
    }));
    expect(box.run("git tag; git rev-list --count HEAD")).toBe("1");
  });

  test.each([
    ["tbump.toml", (v) => `[version]\ncurrent = "${v}"\n[[file]]\nsrc = "a.txt"\nsearch = "at {current_version}"\n`],
    ["pyproject.toml", () => '[[tool.bumpversion.files]]\nglob = "*.txt"\nsearch = "at {current_version}"\n'],
    [".tag.toml", (v) => `version = "${v}"\n[[file]]\npath = "a.txt"\nsearch = "at {{.Current}}"\n`],
    ["vrzn.toml", () => '[[locations]]\nfile = "a.txt"\ntemplate = "at {version}"\n'],
    ["vbt.config.json", () => '{ "marker": "here" }'],
  ])("is followed in %s", (name, textAt) => {
    expectPatch((v) => ({ ...kit(v), [name]: textAt(v), "a.txt": `at ${v} # here\nnot 1.2.3\n` }));
  });

  test("leaves a dependency's equal number, and a changelog", () => {
    expectPatch((v) => ({
      "package.json": npm("kit", v, { dependencies: { other: "1.2.3" } }),
      "package-lock.json": npm("kit", v, { packages: { "node_modules/other": { version: "1.2.3" } } }),
      "requirements.txt": `kit-core==1.2.3\nkit==${v}\n`,
      Dockerfile: `FROM base:1.2.3\nENV TOOL_VERSION=1.2.3\nLABEL org.label-schema.version='${v}'\n`,
      "CHANGELOG.md": "## kit 1.2.3\n",
      ".bumpversion.cfg": bumpversion(
        v,
        "package.json",
        "package-lock.json",
        "requirements.txt",
        "Dockerfile",
        "CHANGELOG.md",
      ),
    }));
  });

  test("singles a line of a manifest out with words of its own", () => {
    expectPatch((v) => ({
      "package.json": npm("kit", v, { built: v, dependencies: { other: "1.2.3" } }),
      ".bumpversion.cfg": `${bumpversion(v, "package.json")}search = built":"{current_version}\n`,
    }));
  });

  test("brings in a package that it lists, with its lockfile", () => {
    expectPatch((v) => ({
      ...kit(v),
      "ui/package.json": npm("panel", v),
      "ui/package-lock.json": npm("panel", v),
      ".bumpversion.cfg": bumpversion(v, "ui/package.json"),
    }));
  });

  test("brings in no package whose own files disagree", () => {
    expectPatch((v) => ({
      ...kit(v),
      "ui/package.json": npm("panel", "1.2.3"),
      "ui/package-lock.json": npm("panel", "1.0.0"),
      ".bumpversion.cfg": bumpversion(v, "ui/package.json"),
    }));
  });

  test("stops nothing when it is stale", () => {
    expectPatch((v) => ({ ...kit(v), ".bumpversion.cfg": bumpversion("0.9.0", "a.txt"), "a.txt": `0.9.0 ${v}\n` }));
  });

  test("of a subfolder at another version says nothing about the project", () => {
    expectPatch((v) => ({ ...kit(v), "sub/.bumpversion.cfg": bumpversion("0.9.0", "a.txt"), "sub/a.txt": "1.2.3\n" }));
  });

  test.each(["[[locations", '[[locations]]\nfile = "a.txt"\ntemplate = "({version}"\n'])("only warns of %j", (text) => {
    const box = expectPatch((v) => ({ ...kit(v), "vrzn.toml": text, "a.txt": "1.2.3\n" }));
    expect(box.run("autoversion check 2>&1")).toContain("is not followed");
  });

  test("yields to a marker and to .gitignore", () => {
    expectPatch((v) => ({
      ...kit(v),
      ".bumpversion.cfg": bumpversion(v, "a.txt", "made.txt"),
      ".gitignore": "made.txt\n",
      "a.txt": "1.2.3 # autoversion:ignore\n",
      "made.txt": "1.2.3\n",
    }));
  });

  test("counts for nothing beside .autoversion.toml", () => {
    expectPatch((v) => ({
      ...kit(v),
      ".autoversion.toml": "",
      ".bumpversion.cfg": bumpversion(v, "a.txt"),
      "a.txt": "1.2.3\n",
    }));
  });

  test("leaves learning on", () => {
    const filesAt = (v) => ({
      ...kit(v),
      ".bumpversion.cfg": bumpversion(v, "a.txt"),
      "a.txt": v,
      "b.txt": `get kit ${v}\n`,
    });
    const box = repository(filesAt("1.0.0"));
    box.write(filesAt("1.1.0")).run("git commit -qam 'Release 1.1.0'; autoversion minor");
    expect(box.files()).toEqual(filesAt("1.2.0"));
  });
});

test("init narrows a rule that also matches a dependency with the same number", () => {
  const box = sandbox({
    "setup.py": 'setup(name="widget", version="1.2.3")\n',
    "requirements.txt": "widget==1.2.3\nfoo==1.2.3\n",
    ".bumpversion.cfg": "[bumpversion]\ncurrent_version = 1.2.3\n[bumpversion:file:requirements.txt]\n",
  });
  expect(box.run("autoversion init 2>&1; autoversion patch --quiet")).toContain(
    "requirements.txt:2 (it may be a dependency's",
  );
  expect(box.read("requirements.txt")).toBe("widget==1.2.4\nfoo==1.2.3\n");
});
