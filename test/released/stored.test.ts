// What users stored with a released version must still open and work. record.sh made these files.
import { cpSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { counter, sandbox } from "../support/sandbox.js";
import { RELEASES } from "./releases.js";

describe.each(RELEASES)("stored by %s", (release) => {
  function restored(name) {
    const box = sandbox();
    cpSync(`test/released/${release}/${name}`, box.folder, { recursive: true });
    return box;
  }

  function restoredRepository(name) {
    const box = restored(name);
    rmSync(box.path("dot-git"), { recursive: true, force: true });
    box.run("git init -q; git add -A; git commit -q -m start");
    return box;
  }

  function withGitFiles(box, name) {
    cpSync(`test/released/${release}/${name}/dot-git`, box.path(".git"), { recursive: true });
    return box;
  }

  const manifest = (version) => `{ "name": "demo", "version": "${version}" }\n`;
  const LAST_RELEASE = "git log -1 --format=%s; git tag --points-at HEAD";

  test("a config with learned rules moves its lines, and names the commit and the tag", () => {
    const box = restoredRepository("learned");
    box.run("autoversion check; autoversion minor --tag");
    expect(box.read("README.md")).toBe("Install demo@1.3.0 today.\nManual for 1.3\nPlugins exist since 1.2.0.\n");
    expect(box.run(LAST_RELEASE)).toBe("Ship 1.3.0\nrel-1.3.0");
  });

  test("an imported config moves its lines and the old tool's version, and takes its git steps", () => {
    const box = restoredRepository("imported");
    box.run("autoversion check; autoversion minor");
    expect(box.read("notes.txt")).toBe("Build 1.3.0\nNeeds tool 1.2.0\n");
    expect(box.read(".autoversion.toml")).toContain('version = "1.3.0"');
    expect(box.read(".bumpversion.cfg")).toContain("current_version = 1.3.0");
    expect(box.run(LAST_RELEASE)).toBe("Bump version: 1.2.0 → 1.3.0\nrel-1.3.0");
  });

  test("markers move their lines", () => {
    expect(restored("markers").run("autoversion minor -q; cat install.txt")).toBe(
      "get demo-1.3.0.zip # autoversion:sync\n# autoversion:sync +1\nimage demo:1.3.0\nneeds tool 1.2.0",
    );
  });

  describe("an installed hook", () => {
    const installed = () => withGitFiles(restoredRepository("hook"), "hook");

    test("counts at a commit", () => {
      const box = installed();
      box.run("echo '// more' >> main.go; git commit -qam more");
      expect(box.run("git show HEAD:main.go")).toBe(`${counter("1.2.1")}// more`);
      expect(box.status()).toBe("");
    });

    test("merges to the higher version", () => {
      const box = installed();
      box.run("git switch -qc side; autoversion minor; git commit -qam side --no-verify");
      box.run("git switch -q main; autoversion patch; git commit -qam main --no-verify; git merge --no-edit side");
      expect(box.files()).toEqual({ "main.go": counter("1.3.0"), "package.json": manifest("1.3.0") });
    });

    test("is not doubled by another install", () => {
      const box = installed();
      box.run("autoversion hook install; echo '// more' >> main.go; git commit -qam more");
      expect(box.read(".git/hooks/pre-commit").match(/autoversion: begin/g)).toHaveLength(1);
      expect(box.read("main.go")).toContain(counter("1.2.1"));
    });

    test("is uninstalled without a trace", () => {
      const box = installed();
      box.run("autoversion hook uninstall; test ! -e .git/hooks/pre-commit");
      expect(box.attempt("cat .git/config .git/info/attributes").stdout).not.toContain("autoversion");
    });
  });

  describe("generated files", () => {
    test("are rendered again", () => {
      const box = restored("generated");
      box.run("autoversion check; autoversion minor");
      expect(box.read("version.h")).toContain('#define VERSION "1.3.0"\n#define VERSION_HEX 0x010300\n');
      expect(box.read("release.txt")).toBe("# This is demo version 1.3.0 (2026-03-05)\nrelease=1.3.0\n");
    });

    test("follow a changed template, by their checksum", () => {
      const box = restored("generated");
      box.run("echo 'web={{ web }}' >> own.jinja; autoversion minor");
      expect(box.read("release.txt")).toContain("web=demo/1.3.0");
    });

    test.each(["version.h", "release.txt"])("are not overwritten once edited: %s", (path) => {
      const box = restored("generated");
      box.run(`echo mine >> ${path}`);
      const before = box.files();
      expect(box.fail("autoversion minor")).toContain(path);
      expect(box.files()).toEqual(before);
    });
  });

  test.each([
    ["outside git", () => restored("journal")],
    [
      "in a repository",
      () => {
        const box = restored("journal-in-git");
        box.run("rm -r dot-git; git init -q");
        return withGitFiles(box, "journal-in-git");
      },
    ],
  ])("a journal %s takes back the interrupted write", (_, interrupted) => {
    const box = interrupted();
    expect([box.read("VERSION"), box.read("package.json")]).toEqual(["2.0.0\n", manifest("1.2.0")]);
    box.run("autoversion patch; test ! -e .git/autoversion/journal.json");
    expect(box.files()).toEqual({ VERSION: "1.2.1\n", "package.json": manifest("1.2.1") });
  });
});

test("a config that c173f73 wrote into the only package's folder serves a run at the root", () => {
  const box = sandbox();
  cpSync("test/released/c173f73/below-root", box.folder, { recursive: true });
  box.run("git init -q; git add -A; git commit -qm start; git tag demo-v1.2.0; autoversion minor --tag");
  expect(box.run("git tag --points-at HEAD")).toBe("demo-v1.3.0");
});
