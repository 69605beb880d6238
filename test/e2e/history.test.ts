import { expect, test } from "vitest";
import { repository } from "../support/sandbox.js";

function released(filesAt, versions) {
  const box = repository(filesAt(versions[0]));
  for (const version of versions.slice(1)) box.write(filesAt(version)).run(`git add -A; git commit -qm ${version}`);
  return box;
}

const withReadme = (version) => ({ VERSION: `${version}\n`, "README.md": `docker run demo:${version}\n` });
const VERSIONS = ["1.0.0", "1.1.0", "1.2.0"];
const SHALLOW = 'git clone -q --depth 1 "file://$PWD" ../shallow; cd ../shallow';

test("a learned line moves, also twice without a commit, and a dry run names its release", () => {
  const box = released(withReadme, VERSIONS);
  expect(box.fail("autoversion patch --dry-run", 0)).toContain("README.md:1  learned from 1.2.0");
  box.run("autoversion patch; autoversion patch");
  expect(box.files()).toEqual(withReadme("1.2.2"));
});

test.each(["history = false", 'detect = false\n[[file]]\npath = "VERSION"', '[[file]]\npath = "VERSION"'])(
  "nothing is learned with %j",
  (config) => {
    const box = released(withReadme, VERSIONS).write({ ".autoversion.toml": config });
    expect(box.run("autoversion patch -q; cat README.md")).toBe("docker run demo:1.2.0");
  },
);

test("renamed files are followed", () => {
  const box = released(withReadme, VERSIONS);
  box.run("mkdir docs; git mv README.md docs/use.md; git mv VERSION VERSION.txt; git commit -qm move");
  expect(box.run("autoversion patch -q; cat docs/use.md")).toBe("docker run demo:1.2.1");
});

test("a damaged cache changes nothing", () => {
  const box = released(withReadme, VERSIONS);
  box.run("autoversion check; sed -i.old s/1/7/g .git/autoversion/history.json; autoversion patch");
  expect(box.files()).toEqual(withReadme("1.2.1"));
});

test("a shallow clone says what it lacks, and after init edits as a full one does", () => {
  const filesAt = (version) => ({ ...withReadme(version), "src/handshake.js": 'const VERSION = "1.2.0";\n' });
  const box = released(filesAt, VERSIONS);
  expect(box.fail(`${SHALLOW}; autoversion patch`, 0)).toMatch(/shallow clone.*autoversion init/);
  box.run("rm -rf ../shallow; autoversion init; git add -A; git commit -qm config");
  const edits = box.run("autoversion patch");
  expect(box.files()).toMatchObject(filesAt("1.2.1"));
  expect(box.run(`${SHALLOW}; autoversion patch`)).toBe(edits);
});

test.each(["true", "autoversion init"])("after `%s`, the README goes from one final version to the next", (setUp) => {
  const states = { "1.0.0": "1.0.0", "1.1.0-dev": "1.0.0", "1.1.0": "1.1.0", "1.2.0-dev": "1.1.0" };
  const box = released((version) => ({ ...withReadme(states[version]), VERSION: version }), Object.keys(states));
  expect(box.run(`${setUp} >/dev/null; autoversion check -q; autoversion release -q; cat README.md`)).toBe(
    "docker run demo:1.2.0",
  );
  expect(box.run("autoversion set 1.3.0-dev -q; autoversion check -q; cat README.md")).toBe("docker run demo:1.2.0");
});
