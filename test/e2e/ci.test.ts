// The manual's workflows, against a local remote.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { freshClone, hosted, manifest, onRemote, protect, WORKSPACE, WORKSPACE_TAGS, work } from "../support/forge.js";
import { hasTool } from "../support/tools.js";

type Box = ReturnType<typeof hosted>;

interface Workflow {
  jobs: Record<string, { steps: { run?: string }[] }>;
}

const [direct, pullRequest, maintenance, check] = Array.from(
  readFileSync("docs/ci.md", "utf8").matchAll(/^```yaml\n(.*?)^```/gms),
  ([, text = ""]): Workflow => parse(text),
) as [Workflow, Workflow, Workflow, Workflow];

const PACKAGE = { "package.json": manifest("demo", "1.0.0") };

/** It notes its calls, and remembers whether a pull request is open. */
const GH = `#!/bin/sh
case "$1 $2" in
  "pr list") if [ -e ../open ]; then echo 7; fi; exit ;;
  "pr create") touch ../open ;;
  "pr close") rm ../open ;;
  "release create") cat >> ../notes ;;
esac
echo "$*" >> ../calls
`;

/** Runs each script in a shell of its own, in a new clone, and gives the calls of `gh`. */
function runJob(box: Box, { jobs }: Workflow, branch = "main"): string[] {
  box.write({ "../bin/gh": GH, "../calls": "", "../notes": "" });
  box.run(freshClone(`--branch ${branch}`));
  const scripts = Object.values(jobs).flatMap(({ steps }) => steps.flatMap(({ run }) => run ?? []));
  for (const script of scripts.filter((each) => each !== "npm ci")) {
    box.run(`cd ../job; RUNNER_TEMP=..; GITHUB_BASE_REF=main\n${script.replaceAll("npx --no ", "")}`);
  }
  return box.read("../calls").split("\n").filter(Boolean);
}

const published = (tag: string, flags = "--prerelease=false"): string =>
  `release create ${tag} --verify-tag --notes-file - ${flags}`;

describe.skipIf(!hasTool("jq"))("direct push", () => {
  test("releases once", () => {
    const box = hosted(PACKAGE, ["v1.0.0"]);
    box.run(`${work("feat: search")}; git push -q`);
    expect(runJob(box, direct)).toEqual([published("v1.1.0")]);
    expect(box.read("../notes")).toContain("search");
    expect(onRemote(box, "describe main")).toBe("v1.1.0");
    expect(runJob(box, direct)).toEqual([]);
  });

  test("publishes each package of a workspace", () => {
    const box = hosted(WORKSPACE, WORKSPACE_TAGS);
    box.run(`${work("feat: search", "packages/core")}; git push -q`);
    expect(runJob(box, direct)).toEqual([published("core@1.1.0"), published("app@2.0.1")]);
  });

  test("marks a prerelease", () => {
    const box = hosted(PACKAGE, ["v1.0.0"]);
    box.run(`${work("feat: search")}; git push -q`);
    const withPre: Workflow = JSON.parse(JSON.stringify(direct).replace("--changelog", "--changelog --pre rc"));
    expect(runJob(box, withPre)).toEqual([published("v1.1.0-rc.0", "--prerelease=true")]);
  });
});

describe.skipIf(!hasTool("jq"))("release pull request", () => {
  const land = (box: Box, script: string): string => box.run(`${script}; git push -q -o forge`);

  test("is opened, brought up to date, and tagged after the merge", () => {
    const config = '[git]\npush = true\nbranch = ["main", "next-release"]\n';
    const box = hosted({ ...PACKAGE, ".autoversion.toml": config }, ["v1.0.0"]);
    protect(box, "refs/heads/main");
    land(box, work("fix: crash"));
    expect(runJob(box, pullRequest).join()).toMatch(/^pr create .* --title Release 1\.0\.1 /);
    land(box, work("feat: search"));
    expect(runJob(box, pullRequest).join()).toMatch(/^pr edit 7 --title Release 1\.1\.0 /);
    expect(box.read("../body.md")).toMatch(/search.*crash/s);
    expect(onRemote(box, "tag")).toBe("v1.0.0");

    land(box, "git fetch -q; git merge -q --squash origin/next-release; git commit -qm 'Ship it (#7)'; rm ../open");
    expect(runJob(box, pullRequest)).toEqual([published("v1.1.0")]);
    expect(box.read("../notes")).toMatch(/search.*crash/s);
    expect(onRemote(box, "describe main")).toBe("v1.1.0");
  });

  test("is closed when its reason is reverted", () => {
    const box = hosted(PACKAGE, ["v1.0.0"]);
    protect(box, "refs/heads/main");
    land(box, work("feat: search"));
    runJob(box, pullRequest);
    land(box, "git revert --no-edit HEAD");
    expect(runJob(box, pullRequest)).toEqual(["pr close 7"]);
  });
});

describe.skipIf(!hasTool("jq"))("maintenance branch", () => {
  function branchWith(message: string): Box {
    const box = hosted({ ...PACKAGE, ".autoversion.toml": '[git]\nbranch = ["main", "release/*"]\n' }, ["v1.0.0"]);
    box.run(`autoversion major --push; git switch -qc release/1.0 v1.0.0; ${work(message)}; git push -q origin HEAD`);
    return box;
  }

  test("releases a fix below the latest version", () => {
    const box = branchWith("fix: crash");
    expect(runJob(box, maintenance, "release/1.0")).toEqual([published("v1.0.1", "--prerelease=false --latest=false")]);
    expect(onRemote(box, "describe release/1.0 main")).toBe("v1.0.1\nv2.0.0");
  });

  test("stops at a feature", () => {
    const box = branchWith("feat: search");
    expect(() => runJob(box, maintenance, "release/1.0")).toThrow(/^::error::/m);
    expect(onRemote(box, "tag")).toBe("v1.0.0\nv2.0.0");
  });
});

test("the check fails until the version is bumped", () => {
  const box = hosted(PACKAGE, ["v1.0.0"]);
  box.run(`git switch -qc topic; ${work("fix: crash")}; git push -qu origin topic`);
  expect(() => runJob(box, check, "topic")).toThrow("status 1");
  box.run("autoversion patch --commit; git push -q");
  expect(runJob(box, check, "topic")).toEqual([]);
});
