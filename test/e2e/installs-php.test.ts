import { describe, test } from "vitest";
import { madeBy, proveBumps, STEPS } from "../support/installs.js";
import { hasTool } from "../support/tools.js";

const create = (name: string) => `composer init --name kit/${name}; composer config version 1.0.0`;
const reads = `composer show --self | sed -n 's/^versions : \\* //p'`;

describe.runIf(hasTool("composer"))("from `composer init`", () => {
  test("a library, which keeps no lockfile", () => {
    const box = madeBy("composer", create("core"));
    proveBumps(box, { accepts: "composer validate --no-check-publish", reads }, STEPS["from 1.0.0"]);
  });
});
