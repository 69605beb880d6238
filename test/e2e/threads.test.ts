import { cpSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { findAllGuarded } from "../../src/base/guarded-regex.js";
import { startSearchThreads } from "../../src/scan/search-threads.js";
import { counter, sandbox } from "../support/sandbox.js";

const manyFiles = () =>
  sandbox(Object.fromEntries(Array.from({ length: 2100 }, (_, n) => [`f${n}.go`, n % 700 ? "" : counter("1.0.0")])));

describe.skipIf(availableParallelism() < 2)("a search thread", () => {
  test("runs in the program", () => {
    const { status, stdout, stderr } = manyFiles().attempt("NODE_DEBUG=autoversion autoversion");
    expect(status).toBe(0);
    expect(stdout.match(/-> 1\.0\.1/g)).toHaveLength(3);
    expect(stderr).toContain("search threads that finished: 1");
  });

  test("runs in the library, whatever flags its caller has", () => {
    const script = `import { count } from "${new URL("../../dist/index.cjs", import.meta.url)}"; await count();`;
    const { stderr } = manyFiles().attempt(`NODE_DEBUG=autoversion node --input-type=module -e '${script}'`);
    expect(stderr).toContain("search threads that finished: 1");
  });

  test("searches a batch by itself", async () => {
    const box = sandbox({ "hit.go": counter("1.0.0"), "miss.go": "" });
    const results = new Uint8Array(new SharedArrayBuffer(2));
    const paths = [box.path("hit.go"), box.path("miss.go")];
    const next = new Int32Array(new SharedArrayBuffer(4));
    startSearchThreads({ paths, needleSets: [["AutoVersion"]], setIndexes: new Uint16Array(2), results, next }, 1);
    await vi.waitFor(() => expect([...results]).toEqual([2, 1]), 60_000);
  });

  test.each([
    ["is missing", undefined],
    ["ends without a word", ""],
    [
      "dies with files in hand",
      'import { workerData } from "node:worker_threads"; Atomics.add(workerData.next, 0, 2000); throw new Error("dead");',
    ],
  ])("that %s is reported, and the search is complete", (_, source) => {
    const box = manyFiles();
    for (const name of ["dist/cli.cjs", "dist/chunks", "package.json"]) {
      cpSync(name, join(box.base, name), { recursive: true });
    }
    const worker = join(box.base, "dist/chunks/search-worker.js");
    if (source === undefined) rmSync(worker);
    else writeFileSync(worker, source);
    const { status, stdout, stderr } = box.attempt("node ../dist/cli.cjs");
    expect(status).toBe(0);
    expect(stdout.match(/-> 1\.0\.1/g)).toHaveLength(3);
    expect(stderr).toContain("A search thread failed");
  });
});

describe("the regex thread", () => {
  test("runs in the program", () => {
    const config = "[[file]]\npath = 'a.txt'\nregex = 'is +{version}'\n";
    const box = sandbox({ VERSION: "1.0.0\n", "a.txt": "is  1.0.0\n", ".autoversion.toml": config });
    box.run("autoversion patch");
    expect(box.read("a.txt")).toBe("is  1.0.1\n");
  });

  // A match stands on each side of the slow part, so a search that gave up in silence would edit only the first.
  test.each([
    ["would take days", "a*a*c?[bd]{version}", 200_000],
    ["the engine gives up on", String.raw`(a+)+\1b{version}`, 400],
  ])("refuses a regex that %s, and the program exits", (_, regex, length) => {
    const files = {
      VERSION: "1.0.0\n",
      "a.txt": `aab1.0.0 ${"a".repeat(length)}! aab1.0.0\n`,
      ".autoversion.toml": `[[file]]\npath = 'a.txt'\nregex = '${regex}'\n`,
    };
    const box = sandbox(files);
    expect(box.fail("autoversion patch", 2)).toContain("time limit");
    expect(box.files()).toEqual(files);
  });

  test("gives the matches at the very end of a text, and adds none", () => {
    const starts = (pattern) => findAllGuarded(pattern, { path: "a.txt", text: "a1" }, "a rule").map((f) => f.start);
    expect([/1/dg, /(?<=1)/dg, /b/dg].map(starts)).toEqual([[1], [2], []]);
  });

  test("stops a runaway, and answers again after it", () => {
    const find = (pattern, text) => findAllGuarded(pattern, { path: "a.txt", text }, "a rule");
    expect(() => find(/(a+)+b/dg, "a".repeat(60))).toThrow(/time limit/);
    expect(find(/(?<n>\d)/dg, "a1")).toEqual([{ start: 1, end: 2, groups: { n: [1, 2] } }]);
  });
});
