// Real faults, injected into the running program's system calls.
import { describe, expect, test } from "vitest";
import { counter, program, repository, sandbox } from "../support/sandbox.js";
import { hasTool } from "../support/tools.js";

const filesAt = (version) => ({
  VERSION: `${version}\n`,
  "a/v.go": counter(version),
  "package.json": `{"version":"${version}"}`,
});
const RENAME = "?rename,?renameat,?renameat2";

/** Undefined once the program makes fewer such calls than `nth`. */
function bumpWithFault(box, calls, fault, nth, command = "set 1.0.10") {
  const runtime = program.endsWith(".cjs") ? "node" : "";
  const result = box.attempt(
    `strace -o ../trace -e trace=${calls} -e inject=${calls}:${fault}:when=${nth} ${runtime} ${program} ${command}`,
  );
  return /INJECTED|killed by/.test(box.read("../trace")) ? result : undefined;
}

describe.runIf(hasTool("strace"))("at every call", () => {
  const faults = [
    ...["pwrite64", "fdatasync", RENAME, "?unlink,?unlinkat"].map((calls) => [calls, "signal=KILL"]),
    ["pwrite64", "error=ENOSPC"],
    ["fdatasync", "error=EIO"],
    [RENAME, "error=EACCES"],
  ];

  describe.each([
    ["outside git", sandbox],
    ["in a repository", repository],
  ])("%s", (_, create) => {
    test.each(faults)("%s with %s leaves whole files, and the next run levels them", (calls, fault) => {
      const [before, after] = [filesAt("1.0.9"), filesAt("1.0.10")];
      let nth = 1;
      for (; ; nth++) {
        const box = create(before);
        const result = bumpWithFault(box, calls, fault, nth);
        if (!result) break;
        for (const path of Object.keys(before)) expect([before[path], after[path]]).toContain(box.read(path));
        if (fault.startsWith("error")) expect([result.status, box.files()]).toEqual([1, before]);
        box.run("autoversion patch");
        expect([after, filesAt("1.0.11")]).toContainEqual(box.files());
      }
      expect(nth).toBeGreaterThan(1);
    });
  });

  test("a disk that stays broken leaves the journal for the next run", () => {
    const box = sandbox(filesAt("1.0.9"));
    expect(bumpWithFault(box, RENAME, "error=EIO", "2+").stderr).toContain("input/output error");
    box.run("autoversion major");
    expect(box.files()).toEqual(filesAt("2.0.0"));
  });

  test("a file that was edited since is not touched, and the others are brought level with it", () => {
    const box = sandbox(filesAt("1.0.9"));
    bumpWithFault(box, RENAME, "signal=KILL", 2);
    box.run("echo '# mine' >> VERSION; touch other.go; autoversion other.go");
    expect(box.files()).toEqual({ ...filesAt("1.0.10"), VERSION: "1.0.10\n# mine\n", "other.go": "" });
  });

  test("a hard-linked file that was not cut to its length is put right", () => {
    const box = sandbox({ VERSION: "1.0.0-rc.1\n" });
    box.run("ln VERSION ../other");
    bumpWithFault(box, "ftruncate", "signal=KILL", 1, "release");
    box.run("autoversion pre");
    expect([box.files(), box.read("../other")]).toEqual([{ VERSION: "1.0.0-rc.2\n" }, "1.0.0-rc.2\n"]);
  });

  test("a folder that cannot be read stops the scan", () => {
    const box = sandbox({ "a.go": counter("1"), "shut/b.go": counter("1") });
    expect(
      box.fail("strace -o /dev/null -P $PWD/shut -e trace=openat -e inject=openat:error=EACCES autoversion"),
    ).toContain("shut: cannot read the folder: permission denied");
    expect(box.read("a.go")).toBe(counter("1"));
  });
});
