import { execFileSync } from "node:child_process";

export default function build() {
  // scripts/test-wine.sh builds on Linux, since the bundler may hang under Wine.
  if (process.env.AUTOVERSION_IS_BUILT) return;
  execFileSync(process.execPath, ["scripts/build.mjs", "bundle"], { stdio: "inherit" });
}
