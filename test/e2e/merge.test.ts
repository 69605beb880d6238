import { expect, test } from "vitest";
import { counter, repository } from "../support/sandbox.js";

const commits = (file, count) =>
  `for n in $(seq ${count}); do echo $n > ${file}; git add ${file}; git commit -qam ${file}$n; done`;

/** `sed -i` differs between Linux and macOS. */
const edit = (file, script) => `sed '${script}' '${file}' > ../edited; cp ../edited '${file}'`;
const recolour = (colour) => edit("my v.go", `s/red/${colour}/`);

/** The topic ends at 1.0.11, and main at 1.0.9. */
function diverged(source = counter("1.0.8"), onTopic = ":", onMain = ":") {
  const box = repository({ "my v.go": source });
  box.run(
    `autoversion hook install; git switch -qc topic; ${onTopic}; ${commits("a", 3)}; git switch -q main; ${onMain}; ${commits("b", 1)}`,
  );
  return box;
}

test.each([
  ["git merge --no-edit topic"],
  ["git rebase topic"],
  ["git switch topic; git rebase main"],
  ["git cherry-pick topic~2 topic~1 topic"],
])("`%s` ends at the higher version", (operation) => {
  const box = diverged();
  box.run(operation);
  expect([box.read("my v.go"), box.status()]).toEqual([counter("1.0.11"), ""]);
});

test("an edit on the line next to the version merges", () => {
  const box = diverged(`${counter("1.0.8")}// red\n`, recolour("green"));
  box.run("git merge --no-edit topic");
  expect(box.read("my v.go")).toBe(`${counter("1.0.11")}// green\n`);
});

test("a real conflict keeps its markers", () => {
  const box = diverged(`${counter("1.0.8")}// red\n`, recolour("green"), recolour("blue"));
  box.fail("git merge --no-edit topic");
  expect(box.read("my v.go")).toBe(`${counter("1.0.11")}<<<<<<< ours\n// blue\n=======\n// green\n>>>>>>> theirs\n`);
});

test("without the program, git's own merge keeps both sides", () => {
  const box = diverged();
  box.fail(
    "git config autoversion.program /gone; rm ../bin/autoversion; PATH=$(dirname $(command -v git)):/usr/bin:/bin git merge --no-edit topic",
  );
  expect(box.read("my v.go")).toMatch(/<<<<<<<[^<]*1\.0\.9[^<]*1\.0\.11/);
});

test("a definition that came after the install is covered", () => {
  const box = repository();
  box.run("autoversion hook install");
  box.write({ "v.go": counter("1") });
  box.run(
    `git add -A; git commit -qm x; git switch -qc topic; ${commits("a", 2)}; git switch -q main; ${commits("b", 1)}; git merge --no-edit topic`,
  );
  expect(box.read("v.go")).toBe(counter("3"));
});

test("manifests, lockfiles, markers and generated files merge, but a dependency's conflict stays", () => {
  const files = (version, left = "1.0.0") => ({
    "package.json": `{\n"name": "app",\n"version": "${version}",\n"dependencies": {\n"left": "${left}"\n}\n}\n`,
    "package-lock.json": `{\n"version": "${version}",\n"packages": {\n"": {\n"version": "${version}"\n}\n}\n}\n`,
    "README.md": `app@${version} <!-- autoversion:sync -->\n`,
  });
  const box = repository(files("1.0.0"));
  box.run("autoversion generate version.h; git add -A; git commit -qm x; autoversion hook install");
  box.run(
    "git switch -qc topic; autoversion minor --commit; git switch -q main; autoversion patch --commit; git merge --no-edit topic",
  );
  expect(box.files()).toMatchObject(files("1.1.0"));
  box.run("autoversion check; autoversion patch --dry-run");

  const upgrade = (version) => `${edit("package.json", `/left/s/1.0.0/${version}/`)}; git commit -qam x`;
  box.fail(
    `git switch -qc other; ${upgrade("2.0.0")}; git switch -q main; ${upgrade("3.0.0")}; git merge --no-edit other`,
  );
  expect(box.status()).toBe("UU package.json");
});
