import { describe, expect, test } from "vitest";
import { hasTool, sandbox } from "../support/sandbox.js";

// Zsh completes only in a terminal, so the line is typed into one and read back with Ctrl-T.
const ZSH_DRIVER = String.raw`
zmodload zsh/zpty
zpty shell zsh -fi
zpty -w shell 'source setup.zsh'
zpty -r shell out '*ready*'
zpty -wn shell "$1"$'\t\x14'
zpty -r shell out '*got:*:end*'
print -r -- "$out" | sed -n 's/.*got:.* \([^ ][^ ]*\) *:end.*/\1/p'
`;
const ZSH_SETUP = `autoload -U compinit; compinit -uD; source <(autoversion completion zsh)
show() { print -r "got:$BUFFER:end" }; zle -N show; bindkey '^T' show; print ready`;

const COMPLETERS = {
  bash: (line) =>
    `eval "$(autoversion completion bash)"; COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); set +e; _autoversion; echo "\${COMPREPLY[@]}"`,
  fish: (line) => `fish -c 'autoversion completion fish | source; complete -C "${line}"' | cut -f1`,
  zsh: (line) => `TERM=xterm zsh -f driver.zsh '${line}'`,
};

describe.each(Object.keys(COMPLETERS).filter(hasTool))("%s", (shell) => {
  test.each([
    ["autoversion gen", "generate"],
    ["autoversion -n hook unin", "uninstall"],
    ["autoversion minor --allow", "--allow-dirty"],
    ["autoversion get --next maj", "major"],
    ["autoversion completion fi", "fish"],
  ])("completes `%s`", (line, expected) => {
    expect(sandbox({ "driver.zsh": ZSH_DRIVER, "setup.zsh": ZSH_SETUP }).run(COMPLETERS[shell](line))).toBe(expected);
  });
});
