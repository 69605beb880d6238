// A folder with real files, an empty home, and the built program on the PATH.
import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, relative, resolve } from "node:path";
import { onTestFinished } from "vitest";

/** AUTOVERSION_PROGRAM points the same tests at the binary. */
export const program = resolve(process.env.AUTOVERSION_PROGRAM ?? "dist/cli.cjs");

export const hasTool = (name) => spawnSync("sh", ["-c", `command -v ${name}`]).status === 0;

export const counter = (version) => `const AutoVersion = "${version}"\n`;

export function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => relative(folder, join(entry.parentPath, entry.name)));
  return Object.fromEntries(
    paths.filter((path) => !path.startsWith(".git/")).map((path) => [path, readFileSync(join(folder, path), "utf8")]),
  );
}

export function sandbox(files = {}) {
  const base = realpathSync(mkdtempSync(join(tmpdir(), "autoversion-test-")));
  onTestFinished(() => rmSync(base, { recursive: true, force: true }));
  const [folder, home, bin] = ["work", "home", "bin"].map((name) => join(base, name));
  for (const path of [folder, home, bin]) mkdirSync(path);
  symlinkSync(program, join(bin, "autoversion"));
  writeFileSync(
    join(home, ".gitconfig"),
    "[user]\nname = Test\nemail = test@example.com\n[init]\ndefaultBranch = main\n",
  );
  const env = {
    PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter),
    HOME: home,
    LANG: "C.UTF-8",
    SOURCE_DATE_EPOCH: "1772668800",
  };

  const box = {
    base,
    folder,
    env,
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name), "utf8"),
    files: () => filesIn(folder),
    write(more) {
      for (const [name, content] of Object.entries(more)) {
        mkdirSync(dirname(join(folder, name)), { recursive: true });
        writeFileSync(join(folder, name), content, { mode: String(content).startsWith("#!") ? 0o755 : 0o644 });
      }
      return box;
    },
    /** Runs a script, whatever its status. */
    attempt: (script) =>
      spawnSync("bash", ["-ec", script], { cwd: folder, env, encoding: "utf8", timeout: 150_000, maxBuffer: 2 ** 28 }),
    /** Runs a script that must succeed, and gives its standard output. */
    run(script) {
      const { status, stdout, stderr } = box.attempt(script);
      if (status !== 0) throw new Error(`status ${status} from: ${script}\n${stdout}${stderr}`);
      return stdout.trimEnd();
    },
    /** Runs a script that must end with this status, and gives its standard error. */
    fail(script, expected = 1) {
      const { status, stdout, stderr } = box.attempt(script);
      if (status !== expected) {
        throw new Error(`status ${status}, not ${expected}, from: ${script}\n${stdout}${stderr}`);
      }
      return stderr;
    },
    status: () => box.run("git status --porcelain"),
  };
  return box.write(files);
}

export function repository(files = {}) {
  const box = sandbox(files);
  box.run("git init -q && git add -A && git commit -q --allow-empty -m start");
  return box;
}
