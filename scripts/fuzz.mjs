// node scripts/fuzz.mjs [RUNS] [SEED]: the property tests, for longer.
import { spawnSync } from "node:child_process";

const [runs = "300000", seed = String(Date.now() % 2 ** 31)] = process.argv.slice(2);
console.log(`${runs} runs from seed ${seed}`);
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "test/formats/properties.test.ts"],
  {
    env: { ...process.env, FUZZ_RUNS: runs, FUZZ_SEED: seed },
    stdio: "inherit",
    // A scanner that hangs cannot be stopped from inside.
    timeout: 60_000 + 5 * Number(runs),
  },
);
process.exitCode = status ?? 1;
