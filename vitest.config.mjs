import { fileURLToPath } from "node:url";

const builtWorkers = fileURLToPath(new URL("test/support/worker-file.ts", import.meta.url));

export default {
  resolve: { alias: [{ find: /^.*\/worker-file\.js$/, replacement: builtWorkers }] },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    maxWorkers: "100%",
    // Most tests start the program and git many times over.
    testTimeout: 180_000,
    // Otherwise each of those gets a line in the report.
    slowTestThreshold: 180_000,
  },
};
