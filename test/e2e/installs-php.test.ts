import { describe, expect, test } from "vitest";
import { edit, madeBy, proveBumps, STEPS } from "../support/installs.js";
import { hasTool } from "../support/tools.js";

const create = (name: string) => `composer init --name kit/${name}; composer config version 1.0.0`;
const reads = `composer show --self | sed -n 's/^versions : \\* //p'`;
const accepts = "composer validate --no-check-publish --check-lock; composer install";
const IGNORED = { ".gitignore": "vendor\n" };

describe.runIf(hasTool("composer"))("from `composer init`", () => {
  test("a library, which keeps no lockfile", () => {
    const box = madeBy("composer", create("core"));
    proveBumps(box, { accepts: "composer validate --no-check-publish", reads }, STEPS["from 1.0.0"]);
  });

  test("an app with a lockfile, whose hash covers the version", () => {
    const box = madeBy("composer", `${create("app")}; composer update`, IGNORED);
    proveBumps(box, { renewsIn: ".", accepts, reads }, STEPS["from 1.0.0"]);
  });

  test("an app that requires a package by path", () => {
    const script = `mkdir -p packages/core; (cd packages/core; ${create("core")}); ${create("app")}
      composer config repositories.local path 'packages/*'; composer config minimum-stability RC
      composer require kit/core:^1.0`;
    const judge = {
      renewsIn: ".",
      accepts,
      reads: "composer show --locked | awk '{ print $2 }'",
      flags: "--package packages/core",
    };
    proveBumps(madeBy("composer", script, IGNORED), judge, STEPS["from 1.0.0"]);
  });

  test("a bump is refused exactly where Composer cannot read the version", () => {
    const box = madeBy("composer", create("core"));
    const versions = ["1.1.0-0", "1.1.0-next.1", "1.1.0-rc.1", "1.1.0-beta2", "1.1.0-dev", "1.1.0-rc.x", "1.1.0+b1"];
    for (const version of versions) {
      const isWritten = box.attempt(`git checkout -q .; autoversion set ${version}`).status === 0;
      edit(box, "composer.json", /"version": ".*"/, `"version": "${version}"`);
      expect(isWritten, version).toBe(box.attempt("composer show --self").status === 0);
    }
  });
});
