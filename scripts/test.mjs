// Runs the tests on the binary, with which they take a third of the time that they take on Node. Arguments go to vitest.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildBinary } from "./binary.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

// The tests are known to pass on the binary only on Linux.
if (process.platform === "linux" && !process.env.AUTOVERSION_PROGRAM) {
  try {
    await buildBinary({ file: "dist/autoversion" });
    process.env.AUTOVERSION_PROGRAM = "dist/autoversion";
  } catch (error) {
    console.error(`${error.message}\nWithout the binary, the tests run the program on Node.`);
  }
}

const vitest = ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, vitest, { stdio: "inherit" }).status ?? 1;
