import { describe, expect, test } from "vitest";
import { counter, repository } from "../support/sandbox.js";
import { hasTool } from "../support/tools.js";

function framework(entry, files = {}) {
  const hook = { id: "a", name: "a", entry, language: "system", pass_filenames: false, always_run: true };
  const box = repository({
    "v.go": counter("1"),
    "package.json": '{ "name": "app", "version": "1.0.0" }\n',
    work: "",
    ".pre-commit-config.yaml": JSON.stringify({ repos: [{ repo: "local", hooks: [hook] }] }),
    ...files,
  });
  box.run("pre-commit install");
  return box;
}

describe.skipIf(!hasTool("pre-commit"))("under the pre-commit framework", () => {
  test.each([
    ["a shell starts the program", "sh -c 'autoversion; exit $?'", ""],
    ["npx starts the program", "npx --offline --no-update-notifier -c autoversion", ""],
    ["the cache's variables are empty", "autoversion", "XDG_CACHE_HOME= PRE_COMMIT_HOME="],
    ["XDG_CACHE_HOME is relative", "autoversion", "XDG_CACHE_HOME=../cache"],
    ["PRE_COMMIT_HOME is relative", "sh -c 'cd .. && autoversion -C work; exit $?'", "PRE_COMMIT_HOME=../cache"],
  ])("unstaged edits survive where %s", (_, entry, variables) => {
    const box = framework(entry);
    const commit = `${variables} git commit -m x`;
    expect(box.fail(`echo '// draft' >> v.go; echo 1 > work; git add work; ${commit}`)).toContain("unstaged edits");
    expect(box.read("v.go")).toBe(`${counter("1")}// draft\n`);
    box.run(`git add v.go; ${commit}`);
    expect([box.read("v.go"), box.status()]).toEqual([`${counter("2")}// draft\n`, ""]);
  });

  test("unstaged edits survive in a file that git takes for binary", () => {
    const box = framework("autoversion", { ".gitattributes": "v.go -diff\n" });
    box.fail("echo '// draft' >> v.go; echo 1 > work; git add work; git commit -m x");
    expect(box.read("v.go")).toBe(`${counter("1")}// draft\n`);
  });

  test("unstaged edits far from the version do not stop the bump", () => {
    const rest = "// a\n// b\n// c\n// d\n";
    const box = framework("autoversion", { "v.go": counter("1") + rest });
    box.run("echo '// draft' >> v.go; echo 1 > work; git add work; git commit -m x");
    expect([box.read("v.go"), box.status()]).toEqual([`${counter("2")}${rest}// draft\n`, " M v.go"]);
  });

  test.each(["autoversion", "autoversion --staged", "autoversion patch --tag"])(
    "`pre-commit run` does not let `%s` bump",
    (entry) => {
      const box = framework(entry);
      box.run("echo 1 > work; git add work; pre-commit run --all-files; pre-commit run; pre-commit run --files v.go");
      expect([box.status(), box.run("git tag")]).toEqual(["M  work", ""]);
    },
  );

  test("`pre-commit run` still lets a check read the files on the disk", () => {
    const box = framework("autoversion check", { VERSION: "1.0.0\n" });
    box.run("pre-commit run --all-files");
    box.fail("echo 2.0.0 > VERSION; pre-commit run --all-files");
  });
});
