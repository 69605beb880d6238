// Each language's comments and strings. Where two tokens start at the same place, the earlier one wins.
import { escapeRegex } from "../base/regex.js";
import {
  BACKSLASH,
  BRACE,
  blockComment,
  CHARACTER,
  DOLLAR_BRACE,
  DOLLAR_NAME,
  DOLLAR_PAREN,
  delimited,
  HASH_BRACE,
  heredoc,
  lineComment,
  oneLine,
  quoted,
  REGEX_LITERAL,
  raw,
  type Syntax,
  type Token,
  text,
} from "./syntax.js";

const r = String.raw;
const TRIPLE = '"""';
/** A triple quote closes after any further quotes that belong to the text. */
const TRIPLE_END = '"""(?!")';
const HASH = lineComment("#");
const SLASHES: Syntax = [lineComment("//"), blockComment(r`/\*`, r`\*/`)];
const NESTED_SLASHES: Syntax = [lineComment("//"), blockComment(r`/\*`, r`\*/`, true)];
const WITH_VARIABLES = `${BACKSLASH}|${DOLLAR_NAME}`;
const DOLLARS: Partial<Token> = { skip: WITH_VARIABLES, interpolation: DOLLAR_BRACE };
const PLAIN_SINGLE = quoted("'", { skip: r`\\['\\]` });

const hashesOf = (opener: string): string => opener.replace(/[^#]/g, "");
const levelOf = (opener: string): string => r`\]${opener.replace(/[^=]/g, "")}\]`;

export const GO: Syntax = [...SLASHES, oneLine('"'), raw("`"), CHARACTER];

export const JAVASCRIPT: Syntax = [
  lineComment("^#!"),
  lineComment("//"),
  // In JSX text, `src/*.js` opens no comment.
  blockComment(r`(?<!\w)/\*|/\*(?=.{0,400}\*/)`, r`\*/`),
  oneLine('"'),
  oneLine("'"),
  quoted("`", { interpolation: DOLLAR_BRACE }),
  REGEX_LITERAL,
];

/** In a file with tags, all that lies outside a `<script>` is taken for a comment. */
export const SCRIPT_IN_MARKUP: Syntax = [
  {
    ...blockComment("</script>|(?<![^])(?=[^<]*<)", r`<script\b(?:"[^"\n]*"|[^<>"])*>`),
    skip: "<!--[^]*?(?:-->|(?![^]))",
  },
  ...JAVASCRIPT,
];

export const PYTHON: Syntax = [
  HASH,
  ...[TRIPLE, "'''", '"', "'"].flatMap((quote) => {
    const string = quoted(quote, { singleLine: quote.length === 1 });
    const formatted = { open: r`\b(?:[fFtT][rR]?|[rR][fFtT])${quote}`, skip: r`\\\{(?=\{)|\\(?=\{)|${BACKSLASH}|\{\{` };
    return [
      { ...string, ...formatted, interpolation: BRACE },
      { ...string, open: r`\b[bB]?[rR][bB]?${quote}`, skip: r`\\\D` },
      { ...string, open: r`(?:\b[uUbB])?${quote}` },
    ];
  }),
];

export const RUST: Syntax = [
  ...NESTED_SLASHES,
  raw(r`\b[bc]?r#{0,255}"`, (opener) => `"${hashesOf(opener)}`),
  quoted('"', { open: r`(?:\b[bc])?"` }),
  CHARACTER,
];

export const KOTLIN: Syntax = [
  ...NESTED_SLASHES,
  { ...raw(TRIPLE, TRIPLE_END), skip: DOLLAR_NAME, interpolation: DOLLAR_BRACE },
  oneLine('"', DOLLARS),
  CHARACTER,
  text("`[^`\n]{1,200}`"),
];

export const JAVA: Syntax = [...SLASHES, quoted(TRIPLE), oneLine('"'), CHARACTER];

export const CSHARP: Syntax = [
  lineComment(r`#(?:region|endregion|warning|error)\b`),
  ...SLASHES,
  { ...raw(`[$]{1,9}"{3,99}`, (opener) => opener.replaceAll("$", "")), interpolation: BRACE },
  raw('"{3,99}', (opener) => opener),
  quoted('"', { open: r`(?:\$@|@\$)"`, skip: r`""|\{\{`, interpolation: BRACE }),
  quoted('"', { open: '@"', skip: '""' }),
  oneLine('"', { open: r`\$"`, skip: r`${BACKSLASH}|\{\{`, interpolation: BRACE }),
  oneLine('"'),
  CHARACTER,
];

export const C: Syntax = [
  { kind: "comment", open: "//", close: r`(?<![\\\r])(?=[\r\n])` },
  blockComment(r`/\*`, r`\*/`),
  blockComment(r`^[ \t]*#[ \t]*if[ \t]+0[ \t]*(?=$|/)`, r`^[ \t]*#[ \t]*(?:else|elif|endif)\b`),
  raw(r`\b(?:u8|[uUL])?R"[^\s()\\"]{0,16}\(`, (opener) => r`\)${escapeRegex(opener.replace(/^.*"|\($/g, ""))}"`),
  oneLine('"', { open: r`(?:@|\bu8|\b[uUL])?"` }),
  CHARACTER,
];

export const RUBY: Syntax = [
  text(r`\$['"\x60]|(?<![\w)\]])\?['"#](?![\w{])`),
  HASH,
  blockComment(r`^=begin\b`, r`^=end\b.*`),
  blockComment("^__END__$", "(?![^])"),
  heredoc(r`<<(?:[~-]['"]?[A-Za-z_]|['"]?[A-Z])\w*['"]?`),
  quoted('"', { skip: r`${BACKSLASH}|#[@$]\w+`, interpolation: HASH_BRACE }),
  PLAIN_SINGLE,
  quoted("`", { kind: "text" }),
  { ...delimited("string", r`(?<![\w)\]])%[qQ]?[({\[<|]`), interpolation: HASH_BRACE },
  delimited("text", r`(?<![\w)\]])%[wWiIrxs][({\[<|/!]`),
  REGEX_LITERAL,
];

export const PHP: Syntax = [
  blockComment(r`\?>|(?<![^])(?!<\?)(?=[^]*?<\?)`, r`<\?(?:php|=)?`),
  ...SLASHES,
  lineComment(r`#(?!\[)`),
  heredoc(r`<<<[ \t]*['"]?\w+['"]?`, r`\b`),
  quoted('"', { skip: r`${BACKSLASH}|\$\w+(?:\[\w+\]|->\w+)?`, interpolation: { open: r`\{\$|\$\{`, brackets: "{}" } }),
  PLAIN_SINGLE,
];

const SWIFT_CODE: Partial<Token> = { interpolation: { open: r`\\\(`, brackets: "()" } };
export const SWIFT: Syntax = [
  ...NESTED_SLASHES,
  {
    ...raw('#{1,9}"(?:"")?', (opener) => opener.replaceAll("#", "") + hashesOf(opener)),
    interpolation: { open: r`\\#+\(`, brackets: "()" },
  },
  quoted(TRIPLE, SWIFT_CODE),
  oneLine('"', SWIFT_CODE),
];

export const DART: Syntax = [
  ...NESTED_SLASHES,
  ...[TRIPLE, "'''", '"', "'"].flatMap((quote) => [
    raw(r`\br${quote}`, quote),
    quoted(quote, { ...DOLLARS, singleLine: quote.length === 1 }),
  ]),
];

export const SCALA: Syntax = [
  ...NESTED_SLASHES,
  { ...raw(r`\b(?:s|f|raw)"""`, TRIPLE_END), skip: DOLLAR_NAME, interpolation: DOLLAR_BRACE },
  raw(TRIPLE, TRIPLE_END),
  oneLine('"', { ...DOLLARS, open: r`\b(?:s|f|raw)"` }),
  oneLine('"'),
  CHARACTER,
];

export const GROOVY: Syntax = [
  ...SLASHES,
  quoted(TRIPLE, DOLLARS),
  quoted("'''"),
  oneLine('"', DOLLARS),
  oneLine("'"),
  { kind: "text", open: r`\$/`, close: r`/\$` },
  REGEX_LITERAL,
];

export const LUA: Syntax = [
  { kind: "comment", open: r`--\[={0,99}\[`, close: levelOf },
  lineComment("--"),
  raw(r`\[={0,99}\[`, levelOf),
  oneLine('"'),
  oneLine("'"),
];

export const PERL: Syntax = [
  text(r`\$[#'"]|\w'\w`),
  HASH,
  blockComment("^=[a-z]", r`^=cut\b.*`),
  blockComment("^__(?:END|DATA)__$", "(?![^])"),
  heredoc(r`<<~?['"]?[A-Za-z_]\w*['"]?`),
  { ...delimited("string", r`(?<![\w$@%&>-])qq?[({\[</|!]`), skip: WITH_VARIABLES },
  text(r`(?<![\w$@%&>-])(?:s|tr|y)/(?:[^/\\\n]|\\.){0,400}/(?:[^/\\\n]|\\.){0,400}/`),
  delimited("text", r`(?<![\w$@%&>-])(?:qw|qr|qx|m|s)[({\[/|!]`),
  quoted('"', { skip: r`${BACKSLASH}|[$@]\w+(?:\[\d+\])?|[$@]\{\w+\}` }),
  PLAIN_SINGLE,
  REGEX_LITERAL,
];

export const SHELL: Syntax = [
  text(r`\\[^]`),
  lineComment(r`(?<![^\s;&|(])#`),
  text(r`\(\([^\n]{0,200}?\)\)`),
  heredoc(r`(?<!<)<<-?[ \t]*['"\\]?[A-Za-z_]\w*['"]?`),
  quoted("'", { open: r`\$'` }),
  raw("'"),
  // A version needs no quotes.
  raw(r`(?<=[A-Z]=)(?=v?\d[\w.+-]*(?:[\s;]|$))`, r`(?![\w.+-])`),
  quoted('"', { skip: r`${WITH_VARIABLES}|\$\{[^}"]{0,200}\}|\x60[^\x60]{0,400}\x60`, interpolation: DOLLAR_PAREN }),
];

export const POWERSHELL: Syntax = [
  text("`[^]"),
  blockComment("<#", "#>"),
  HASH,
  { kind: "text", open: r`@['"][ \t]*$`, close: (opener) => `^${opener[1]}@` },
  quoted('"', { skip: r`\x60u\{\w+\}|\x60[^]|""|\$[\w:]+|\$\{[^}]{0,200}\}`, interpolation: DOLLAR_PAREN }),
  quoted("'", { skip: "''" }),
];

export const ELIXIR: Syntax = [
  text(r`(?<!\w)\?\\?[^]`),
  HASH,
  { kind: "text", open: `~[A-Z]"""`, close: TRIPLE },
  quoted(TRIPLE, { open: '(?:~[a-z])?"""', interpolation: HASH_BRACE }),
  quoted("'''", { kind: "text" }),
  { ...delimited("string", r`~[sS][({\[</|"']`), nests: false, interpolation: HASH_BRACE },
  { ...delimited("text", r`~[a-zA-Z][({\[</|"']`), nests: false },
  quoted('"', { interpolation: HASH_BRACE }),
  quoted("'", { interpolation: HASH_BRACE }),
];

export const HASKELL: Syntax = [
  blockComment(r`\{-`, r`-\}`, true),
  lineComment(r`--(?![!#$%&*+./<=>?@^~:])`),
  { kind: "text", open: r`\[[a-z]\w{0,40}\|(?![^\n]{0,200}<-)`, close: r`\|\]` },
  oneLine('"', { skip: r`\\\d+|\\x[\dA-Fa-f]+|\\o\d+|\\DC\d|\\\s+\\|\\[^]` }),
  CHARACTER,
];

export const ZIG: Syntax = [lineComment("//"), text(r`\\\\.*`), oneLine('"'), CHARACTER];

export const NIM: Syntax = [
  blockComment(r`##?\[`, r`\]##?`, true),
  HASH,
  raw(TRIPLE, TRIPLE_END),
  oneLine('"', { open: r`(?:\bfmt|&)"`, interpolation: BRACE }),
  oneLine('"', { open: r`\b[rR]e?"`, skip: '""' }),
  oneLine('"'),
  CHARACTER,
];

export const R: Syntax = [
  HASH,
  raw(r`\b[rR]['"]-{0,99}[({\[]`, (opener) => r`[)}\]]${opener.slice(2, -1)}${opener[1]}`),
  quoted('"'),
  quoted("'"),
  quoted("`", { kind: "text" }),
];

const JULIA_CODE: Partial<Token> = { skip: WITH_VARIABLES, interpolation: DOLLAR_PAREN };
export const JULIA: Syntax = [
  blockComment("#=", "=#", true),
  HASH,
  quoted(TRIPLE, { open: r`\b(?:r|raw)"""` }),
  quoted('"', { open: r`\b(?:r|raw|v)"` }),
  quoted(TRIPLE, JULIA_CODE),
  quoted('"', JULIA_CODE),
  CHARACTER,
];

export const CMAKE: Syntax = [
  { kind: "comment", open: r`#\[={0,99}\[`, close: levelOf },
  HASH,
  raw(r`\[={0,99}\[`, levelOf),
  quoted('"', { skip: r`\\[^]|\$\{[^}"]{0,200}\}|@\w+@` }),
];

/** For a language that the config adds: the commonest comments and quotes. */
export const GENERIC: Syntax = [...SLASHES, lineComment(r`(?<!\S)(?:#|--|;+|%+|\\)(?!\S)`), oneLine('"'), oneLine("'")];
