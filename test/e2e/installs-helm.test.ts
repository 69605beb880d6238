import { describe, expect, test } from "vitest";
import { madeBy, proveBumps, STEPS } from "../support/installs.js";
import { hasTool } from "../support/tools.js";

describe.runIf(hasTool("helm"))("from `helm create`", () => {
  const reads = (chart: string) => `helm show chart ${chart} | sed -n 's/^version: //p'`;

  test("a chart", () => {
    const box = madeBy("helm", "helm create kit");
    proveBumps(box, { accepts: "helm lint --strict kit", reads: reads("kit") }, STEPS["from 0.1.0"]);
    // That is the version of the program that the chart deploys.
    expect(box.read("kit/Chart.yaml")).toContain('appVersion: "1.16.0"');
  });

  test("a chart that pins another", () => {
    const pin = "dependencies:\n  - name: core\n    version: 0.1.0\n    repository: file://../core\n";
    const script = `helm create core; helm create kit; echo '${pin}' >> kit/Chart.yaml; helm dependency update kit`;
    const box = madeBy("helm", script, { ".gitignore": "*.tgz\n" });
    const judge = {
      renewsIn: "kit",
      accepts: "helm dependency build kit; helm lint --strict kit",
      reads: reads("kit/charts/core-*.tgz"),
      flags: "--package core",
    };
    proveBumps(box, judge, STEPS["from 0.1.0"]);
  });
});
