// A folder with real files, an empty home, and the built program on the PATH.
import { spawnSync } from "node:child_process";
import {
  existsSync,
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
import { delimiter, dirname, join, relative, resolve, sep } from "node:path";
import { onTestFinished } from "vitest";

/** AUTOVERSION_PROGRAM points the same tests at the binary. */
export const program = resolve(process.env.AUTOVERSION_PROGRAM ?? "dist/cli.cjs");

export const isWindows = process.platform === "win32";
/** For a test that needs links, file modes, named pipes or signals. */
export const isPosix = !isWindows;
/** Whether `a` and `A` are one file where the sandboxes are. */
export const ignoresCase = existsSync(tmpdir().toUpperCase()) && existsSync(tmpdir().toLowerCase());

/** On Windows, the one that comes with git. The `bash` on the PATH may be WSL's. */
const bash = isWindows
  ? resolve(spawnSync("git", ["--exec-path"], { encoding: "utf8" }).stdout.trim(), "../../../bin/bash.exe")
  : "bash";

/** Windows allows links only to some users, so there a script for git's shell stands in. */
function putProgramIn(bin) {
  if (isPosix) return symlinkSync(program, join(bin, "autoversion"));
  const runtime = program.endsWith(".exe") ? "" : "node ";
  writeFileSync(join(bin, "autoversion"), `#!/bin/sh\n${runtime}'${program.replaceAll(sep, "/")}' "$@"; exit $?\n`);
}

/** What programs on Windows, and Wine itself, cannot do without. */
const SYSTEM_VARIABLES = Object.entries(process.env).filter(
  ([name]) => isWindows && /^(SystemRoot|ComSpec|PATHEXT|TEMP|TMP|WINE\w+)$/i.test(name),
);

/** Git's bash takes the backslashes in its arguments for escapes, so on Windows a script goes through a file. */
function argumentsFor(script, base) {
  if (isPosix) return ["-ec", script];
  writeFileSync(join(base, "script.sh"), script);
  return ["-e", join(base, "script.sh")];
}

/** Under Wine, git's shell starts with a warning. */
function withoutWineNoise(result) {
  return { ...result, stderr: result.stderr?.replace(/Cygwin WARNING:[\s\S]*?problems\.html\s*/g, "") };
}

/** Without the last two settings, each commit and each push starts another git to look for housekeeping. */
const GIT_CONFIG = `[user]
name = Test
email = test@example.com
[init]
defaultBranch = main
[maintenance]
auto = false
[receive]
autogc = false
`;

export const counter = (version) => `const AutoVersion = "${version}"\n`;

export function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = entries.map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
  return Object.fromEntries(
    paths.filter((path) => !path.startsWith(".git/")).map((path) => [path, readFileSync(join(folder, path), "utf8")]),
  );
}

/** For use outside a test. The caller removes it. */
export function lastingSandbox() {
  const base = realpathSync.native(mkdtempSync(join(tmpdir(), "autoversion-test-")));
  const [folder, home, bin] = ["work", "home", "bin"].map((name) => join(base, name));
  for (const path of [folder, home, bin]) mkdirSync(path);
  putProgramIn(bin);
  writeFileSync(join(home, ".gitconfig"), GIT_CONFIG);
  const env = {
    ...Object.fromEntries(SYSTEM_VARIABLES),
    // Git for Windows sets core.autocrlf in its own config.
    ...(isWindows && { GIT_CONFIG_NOSYSTEM: "1" }),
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
      withoutWineNoise(
        spawnSync(bash, argumentsFor(script, base), {
          cwd: folder,
          env,
          encoding: "utf8",
          timeout: 150_000,
          maxBuffer: 2 ** 28,
        }),
      ),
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
    /** Runs commands that the program printed, in the shell that they are written for. */
    paste(commands) {
      if (isPosix) return box.run(commands);
      const options = { cwd: folder, env, encoding: "utf8", shell: true };
      const { status, stdout, stderr } = spawnSync(commands, options);
      if (status !== 0) throw new Error(`status ${status} from: ${commands}\n${stdout}${stderr}`);
      return stdout.trimEnd();
    },
    status: () => box.run("git status --porcelain"),
    remove: () => rmSync(base, { recursive: true, force: true, maxRetries: 5 }),
  };
  return box;
}

export function sandbox(files = {}) {
  const box = lastingSandbox();
  onTestFinished(box.remove);
  return box.write(files);
}

export function repository(files = {}) {
  const box = sandbox(files);
  box.run("git init -q && git add -A && git commit -q --allow-empty -m start");
  return box;
}
