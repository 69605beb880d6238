// The shell text that `hook install` gives to git. Installed copies live on, so their marks must never change.
import { escapeRegex } from "../base/regex.js";

const BEGIN = "# autoversion: begin";
const END = "# autoversion: end";
const BLOCK = new RegExp(String.raw`^${escapeRegex(BEGIN)}\r?\n([^]*?)^${escapeRegex(END)}(?:\r?\n|$)`, "m");

export function blockOf(lines: readonly string[]): string {
  return [BEGIN, ...lines, END, ""].join("\n");
}

/** The lines of a text's block, or undefined where it has none. */
export function linesInBlock(text: string): string[] | undefined {
  return BLOCK.exec(text)?.[1]?.split(/\r?\n/).slice(0, -1);
}

export function withBlockReplaced(text: string, block: string): string {
  return text.replace(BLOCK, () => block);
}

export function shellWord(word: string): string {
  return /^[\w./:=@+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

/** A project's dev dependency comes first. For a GUI client's short PATH, git's config remembers where things were. */
const FIND_PROGRAM = [
  'program=$(PATH="$PWD/node_modules/.bin:$PATH"; command -v autoversion || git config autoversion.program || :)',
  'command -v node >/dev/null || PATH="$PATH:$(cd "$(git config autoversion.node || echo /bin)" 2>/dev/null && pwd || echo /bin)"',
];

/** Git's shell cannot `exec` a Windows program under Wine. Without the `exit`, a shell may use `exec` unasked. */
const THEN_EXIT = "; exit $?";

function blockRunning(command: string, opening: readonly string[] = []): string {
  const missing = "autoversion: not found. Install it and run 'autoversion hook install', or commit with --no-verify.";
  const lines = [
    ...opening,
    ...FIND_PROGRAM,
    `[ -x "$program" ] || { echo "${missing}" >&2; exit 1; }`,
    command + THEN_EXIT,
  ];
  return blockOf(["(", ...lines.map((line) => `  ${line}`), ") || exit 1"]);
}

export function hookBlock(args: readonly string[]): string {
  return blockRunning(['"$program"', ...args.map(shellWord)].join(" "));
}

const INSTALLED_FOR = "# Installed for ";

/**
 * For a hook that several repositories run. It acts only in those where `hook install` has set up the merge driver.
 * Their git folders are listed, so that the last one to uninstall can take the block out.
 */
export function sharedHookBlock(gitFolders: readonly string[]): string {
  return blockRunning('"$program" -C "$(git config --local autoversion.folder || echo .)"', [
    ...gitFolders.map((folder) => INSTALLED_FOR + encodeURI(folder)),
    "git config --local merge.autoversion.driver >/dev/null || exit 0",
  ]);
}

export function gitFoldersInBlock(text: string): string[] {
  const lines = (linesInBlock(text) ?? []).map((line) => line.trim());
  return lines.flatMap((line) => (line.startsWith(INSTALLED_FOR) ? decodeURI(line.slice(INSTALLED_FOR.length)) : []));
}

export const KEPT_HOOK = "pre-commit.before-autoversion";
export const NEW_HOOK = "#!/bin/sh\n# Made by `autoversion hook install`.\n";
export const WRAPPER_HOOK: string = `${NEW_HOOK}kept="$(dirname "$0")/${KEPT_HOOK}"; if [ -x "$kept" ]; then "$kept" "$@"${THEN_EXIT}; fi\n`;

/** Runs the kept hook in `shell`, under the name that it had. */
export function sourcingHook(shell: string): string {
  return `${NEW_HOOK}exec ${shell.trim()} -c '. "$(dirname "$0")/${KEPT_HOOK}"' "$0" "$@"\n`;
}

/** The program only levels the versions. Git always does the merge itself, so a missing program loses nothing. */
export const MERGE_DRIVER: string = [
  ...FIND_PROGRAM,
  '[ -x "$program" ] && "$program" merge-driver -- %O %A %B %P',
  // `git merge-file` refuses UTF-16, even where levelling has left only one side changed.
  "cmp -s %O %B && exit 0",
  "cmp -s %O %A && exec cp %B %A",
  "git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B || exit 1",
].join("; ");
