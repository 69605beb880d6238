// Runs the main job on a copy of a sample.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const node = (...args) => execFileSync(process.execPath, args, { stdio: "inherit" });
const copy = mkdtempSync(join(tmpdir(), "autoversion-demo-"));

try {
  node("scripts/build.mjs", "bundle");
  cpSync("fixtures/count-languages/before", copy, { recursive: true });
  node("dist/cli.cjs", "-C", copy);
} finally {
  rmSync(copy, { recursive: true });
}
