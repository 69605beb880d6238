import { describe, expect, test } from "vitest";
import { sandbox } from "../support/sandbox.js";
import { converse, hasTerminal } from "../support/terminal.js";
import { hasTool } from "../support/tools.js";

// Zsh completes only in a terminal, so the line is typed into one and read back with Ctrl-T.
const ZSHRC = `autoload -U compinit; compinit -uD; source <(autoversion completion zsh)
show() { BUFFER="print -r 'got:$BUFFER;end'; exit"; zle accept-line }; zle -N show; bindkey '^T' show; PS1='ready>'`;

const COMPLETERS = {
  bash: (line) =>
    sandbox().run(
      `eval "$(autoversion completion bash)"; COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); set +e; _autoversion; echo "\${COMPREPLY[@]}"`,
    ),
  fish: (line) => sandbox().run(`fish -c 'autoversion completion fish | source; complete -C "${line}"' | cut -f1`),
  async zsh(line) {
    const { screen } = await converse(sandbox({ "../home/.zshrc": ZSHRC }), "zsh -di", [["ready>", `${line}\t\x14`]]);
    return /\ngot:.* (\S+) *;end/.exec(screen)?.[1];
  },
};

describe.each(Object.keys(COMPLETERS))("%s", (shell) => {
  const canRun = hasTool(shell) && (hasTerminal || shell !== "zsh");
  test.runIf(canRun).each([
    ["autoversion gen", "generate"],
    ["autoversion -n hook unin", "uninstall"],
    ["autoversion minor --allow", "--allow-dirty"],
    ["autoversion get --next maj", "major"],
    ["autoversion completion fi", "fish"],
  ])("completes `%s`", async (line, expected) => {
    expect(await COMPLETERS[shell](line)).toBe(expected);
  });
});
