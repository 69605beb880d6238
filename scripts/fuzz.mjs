// node scripts/fuzz.mjs [RUNS] [SEED]: the property tests, for longer.
import { spawnSync } from "node:child_process";

const [runs = "300000", seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
console.log(`${runs} runs from seed ${seed}`);
// A life in real git takes seconds, where a scan takes microseconds.
const lives = Math.ceil(Number(runs) / 5000);
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "test/formats/properties.test.ts", "test/e2e/lives.test.ts"],
  {
    env: { ...process.env, FUZZ_RUNS: runs, FUZZ_LIVES: String(lives), FUZZ_SEED: seed },
    stdio: "inherit",
    // A scanner that hangs cannot be stopped from inside.
    timeout: 60_000 + 5 * Number(runs) + 60_000 * lives,
  },
);
process.exitCode = status ?? 1;
