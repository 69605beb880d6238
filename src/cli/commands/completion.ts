// Completion scripts, made from the commander definition.
import type { CommandUnknownOpts, Option } from "commander";
import { shellWord } from "../../git/scripts.js";
import type { Invocation } from "../invocation.js";

/** What may follow a run of command names. */
interface Level {
  /** Such as `hook install`. */
  path: string[];
  commands: CommandUnknownOpts[];
  options: Option[];
  /** The values that its argument may have. */
  choices: readonly string[];
  takesFiles: boolean;
}

function levelsOf(command: CommandUnknownOpts, path: string[] = []): Level[] {
  const help = command.createHelp();
  const commands = help.visibleCommands(command).filter((child) => child.name() !== "help");
  const level = {
    path,
    commands,
    options: [...help.visibleOptions(command), ...help.visibleGlobalOptions(command)],
    choices: command.registeredArguments.flatMap(({ argChoices }) => argChoices ?? []),
    takesFiles: command.registeredArguments.some((argument) => /^(file|path)$/.test(argument.name())),
  };
  return [level, ...commands.flatMap((child) => levelsOf(child, [...path, child.name()]))];
}

function flagsOf({ short, long }: Option): string[] {
  return [short, long].flatMap((flag) => flag ?? []);
}

/** Shell that bash and zsh both run. From the words so far, it sets `choices` and `files`. */
function chooser(levels: Level[], typedWords: string, previousWord: string): string {
  const keyOf = ({ path }: Level): string => `"/${path.map((name) => `${name}/`).join("")}"`;
  const valued = new Map(
    levels
      .flatMap(({ options }) => options.filter(({ required }) => required))
      .map((option) => [flagsOf(option).join("|"), option]),
  );
  const settings = (words: readonly string[], files: boolean): string =>
    `choices="${words.join(" ")}" files=${files ? 1 : '""'} ;;`;
  const wordsOf = ({ commands, choices, options }: Level): string[] => [
    ...commands.map((command) => command.name()),
    ...choices,
    ...options.flatMap(flagsOf),
  ];
  return `  local word level=/ choices files
  for word in ${typedWords}; do
    case "$level$word/" in ${levels.slice(1).map(keyOf).join("|")}) level="$level$word/" ;; esac
  done
  case "$level" in
${levels.map((level) => `    ${keyOf(level)}) ${settings(wordsOf(level), level.takesFiles)}`).join("\n")}
  esac
  case ${previousWord} in
${[...valued].map(([flags, option]) => `    ${flags}) ${settings(option.argChoices ?? [], /<(file|dir)>/.test(option.flags))}`).join("\n")}
  esac`;
}

function bash(levels: Level[]): string {
  return `_autoversion() {
${chooser(levels, '"${COMP_WORDS[@]:1:COMP_CWORD-1}"', '"${COMP_WORDS[COMP_CWORD-1]}"')}
  COMPREPLY=($(compgen -W "$choices" -- "\${COMP_WORDS[COMP_CWORD]}"))
  [[ \${COMP_WORDS[COMP_CWORD]} == -* ]] || for word in "\${!COMPREPLY[@]}"; do [[ \${COMPREPLY[word]} != -* ]] || unset "COMPREPLY[word]"; done
  [[ $files ]] || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _autoversion autoversion`;
}

function zsh(levels: Level[]): string {
  return `#compdef autoversion
_autoversion() {
${chooser(levels, '"${(@)words[2,CURRENT-1]}"', '"${words[CURRENT-1]}"')}
  if [[ $PREFIX == -* ]]; then compadd -- \${=choices}; else compadd -- \${\${=choices}:#-*}; fi
  [[ -z $files ]] || _files
}
if [[ $funcstack[1] == _autoversion ]]; then _autoversion "$@"; else compdef _autoversion autoversion; fi`;
}

function fish(levels: Level[]): string {
  const lines = levels.flatMap(({ path, commands, options, choices, takesFiles }) => {
    const names = commands.map((command) => command.name());
    const tests = [
      ...path.map((name) => `__fish_seen_subcommand_from ${name}`),
      ...(names.length > 0 ? [`not __fish_seen_subcommand_from ${names.join(" ")}`] : []),
    ];
    const complete = (...words: string[]): string =>
      ["complete -c autoversion -n", ...[tests.join("; and "), ...words].map(shellWord)].join(" ");
    const optionWords = ({ short, long, required, argChoices, description }: Option): string[] => [
      ...(short ? ["-s", short.slice(1)] : []),
      ...(long ? ["-l", long.slice(2)] : []),
      ...(argChoices ? ["-x", "-a", argChoices.join(" ")] : required ? ["-r"] : []),
      ...["-d", description],
    ];
    return [
      ...(takesFiles ? [] : [complete("-f", "-a", choices.join(" "))]),
      ...commands.map((command) => complete("-a", command.name(), "-d", command.description())),
      ...options.map((option) => complete(...optionWords(option))),
    ];
  });
  return lines.join("\n");
}

export async function runCompletion(
  invocation: Invocation,
  program: CommandUnknownOpts,
  shell: "bash" | "zsh" | "fish",
): Promise<void> {
  const script = { bash, zsh, fish }[shell](levelsOf(program));
  invocation.answer({ shell, script }, [script]);
}
