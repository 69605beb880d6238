// Bumps a project, and has its ecosystem's own tool judge each result. All packages are local, and all tools offline.
import { expect } from "vitest";
import { sandbox } from "./sandbox.js";
import { type ToolName, withTool } from "./tools.js";

type Box = ReturnType<typeof sandbox>;

interface Judge {
  /** Where a bump leaves a file to the tool: the folder in which to run the command that its warning gives. */
  renewsIn?: string;
  /** A script that must pass, and change no file that git sees. */
  accepts: string;
  /** A script that prints the version as the tool reads it. */
  reads?: string;
  /** Names the package, for a bump and for `get`. */
  flags?: string;
}

/** A step, and the version that it gives. */
type Step = readonly [step: string, version: string];

export const STEPS = {
  "from 0.1.0": [
    ["patch", "0.1.1"],
    ["minor", "0.2.0"],
    ["major", "1.0.0"],
    ["pre rc", "1.0.1-rc.0"],
  ],
  "from 1.0.0": [
    ["patch", "1.0.1"],
    ["minor", "1.1.0"],
    ["major", "2.0.0"],
    ["pre rc", "2.0.1-rc.0"],
  ],
} satisfies Record<string, Step[]>;

export const COMMIT = "git add -A; git commit -qm change";

/** A repository with what the script has made, in a folder named `work`. */
export function madeBy(tool: ToolName, script: string, files: Record<string, string> = {}): Box {
  const box = withTool(tool, sandbox(files));
  box.run(`git init -q\n${script}\n${COMMIT}`);
  return box;
}

/** Edits a file that a tool wrote. It fails if the tool no longer writes that text. */
export function edit(box: Box, path: string, from: string | RegExp, to: string): void {
  expect(box.read(path)).toMatch(from);
  box.write({ [path]: box.read(path).replace(from, to) });
}

export function proveBumps(box: Box, { renewsIn, accepts, reads, flags = "" }: Judge, steps: readonly Step[]): void {
  for (const [step, version] of steps) {
    const said = box.run(`autoversion ${step} ${flags} 2>&1`);
    const advice = /^warning: .* `(?!autoversion )([^`\n]+)`/m.exec(said)?.[1];
    expect(advice !== undefined, said).toBe(renewsIn !== undefined);
    if (advice) box.run(`cd ${renewsIn}; ${advice}`);
    expect(box.run(`${COMMIT}; autoversion get ${flags}`), step).toBe(version);
    box.run(accepts);
    if (reads) expect(box.run(reads), step).toBe(version);
    expect(box.run("git add -A; git diff --cached"), step).toBe("");
  }
}

/** For files that a test wrote itself. The tool passes before the bump, and after each step, without changing a file. */
export function proveWith(box: Box, install: string, steps: string[]): void {
  box.run(install);
  for (const step of steps) {
    box.run(`autoversion ${step}`);
    const bumped = box.files();
    box.run(install);
    expect(box.files()).toEqual(bumped);
  }
}
