import { test } from "vitest";
import { madeBy, proveBumps, STEPS } from "../support/installs.js";
import { hasTool } from "../support/tools.js";

const PYTHON_STEPS = [...STEPS["from 0.1.0"].slice(0, -1), ["pre rc", "1.0.1rc1"]] as const;

test.runIf(hasTool("uv", "python3")).each([
  ["a workspace", "uv init --lib core; uv add 'core==0.1.0'", ""],
  ["a path dependency", "uv init --lib --no-workspace core; uv add --no-workspace ./core", "--package core"],
])("%s from `uv init`", (_, link, flags) => {
  const box = madeBy("uv", `uv init --package --name kit; ${link}`);
  const judge = {
    accepts: "uv sync --locked; uv pip check; uv lock",
    reads: `.venv/bin/python -c 'from importlib.metadata import version; print(version("core"))'`,
    flags,
  };
  proveBumps(box, judge, PYTHON_STEPS);
});

test.runIf(hasTool("poetry"))("two projects from `poetry new`", () => {
  // Nothing is installed, since that would fetch a build backend.
  const box = madeBy(
    "poetry",
    "poetry config virtualenvs.create false; poetry new core; poetry new app; (cd app; poetry add --lock ../core)",
  );
  const judge = {
    accepts: "cd app; poetry check --lock; poetry lock --regenerate",
    reads: "cd core; poetry version --short",
    flags: "--package core",
  };
  proveBumps(box, judge, PYTHON_STEPS);
});
