import { expect, test } from "vitest";
import { bump, count, Failure, get } from "../src/index.js";
import { counter, sandbox } from "./support/sandbox.js";

test("the library counts, bumps and reads, and fails with a remedy", async () => {
  const box = sandbox({ "a.go": counter("7"), VERSION: "1.0.0" });
  const options = { cwd: box.folder, staged: false };
  await Promise.all([count([], options), count(["a.go"], options)]);
  expect(box.read("a.go")).toBe(counter("9"));
  expect(await bump({ step: "minor", pre: "rc" }, options)).toMatchObject({
    old: "1.0.0",
    new: "1.1.0-rc.0",
    steps: [],
  });
  expect((await get({ ...options, next: "release" })).version).toBe("1.1.0");
  await expect(bump({ version: "soon" }, options)).rejects.toSatisfy(
    (error) => error instanceof Failure && error.exitCode === 2 && error.remedy !== "",
  );
});
