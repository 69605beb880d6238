// The programs that some tests need. Without one, its tests are skipped, unless AUTOVERSION_REQUIRED_TOOLS names it.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve, sep } from "node:path";
import { OFFLINE, type Offline } from "./offline.js";
import { isPosix, lastingSandbox, type sandbox } from "./sandbox.js";

type Box = ReturnType<typeof sandbox>;

interface Tool {
  /** Its command, where that is not its name in the table. */
  command?: string;
  /** Where to look before the PATH. */
  folders?: string[];
  /** Its arguments, and what it must print. For a file that may be another version, or may not work here. */
  probe?: [string, RegExp];
  /** False on a system where its tests cannot run. */
  suitsSystem?: boolean;
  offline?: Offline;
  /** What it needs in order to run in a sandbox. */
  variables?: Record<string, string>;
}

const TOOLS = {
  actionlint: {},
  bash: {},
  bun: {
    // The dev dependency leaves only a stub on the PATH, since its install script does not run.
    folders: [resolve(`node_modules/@oven/bun-${process.platform}-${process.arch.replace("arm64", "aarch64")}/bin`)],
    probe: ["--version", /^1\./],
    offline: OFFLINE.bun,
  },
  bundle: { probe: ["--version", /\d/], suitsSystem: isPosix, offline: OFFLINE.bundler },
  cargo: {
    probe: ["--version", /^cargo/],
    offline: OFFLINE.cargo,
    variables: { RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(homedir(), ".rustup") },
  },
  cc: {},
  composer: {
    probe: ["--version", /version 2\./],
    suitsSystem: isPosix,
    offline: OFFLINE.composer,
    variables: { COMPOSER_ALLOW_SUPERUSER: "1" },
  },
  // Workspaces came with 3.6.
  dart: { probe: ["--version", /version: 3\.([6-9]|\d\d)/], suitsSystem: isPosix, offline: OFFLINE.dart },
  dotnet: {
    probe: ["--version", /^([89]|\d\d)\./],
    suitsSystem: isPosix,
    offline: OFFLINE.dotnet,
    // No greeting, no certificate, and no server that outlives the test.
    variables: {
      DOTNET_NOLOGO: "1",
      DOTNET_GENERATE_ASPNET_CERTIFICATE: "false",
      DOTNET_LTTNG: "0",
      MSBUILDDISABLENODEREUSE: "1",
      UseSharedCompilation: "false",
    },
  },
  fish: {},
  // `go work vendor` came with 1.22.
  go: { probe: ["version", /go1\.(2[2-9]|[3-9]\d)/], suitsSystem: isPosix, offline: OFFLINE.go },
  helm: { probe: ["version --short", /^v[34]\./], suitsSystem: isPosix, offline: OFFLINE.helm },
  jq: {},
  "lua5.4": {},
  m4: {},
  make: {},
  mvn: { probe: ["--version", /Maven/], offline: OFFLINE.maven },
  "git-2.38": { command: "git", probe: ["init -q; git merge-tree -h", /--write-tree/] },
  // AUTOVERSION_NEW_GIT names a folder with such a git, where the one on the PATH is older.
  "git-2.45": { command: "git", folders: [process.env.AUTOVERSION_NEW_GIT ?? ""], probe: ["init -h", /ref-format/] },
  nim: {},
  node: {},
  npm: { offline: OFFLINE.npm },
  "pnpm-10": { command: "pnpm", probe: ["--version", /^10\./], offline: OFFLINE.pnpm },
  "pnpm-12": { command: "pnpm", probe: ["--version", /^12\./], offline: OFFLINE.pnpm },
  poetry: { probe: ["--version", /version 2\./], suitsSystem: isPosix, offline: OFFLINE.poetry },
  "pre-commit": {},
  python3: {},
  rev: {},
  ruby: {},
  // Its flags differ on other systems.
  script: { suitsSystem: process.platform === "linux" },
  shellcheck: {},
  "ssh-keygen": {},
  // A container may forbid tracing.
  strace: { probe: ["-o /dev/null echo traced", /^traced/] },
  uv: { probe: ["version --help", /--frozen/], suitsSystem: isPosix, offline: OFFLINE.uv },
  "yarn-1": { command: "yarn", probe: ["--version", /^1\./], offline: OFFLINE.yarn },
  "yarn-4": { command: "yarn", probe: ["--version", /^4\./], offline: OFFLINE.yarn },
  zsh: {},
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof TOOLS;

function toolNamed(name: string): Tool & { command: string } {
  if (!Object.hasOwn(TOOLS, name)) throw new Error(`${name} is not in the table of test/support/tools.ts`);
  return { command: name, ...TOOLS[name] };
}

const required = process.env.AUTOVERSION_REQUIRED_TOOLS?.match(/\S+/g) ?? [];
for (const name of required) toolNamed(name);

function putIn(box: Box, name: string, path: string): void {
  const { command, offline = {}, variables } = toolNamed(name);
  Object.assign(box.env, offline.variables, variables);
  for (const [file, text] of Object.entries(offline.files ?? {})) box.write({ [`../home/${file}`]: text });
  box.write({ [`../bin/${command}`]: `#!/bin/sh\nexec '${path.replaceAll(sep, "/")}' ${offline.flags ?? ""} "$@"\n` });
}

/** The first that passes its probe. That runs in a sandbox, since even `--version` may count usage or fetch something. */
function search(name: string): string | undefined {
  const { command, folders = [], probe, suitsSystem = true } = toolNamed(name);
  if (!suitsSystem) return undefined;
  const box = lastingSandbox();
  try {
    // The shell looks, since git's has folders of its own on Windows.
    const onPath = box.attempt(`type -aP ${command}`).stdout.split("\n");
    const paths = [
      ...folders
        .filter(Boolean)
        .map((folder) => join(folder, command))
        .filter(existsSync),
      ...onPath,
    ];
    return paths.filter(Boolean).find((path) => {
      if (!probe) return true;
      putIn(box, name, path);
      return probe[1].test(box.attempt(`${command} ${probe[0]} 2>&1`).stdout);
    });
  } finally {
    box.remove();
  }
}

const found = new Map<string, string | undefined>();

function pathOf(name: string): string | undefined {
  if (!found.has(name)) found.set(name, search(name));
  if (!found.get(name) && required.includes(name)) {
    throw new Error(`AUTOVERSION_REQUIRED_TOOLS names ${name}, but it is missing, is another version, or does not run`);
  }
  return found.get(name);
}

/** For `runIf`. It throws if one that is required is missing. */
export const hasTool = (...names: ToolName[]): boolean => names.map(pathOf).every(Boolean);

/** Makes the tool's command in this sandbox start the right version, offline. */
export function withTool(name: ToolName, box: Box): Box {
  const path = pathOf(name);
  if (!path) throw new Error(`${name} is missing, so this test needs runIf(hasTool("${name}"))`);
  putIn(box, name, path);
  return box;
}
