export default {
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.ts",
    maxWorkers: "100%",
    // Most tests start the program and git many times over.
    testTimeout: 180_000,
  },
};
