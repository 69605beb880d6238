import { resolve } from "node:path";
import { expect, test } from "vitest";
import { checkOutParent } from "../scripts/replay/release.mjs";
import { sandbox } from "./support/sandbox.js";

const replay = `node "${resolve("scripts/replay.mjs")}" --clones . --list list.tsv`;
const manifest = (version) => `{ "name": "app", "version": "${version}" }\n`;

test("the replay tells exact, missed, wrong and refused releases apart", () => {
  const box = sandbox({ "list.tsv": "repo\tcommit\told\tnew\tignore\n" });
  const release = (name, before, after, ignore = "-") => {
    const clone = `acme+${name}`;
    for (const files of [before, after]) {
      box.write(Object.fromEntries(Object.entries(files).map(([path, text]) => [`${clone}/${path}`, text])));
      box.run(`cd ${clone} && git init -q && git add -A && git commit -qm step`);
    }
    box.run(`echo "acme/${name}\t$(git -C ${clone} rev-parse HEAD)\t1.2.3\t1.3.0\t${ignore}" >> list.tsv`);
  };
  const [before, after] = ["1.2.3", "1.3.0"].map((version) => ({ "package.json": manifest(version) }));
  release(
    "exact",
    { ...before, "CHANGELOG.md": "1.2.3\n", "site/api/page.txt": "1.2.3\n" },
    { ...after, "CHANGELOG.md": "1.3.0\n", "site/api/page.txt": "1.3.0\n" },
    "site/*",
  );
  release("missed", { ...before, "a.txt": "minor 2\n" }, { ...after, "a.txt": "A new line\nminor 3\n" });
  release("wrong", before, { "a.txt": "The manifest stays.\n" });
  release("refused", { "package.json": "{" }, after);

  expect(box.run(replay).split("\n")).toEqual([
    "acme/exact 1.2.3 -> 1.3.0: exact",
    "acme/missed 1.2.3 -> 1.3.0: not exact",
    "  missed a.txt:1: minor 2",
    "acme/wrong 1.2.3 -> 1.3.0: not exact",
    `  wrong package.json:1: ${manifest("1.3.0").trim()}`,
    "acme/refused 1.2.3 -> 1.3.0: not exact",
    expect.stringContaining("  refused error:"),
    "1 of 4 exact; 1 with a wrong edit; 1 refused",
  ]);
  expect(box.run(`${replay} --init --only exact`)).toContain("1 of 1 exact");

  box.run("rm -rf acme+wrong");
  expect(box.fail(replay, 2)).toContain(
    `git clone --bare https://github.com/acme/wrong.git "${box.path("acme+wrong")}"`,
  );
});

/** Replays the last commit that `script` makes, as the release of 1.3.0 after 1.2.3. */
function replayed(script: string): string {
  const box = sandbox({ "acme+app/package.json": manifest("1.2.3") });
  box.run(`cd acme+app && git init -q
    save() { git add -A && git commit -q --allow-empty -m "$1"; }
    release() { echo '${manifest("1.3.0").trim()}' > package.json && save release; }
    ${script}`);
  const commit = box.run("git -C acme+app rev-parse HEAD");
  box.write({ "list.tsv": `repo\tcommit\told\tnew\nacme/app\t${commit}\t1.2.3\t1.3.0\n` });
  return box.run(replay);
}

test("a line that was only pushed down is not missed", () => {
  const script = `printf '1.2.3\\n1.2.2\\n1.2.1\\n' > supported.txt && save start
    printf '1.3.0\\n1.2.3\\n1.2.2\\n' > supported.txt && release`;
  expect(replayed(script)).toContain("1 of 1 exact");
});

test("a line that was pushed down and changed is missed", () => {
  const script = `printf 'at 1.2.3\\na\\nb\\nc\\nd\\n' > a.txt && save start
    printf 'new\\ntop\\nat 1.3.0\\na\\nb\\n' > a.txt && release`;
  expect(replayed(script)).toContain("missed a.txt:1: at 1.2.3");
});

test("a replay has the tags of its time, also off the branch, and none that give the answer away", () => {
  const box = sandbox({ "clone/package.json": manifest("1.2.3"), "parent/.keep": "" });
  box.run(`cd clone && git init -q -b main && git add -A
    at() { export GIT_COMMITTER_DATE="$1-01-01T00:00:00Z"; git commit -q --allow-empty -m "$2"; git tag "$2"; }
    at 2020 v1.2.2 && git checkout -qb side
    at 2021 v1.2.3 && at 2021 v1.3.0 && at 2021 v11.3.0 && at 2023 v1.2.4 && git checkout -q main
    at 2022 release && at 2019 after-with-a-wrong-clock`);
  checkOutParent(box.path("clone"), { commit: "release", new: "1.3.0" }, box.path("parent"));
  expect(box.run("git -C parent tag").split("\n")).toEqual(["v1.2.2", "v1.2.3", "v11.3.0"]);
});
