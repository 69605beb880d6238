import { parse } from "smol-toml";
import { describe, expect, test } from "vitest";
import { repository, sandbox } from "../support/sandbox.js";

const configOf = (box) => parse(box.read(".autoversion.toml"));

function released(filesAt, versions, prefix = "app-") {
  const box = repository(filesAt(versions[0]));
  for (const version of versions.slice(1)) {
    box
      .write(filesAt(version))
      .run(`git add -A; git commit -qm 'chore: ship ${version} (#12)'; git tag ${prefix}${version}`);
  }
  return box;
}

test("it learns every form that moved, and nothing that only holds the version", () => {
  const filesAt = (version) => {
    const [major, minor, patch] = version.split(".");
    const image = `image: example/app:${version}\nsidecar: example/proxy:1.2.1\n`;
    return {
      VERSION: `${version}\n`,
      "README.md": `Get app@${version} from /v${version}/app-${version}.zip\nThe manual for ${major}.${minor} is here. TLS 1.2 works.\n`,
      "guard.c": `#if LIB_A_MAJOR != ${major}\n#elif LIB_A_MINOR != ${minor}\n#elif LIB_A_PATCH != ${patch}\n#endif\n`,
      "values.yaml": `app:\n  tag: ${version}\nredis:\n  tag: 1.2.1\n`,
      "deploy/a.yaml": image,
      "deploy/b.yaml": image,
      "deploy/c.yaml": image,
    };
  };
  const box = released(filesAt, ["1.1.0", "1.2.0", "1.2.1"]);
  box.write({ "notes.md": "Added in 1.2.1.\n" });
  box.run("autoversion init; autoversion major");
  expect(box.files()).toMatchObject({ ...filesAt("2.0.0"), "notes.md": "Added in 1.2.1.\n" });
  expect(configOf(box).git).toEqual({ "commit-message": "chore: ship {version}", "tag-name": "app-{version}" });
  expect(configOf(box).file).toContainEqual({ path: "deploy/*.yaml", search: "example/app:{version}" });
});

test("a line that each release adds, or whose date moves too, gets no rule", () => {
  const log = { "1.0.0": "New in 1.0.0\n", "1.1.0": "New in 1.1.0\nNew in 1.0.0\n" };
  const day = { "1.0.0": "2020-01-01", "1.1.0": "2021-01-01" };
  const box = released(
    (version) => ({ VERSION: version, "notes.txt": log[version], "app.1": `.TH manual ${version} ${day[version]}\n` }),
    ["1.0.0", "1.1.0"],
  );
  box.run("autoversion init");
  expect(configOf(box).file).toBeUndefined();
});

test("a `since` line, or a requirement that took the same step once, gets no rule", () => {
  const box = released(
    (version) => ({ VERSION: version, "a.js": `/** @since ${version} */`, "requirements.txt": `left==${version}` }),
    ["1.0.0", "1.1.0"],
  );
  box.run("autoversion init");
  expect(configOf(box).file).toBeUndefined();
});

test("a line that sat out the release before gets no rule", () => {
  const box = released(
    (version) => ({ VERSION: version, "tools.txt": `proxy ${version === "0.9.0" ? "1.0.0" : version}` }),
    ["0.9.0", "1.0.0", "1.1.0"],
  );
  box.run("autoversion init");
  expect(configOf(box).file).toBeUndefined();
});

test("with no history, lines are offered as comments", () => {
  const box = sandbox({ VERSION: "1.0.0", "README.md": "Run: install app@1.0.0 now\n" });
  expect(box.run("autoversion init --dry-run; ls -A")).toMatch(/\nREADME.md\nVERSION$/);
  box.run("autoversion init");
  expect(box.read(".autoversion.toml")).toContain(
    '# [[file]]\n# path = "README.md"\n# search = "install app@{version}"',
  );
  expect(configOf(box)).toEqual({});
});

test("only --force replaces a config, even a broken one", () => {
  const box = sandbox({ VERSION: "1.0.0", ".autoversion.toml": "broken" });
  expect(box.fail("autoversion init")).toContain("--force");
  expect(box.run("autoversion init -q --force; autoversion get")).toBe("1.0.0");
});

describe("it imports", () => {
  const bumpMyVersion =
    '[tool.bumpversion]\ncurrent_version = "0.5.0"\ntag = true\ncommit = true\nallow_dirty = true\npre_commit_hooks = ["echo $BVHOOK_NEW_VERSION"]\n[[tool.bumpversion.files]]\nglob = "*.txt"\nsearch = "app {current_version}"\nreplace = "app {new_version}"\n';
  const bumpversion =
    "[bumpversion]\ncurrent_version = 0.5.0\n\n[bumpversion:file:about.txt]\nsearch = app {current_version}\nreplace = app {new_version}\n\n[bumpversion:file:NEWS]\nsearch = Unreleased\nreplace = {new_version}\n";
  const tbump =
    '[version]\ncurrent = "0.5.0"\nregex = "x"\n[git]\ntag_template = "r{new_version}"\n[[file]]\nsrc = "about.txt"\nsearch = "^app {current_version}"\n[[after_push]]\nname = "a"\ncmd = "echo {new_version}"\n';
  const tag =
    "version = '0.5.0'\n[git]\ndefault-branch = 'main'\n[hooks]\npre-commit = 'make'\n[[file]]\npath = 'about.txt'\nsearch = 'app {{.Current}}'\n";
  const vrzn = "[[locations]]\nfile = 'about.txt'\ntype = 'custom'\ntemplate = 'app\\s+{version}'\n";
  const NO_STEPS = { git: undefined, hooks: undefined };

  test.each([
    [".bumpversion.cfg", bumpversion, "the rule for NEWS", NO_STEPS],
    ["setup.cfg", bumpversion, "the rule for NEWS", NO_STEPS],
    [
      ".bumpversion.toml",
      bumpMyVersion,
      "allow_dirty",
      { git: { tag: true }, hooks: { "before-commit": "echo $AUTOVERSION_NEW" } },
    ],
    ["pyproject.toml", bumpMyVersion, "allow_dirty", { git: { commit: true } }],
    [
      "tbump.toml",
      tbump,
      "version.regex",
      { git: { push: true, "tag-name": "r{version}" }, hooks: { "after-push": "echo ${AUTOVERSION_NEW}" } },
    ],
    [".tag.toml", tag, undefined, { git: { tag: true, branch: "main" }, hooks: { "before-commit": "make" } }],
    ["vrzn.toml", vrzn, undefined, NO_STEPS],
  ])("%s, and keeps it in step for as long as it stays", (name, text, dropped, settings) => {
    const box = sandbox({ [name]: text, "about.txt": "app 0.5.0, lib 0.5.0\n" });
    const said = box.fail("autoversion init", 0);
    if (dropped) expect(said).toContain(`not carried over: ${dropped}`);
    else expect(said).not.toContain("not carried over");
    const { git, hooks } = configOf(box);
    expect({ git, hooks }).toMatchObject(settings);
    box.run("autoversion patch --no-commit");
    expect(box.read(name)).toBe(text.replace("0.5.0", "0.5.1"));
    box.run(`rm ${name}; autoversion minor --no-commit`);
    expect(box.read("about.txt")).toBe("app 0.6.0, lib 0.5.0\n");
  });

  test("vbt.config.json, with its marker", () => {
    const box = sandbox({
      "vbt.config.json": '{"files":["a.md"],"tag":false,"verbose":true}',
      "package.json": '{"version":"0.5.0"}',
      "a.md": "<!-- vbt-version +1 -->\n0.5.0\n0.5.0\n",
    });
    expect(box.fail("autoversion init; autoversion patch --no-commit", 0)).toContain("not carried over: verbose");
    expect(box.read("a.md")).toBe("<!-- vbt-version +1 -->\n0.5.1\n0.5.0\n");
    expect(configOf(box).git).toMatchObject({ commit: true, "commit-message": "chore: bump version to v{version}" });
  });

  test("tbump's search as a regex, and only offers the line's other copies", () => {
    const box = sandbox({
      "tbump.toml": '[version]\ncurrent = "0.5.0"\n[[file]]\nsrc = "a.md"\nsearch = "get .{current_version}."\n',
      "a.md": "get '0.5.0' as app-0.5.0.zip\n0.5.0\n",
    });
    expect(box.run("autoversion init -q; autoversion patch -q --no-commit; cat a.md")).toBe(
      "get '0.5.1' as app-0.5.0.zip\n0.5.0",
    );
  });

  test("the version that vbt keeps in its own config, and not another tool's .bump", () => {
    const box = sandbox({ "vbt.config.json": '{"manifest":"vbt.config.json","version":"0.5.0"}' });
    expect(box.run("autoversion init -q; autoversion patch -q --no-commit; cat vbt.config.json")).toContain("0.5.1");
    expect(sandbox({ ".bump": "[bump]\ninput = a.py\n", VERSION: "1.0.0" }).run("autoversion init")).not.toContain(
      "Imported",
    );
  });

  test(".bump", () => {
    const source = 'package a\nconst Version = "0.5.0"\n';
    const box = sandbox({
      ".bump":
        "[go]\nenabled = true\ndirectories = ['.', 'tools/x']\nexclude_files = ['skip.go']\n[javascript]\nenabled = false\n",
      "a.go": source,
      "tools/x/b.go": source,
      "skip.go": source,
      "package.json": '{"version":"9.0.0"}',
    });
    expect(box.run("autoversion init -q; autoversion patch")).toBe(
      "a.go:2  0.5.0 -> 0.5.1\ntools/x/b.go:2  0.5.0 -> 0.5.1\n0.5.0 -> 0.5.1",
    );
  });
});

test("an old config's version that has fallen behind is not carried over", () => {
  const box = repository({
    "package.json": '{ "name": "app", "version": "2.1.1" }',
    ".bumpversion.cfg": "[bumpversion]\ncurrent_version = 2.1.0\n",
  });
  expect(box.run("autoversion init 2>&1")).toContain("its version, 2.1.0 (the project is at 2.1.1)");
  expect(configOf(box)).not.toHaveProperty("version");
  expect(box.run("autoversion get")).toBe("2.1.1");
});

test("the lock entry of a manifest that only serves tools stays after init too", () => {
  const filesAt = (version) => ({
    "package.json": '{ "name": "tools", "version": "0.1.0" }',
    "package-lock.json": '{ "name": "tools", "version": "0.1.0", "lockfileVersion": 1 }',
    "custom_components/pump/manifest.json": `{ "domain": "pump", "name": "Pump", "version": "${version}" }`,
  });
  const box = released(filesAt, ["1.0.0", "1.1.0", "1.2.0", "1.3.0"], "v");
  box.run("autoversion init; autoversion set 1.3.1");
  expect(box.files()).toMatchObject(filesAt("1.3.1"));
});

test("a subject that tells of one release's features is no commit message", () => {
  const box = repository({ VERSION: "1.0.0\n" });
  box.run("echo 1.1.0 > VERSION; git commit -qam 'Ship 1.1.0'; git tag v1.1.0");
  box.run("echo 1.2.0 > VERSION; git commit -qam 'feat: v1.2.0 with timeouts'; git tag v1.2.0; autoversion init");
  expect(configOf(box).git["commit-message"]).toBe("Ship {version}");
});

test("a stand-in stays where another manifest has always held the version", () => {
  const filesAt = (version) => ({
    "package.json": '{ "name": "app", "version": "0.0.0" }',
    "setup.py": `plugin_release = "${version}"\nsetup(**parameters())\n`,
  });
  const box = released(filesAt, ["1.0.0", "1.1.0", "1.2.0", "1.3.0"]);
  box.run("autoversion set 1.3.1");
  expect(box.files()).toMatchObject(filesAt("1.3.1"));
});
