// The tests that judge a mutant: those in memory, which need no build.
import usual from "../vitest.config.mjs";

const include = ["test/timeline/*.test.ts", "test/release/{plan,unfinished,versions}.test.ts"];

export default { resolve: usual.resolve, test: { include } };
