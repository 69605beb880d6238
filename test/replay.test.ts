import { resolve } from "node:path";
import { expect, test } from "vitest";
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
