// A project with a remote beside it, for tests that release as a job in CI does.
import type { BumpResult } from "../../src/index.js";
import { repository } from "./sandbox.js";

type Box = ReturnType<typeof repository>;

export const manifest = (name: string, version: string, more: object = {}): string =>
  `${JSON.stringify({ name, version, ...more }, null, 2)}\n`;

/** `app` depends on exactly this version of `core`. */
export const WORKSPACE = {
  "package.json": JSON.stringify({ private: true, workspaces: ["packages/*"] }),
  "packages/core/package.json": manifest("core", "1.0.0"),
  "packages/app/package.json": manifest("app", "2.0.0", { dependencies: { core: "1.0.0" } }),
};
export const WORKSPACE_TAGS = ["core@1.0.0", "app@2.0.0"];

/** A script that commits a new file. */
export const work = (message: string, folder = "."): string =>
  `echo work > "${folder}/${message.replace(/\W+/g, "-")}.txt"; git add -A; git commit -qm '${message}'`;

export function hosted(files: Record<string, string>, tags: readonly string[]): Box {
  const box = repository(files);
  box.run(`${tags.map((tag) => `git tag -am ${tag} ${tag}`).join("\n")}
    git init -q --bare ../remote.git
    git -C ../remote.git config uploadpack.allowFilter true
    git remote add origin ../remote.git
    git push -qu origin main --tags`);
  return box;
}

/** The remote refuses pushes to the refs that match a pattern, except from \`git push -o forge\`. */
export function protect(box: Box, pattern: string): void {
  box.write({
    "../remote.git/hooks/pre-receive": `#!/bin/sh
[ "$GIT_PUSH_OPTION_0" = forge ] && exit 0
! grep -q ' ${pattern}'
`,
  });
  box.run("git -C ../remote.git config receive.advertisePushOptions true");
}

/** A script that goes into a new clone of the remote. */
export const freshClone = (flags = ""): string =>
  `rm -rf ../job; git clone -q --no-local ${flags} ../remote.git ../job; cd ../job`;

export const onRemote = (box: Box, command: string): string => box.run(`git -C ../remote.git ${command}`);

export const resultOf = (box: Box, script: string): BumpResult => JSON.parse(box.run(`${script} --json`));
