import { describe, expect, test } from "vitest";
import { COMMIT, edit, madeBy, proveBumps, STEPS } from "../support/installs.js";
import { hasTool } from "../support/tools.js";

/** Two packages, less the dev dependencies that would come from a registry. `app` has these lines too. */
function packages(dependencies: string) {
  const box = madeBy("dart", "for name in core app; do dart create --no-pub -t package $name; done");
  for (const name of ["core", "app"]) edit(box, `${name}/pubspec.yaml`, /^dev_dependencies:.*/ms, "");
  edit(box, "app/pubspec.yaml", /^dependencies:\n/m, `dependencies:\n${dependencies}`);
  // An app commits its lockfile.
  edit(box, "app/.gitignore", /^pubspec.lock/m, "");
  return box;
}

function workspace(constraint: string) {
  const box = packages(`  core: ${constraint}\n`);
  for (const name of ["core", "app"]) edit(box, `${name}/pubspec.yaml`, /^environment:/m, "resolution: workspace\n$&");
  return box.write({
    "pubspec.yaml": "name: _\npublish_to: none\nenvironment:\n  sdk: ^3.6.0\nworkspace: [core, app]\n",
    ".gitignore": ".dart_tool\n",
  });
}

const LOCK = `(cd app; dart pub get --offline); ${COMMIT}`;
const judge = {
  accepts: "cd app; dart pub get --offline --enforce-lockfile; dart pub get --offline",
  reads: `cd app; dart pub deps --json | node -p 'JSON.parse(fs.readFileSync(0)).packages.find((each) => each.name === "core").version'`,
  flags: "--package core",
};

describe.runIf(hasTool("dart"))("from `dart create`", () => {
  test("a path dependency", () => {
    const box = packages("  core:\n    path: ../core\n    version: ^1.0.0\n");
    box.run(LOCK);
    proveBumps(box, judge, STEPS["from 1.0.0"]);
  });

  test("a workspace", () => {
    const box = workspace("^1.0.0");
    box.run(LOCK);
    proveBumps(box, judge, STEPS["from 1.0.0"]);
  });

  test("a workspace with an exact pin on a version with +N", () => {
    const box = workspace("1.0.0+1");
    edit(box, "core/pubspec.yaml", "version: 1.0.0", "version: 1.0.0+1");
    box.run(LOCK);
    proveBumps(box, judge, [
      ["patch", "1.0.1+2"],
      ["major", "2.0.0+3"],
    ]);
  });

  test("a dependency that pubspec_overrides.yaml makes local", () => {
    const box = packages("  core: ^1.0.0\n");
    box.write({ "app/pubspec_overrides.yaml": "dependency_overrides:\n  core:\n    path: ../core\n" }).run(LOCK);
    proveBumps(box, judge, [["major", "2.0.0"]]);
    // An override hides the constraint from pub.
    expect(box.read("app/pubspec.yaml")).toContain("core: ^2.0.0");
  });
});
