// Writes commands for the user to paste, for the shell that a release's hooks run in: cmd.exe on Windows, else sh.
import { shellWord } from "./scripts.js";

export interface Shell {
  /** Quotes one argument of a program. */
  word(text: string): string;
  /** Runs a hook's command with these variables, in `folder` if one is given. */
  script(command: string, variables: Record<string, string>, folder?: string): string;
  /** Runs a line that is written for sh. */
  posix(line: string): string;
  /** Names the shell, where the user may well be in another. */
  notice?: string;
}

export const SH: Shell = {
  word: shellWord,
  script(command, variables, folder) {
    const settings = Object.entries(variables).map(([name, value]) => `${name}=${shellWord(value)}`);
    const line = [...settings, "sh -c", shellWord(command)].join(" ");
    return folder ? `(cd ${shellWord(folder)} && ${line})` : line;
  },
  posix: (line) => line,
};

/** A caret takes the meaning from the sign after it. A line break after a caret is dropped, so it is written twice. */
function withCarets(text: string): string {
  return text.replace(/["%^&|<>()]/g, "^$&").replace(/\r?\n/g, "^\n\n");
}

function cmdWord(text: string): string {
  if (/^[\w./:@+-]+$/.test(text)) return text;
  // A program takes backslashes for escapes only where a quote follows them.
  const quoted = `"${text.replace(/(\\*)("|$)/g, (_, slashes: string, quote: string) => slashes + slashes + (quote && '\\"'))}"`;
  return /["%\n]/.test(text) ? withCarets(quoted) : quoted;
}

export const CMD: Shell = {
  word: cmdWord,
  script(command, variables, folder) {
    const settings = Object.entries(variables).map(([name, value]) => `set "${name}=${value}"`);
    // A line's %NAME% is filled in before its `set` runs, so the command needs a cmd.exe of its own.
    const line = [...settings, `cmd /d /s /c ${withCarets(`"${command}"`)}`].join(" && ");
    return folder ? `pushd "${folder.replaceAll("/", "\\")}" && ${line} && popd` : line;
  },
  // Git runs such an alias in the sh that comes with it.
  posix: (line) => `git -c ${cmdWord(`alias.in-sh=!${line}`)} in-sh`,
  notice: "These commands are for cmd.exe.",
};

export const SHELL: Shell = process.platform === "win32" ? CMD : SH;
