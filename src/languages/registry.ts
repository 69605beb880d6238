import type { Syntax } from "./syntax.js";
import * as syntaxes from "./syntaxes.js";

export interface Language {
  /** Its key under `[language]` in the config. */
  id: string;
  name: string;
  extensions: readonly string[];
  /** These are counted too, but a bump looks for no constants there: many are build scripts, full of others' versions. */
  furtherExtensions?: readonly string[];
  syntax: Syntax;
  /** What the counter may be called. */
  names: readonly string[];
  /** The ways to declare a name: regex sources around the word NAME that end where the value starts. */
  forms: readonly string[];
  /** Further forms for a counter that is a whole number, where `forms` names the types. */
  numberForms?: readonly string[];
  /** A regex from the config that replaces `names` and `forms`. */
  definition?: string;
  /** A definition after the first declaration that starts with this word is left alone. */
  stop?: string;
  example?: string;
}

const r = String.raw;
const LINE_START = r`^[ \t]*`;
const STATEMENT_START = r`(?:^|[;{])[ \t]*`;
const ASSIGN = r`\s*=\s*`;
/** An optional type annotation, then `=`. */
const TYPED_ASSIGN = r`(?:\s*::?(?:[^=;"(\n]{1,80}?|\s*"[\w[\]. ]{1,80}"))?${ASSIGN}`;
/** After `(` or `,` and its modifiers, a name with a value is a parameter with a default. */
const NO_PARAMETER = r`(?<![(,]\s*(?:[\w:]+\s+){0,3}(?:\w+::)?)`;
const CSHARP_ASSIGN = r`\s*(?:=>|(?:\{[\w\s;]{1,60}\}\s*)?=)\s*`;
const USUAL_NAMES = ["AUTO_VERSION", "AutoVersion", "AUTOVERSION"];
const CAMEL_NAMES = [...USUAL_NAMES, "autoVersion"];

/** For the languages that put the type first. */
const INTEGER = r`${NO_PARAMETER}\b(?:[a-z]?u?(?:int|long|short)(?:\w*_t|\d*)|unsigned|size_t|U?Int\d*|Long|Integer|NSU?Integer|UINT|DWORD)`;

const JAVASCRIPT = {
  syntax: syntaxes.JAVASCRIPT,
  names: ["AutoVersion"],
  forms: [
    r`(?:\b(?:const|let|var|static|readonly)\s+|\bexports\.)NAME${TYPED_ASSIGN}(?:<\w+>|\(\s*)?`,
    r`\b(?:const|let|var)\s[^;(){}\[\]]*,\s*NAME${TYPED_ASSIGN}`,
  ],
  stop: "function",
};

const C_FAMILY = {
  syntax: syntaxes.C,
  names: ["AUTOVERSION"],
  forms: [
    r`${LINE_START}#[ \t]*define[ \t]+NAME(?:[ \t]|\\\r?\n)+(?:(?:_T|TEXT)?\([ \t]*)?`,
    r`${NO_PARAMETER}\b(?:char\w*|[wW]char_t|[TW]CHAR|auto|w?string(?:_view)?|[NQ]S?String|const|constexpr)[\s*&]+(?:\w+::)*` +
      r`NAME(?:\s*\[\w*\])?(?:\s+PROGMEM|\s+__attribute__\s*\(\(.{1,80}?\)\))?\s*(?:=\s*(?:\{\s*|QStringLiteral\()?|[{(]\s*)`,
  ],
  numberForms: [r`${INTEGER}\s+(?:\w+::)*NAME(?:\s+PROGMEM)?\s*(?:=\s*(?:\{\s*)?|[{(]\s*)`],
};

/** Files whose code lies inside something else. */
export const SYNTAX_OF_EXTENSION: Readonly<Record<string, Syntax>> = {
  vue: syntaxes.SCRIPT_IN_MARKUP,
  svelte: syntaxes.SCRIPT_IN_MARKUP,
};

export const LANGUAGES: readonly Language[] = [
  {
    id: "go",
    name: "Go",
    extensions: ["go"],
    syntax: syntaxes.GO,
    names: ["AutoVersion"],
    forms: [r`(?:\b(?:const|var)[\s(]+|(?:^|;)[ \t]*)NAME(?:, *\w+)*(?:[ \t]+[\w.]+)?${ASSIGN}(?:string\()?`],
    stop: "func",
    example: 'const AutoVersion = "1.0.0"',
  },
  {
    ...JAVASCRIPT,
    id: "javascript",
    name: "JavaScript",
    extensions: ["js", "mjs", "cjs", "jsx"],
    furtherExtensions: ["vue", "svelte", "gs"],
    example: 'const AutoVersion = "1.0.0";',
  },
  {
    ...JAVASCRIPT,
    id: "typescript",
    name: "TypeScript",
    extensions: ["ts", "tsx", "mts", "cts"],
    example: 'export const AutoVersion = "1.0.0";',
  },
  {
    id: "python",
    name: "Python",
    extensions: ["py", "pyw"],
    furtherExtensions: ["pyi", "pyx"],
    syntax: syntaxes.PYTHON,
    names: ["AUTO_VERSION"],
    // After `(` or `,` it would be a keyword argument.
    forms: [r`(?:^|;)(?<![(,]\s*)[ \t]*(?:\w+ *= *)?NAME${TYPED_ASSIGN}(?:\w+ *= *)?(?:\\\s+)?(?:\(\s*)?`],
    stop: "def",
    example: 'AUTO_VERSION = "1.0.0"',
  },
  {
    id: "rust",
    name: "Rust",
    extensions: ["rs"],
    syntax: syntaxes.RUST,
    names: ["AUTO_VERSION"],
    forms: [r`\b(?:const|static)\s+(?:mut\s+)?NAME(?:\s*:[^="]{1,80}?)?${ASSIGN}`],
    stop: "fn",
    example: 'const AUTO_VERSION: &str = "1.0.0";',
  },
  {
    id: "kotlin",
    name: "Kotlin",
    extensions: ["kt", "kts"],
    syntax: syntaxes.KOTLIN,
    names: ["AUTO_VERSION"],
    forms: [r`${NO_PARAMETER}\bva[lr]\s+NAME${TYPED_ASSIGN}`],
    stop: "fun",
    example: 'const val AUTO_VERSION = "1.0.0"',
  },
  {
    id: "java",
    name: "Java",
    extensions: ["java"],
    furtherExtensions: ["pde"],
    syntax: syntaxes.JAVA,
    names: ["AUTO_VERSION"],
    forms: [r`\b(?:String|CharSequence|var|int)\s+(?:\w+\s*=[^;(){}]*,\s*)?NAME${ASSIGN}`],
    numberForms: [r`${INTEGER}\s+NAME${ASSIGN}`],
    example: 'public static final String AUTO_VERSION = "1.0.0";',
  },
  {
    id: "csharp",
    name: "C#",
    extensions: ["cs", "csx"],
    furtherExtensions: ["cake"],
    syntax: syntaxes.CSHARP,
    names: ["AutoVersion"],
    forms: [r`${NO_PARAMETER}\b(?:[sS]tring\??|const|var|int)\s+NAME${CSHARP_ASSIGN}`],
    numberForms: [r`${INTEGER}\s+NAME${CSHARP_ASSIGN}`],
    example: 'public const string AutoVersion = "1.0.0";',
  },
  {
    ...C_FAMILY,
    id: "c",
    name: "C",
    extensions: ["c", "h"],
    furtherExtensions: ["rc"],
    example: '#define AUTOVERSION "1.0.0"',
  },
  {
    ...C_FAMILY,
    id: "cpp",
    name: "C++",
    extensions: ["cc", "cpp", "cxx", "c++", "h", "hpp", "hh", "hxx"],
    furtherExtensions: ["ino", "h++", "inl", "ipp", "tpp", "cppm", "ixx", "cu", "cuh"],
    example: 'const char AUTOVERSION[] = "1.0.0";',
  },
  {
    ...C_FAMILY,
    id: "objective-c",
    name: "Objective-C",
    extensions: ["m", "mm"],
    names: [...USUAL_NAMES, "kAutoVersion"],
    example: 'static NSString *const AutoVersion = @"1.0.0";',
  },
  {
    id: "ruby",
    name: "Ruby",
    extensions: ["rb"],
    furtherExtensions: ["rake", "gemspec", "ru"],
    syntax: syntaxes.RUBY,
    names: USUAL_NAMES,
    forms: [r`${STATEMENT_START}(?:\w+::)*NAME\s*(?:\|\|)?=\s*`],
    stop: "def",
    example: 'AUTO_VERSION = "1.0.0"',
  },
  {
    id: "php",
    name: "PHP",
    extensions: ["php"],
    furtherExtensions: ["phtml"],
    syntax: syntaxes.PHP,
    names: USUAL_NAMES,
    forms: [r`\bconst\s+(?:\w+\s+)?NAME${ASSIGN}`, r`\bdefine\s*\(\s*['"]NAME['"]\s*,\s*`],
    stop: "function",
    example: "const AUTO_VERSION = '1.0.0';",
  },
  {
    id: "swift",
    name: "Swift",
    extensions: ["swift"],
    syntax: syntaxes.SWIFT,
    names: CAMEL_NAMES,
    forms: [r`\b(?:let|var)\s+NAME${TYPED_ASSIGN}`],
    stop: "func",
    example: 'let autoVersion = "1.0.0"',
  },
  {
    id: "dart",
    name: "Dart",
    extensions: ["dart"],
    syntax: syntaxes.DART,
    names: [...CAMEL_NAMES, "kAutoVersion"],
    forms: [r`${NO_PARAMETER}\b(?:const|final|var|String)\s+NAME${ASSIGN}`],
    numberForms: [r`${INTEGER}\s+NAME${ASSIGN}`],
    example: "const autoVersion = '1.0.0';",
  },
  {
    id: "scala",
    name: "Scala",
    extensions: ["scala", "sc"],
    furtherExtensions: ["sbt"],
    syntax: syntaxes.SCALA,
    names: CAMEL_NAMES,
    forms: [r`${NO_PARAMETER}\bva[lr]\s+NAME${TYPED_ASSIGN}`],
    stop: "def",
    example: 'val AutoVersion = "1.0.0"',
  },
  {
    id: "groovy",
    name: "Groovy",
    extensions: ["groovy", "gvy"],
    furtherExtensions: ["gradle"],
    syntax: syntaxes.GROOVY,
    names: CAMEL_NAMES,
    forms: [r`(?:${NO_PARAMETER}\b(?:String|def|final|static|var)\s+|\bext\.)NAME${ASSIGN}`],
    numberForms: [r`${INTEGER}\s+NAME${ASSIGN}`],
    example: "final String AUTO_VERSION = '1.0.0'",
  },
  {
    id: "lua",
    name: "Lua",
    extensions: ["lua"],
    furtherExtensions: ["luau"],
    syntax: syntaxes.LUA,
    names: USUAL_NAMES,
    forms: [r`(?:\blocal\s+|${LINE_START}(?:\w+\.)?)NAME(?:\s*<const>)?${ASSIGN}`],
    stop: "function",
    example: 'local AUTO_VERSION = "1.0.0"',
  },
  {
    id: "perl",
    name: "Perl",
    extensions: ["pl", "pm"],
    furtherExtensions: ["plx", "psgi"],
    syntax: syntaxes.PERL,
    names: USUAL_NAMES,
    forms: [
      r`(?:\b(?:our|my|state)\s+\(?|${LINE_START})\$NAME\)?\s*=>?\s*`,
      r`\buse\s+constant\s+(?:\{[^}]*?)?NAME\s*=>\s*`,
    ],
    stop: "sub",
    example: "our $AUTO_VERSION = '1.0.0';",
  },
  {
    id: "shell",
    name: "Shell",
    extensions: ["sh", "bash", "zsh", "ksh"],
    furtherExtensions: ["command"],
    syntax: syntaxes.SHELL,
    names: USUAL_NAMES,
    // On a continued line, or before a command, it only sets that command's environment.
    forms: [
      r`(?<!\\\r?\n)${STATEMENT_START}(?:(?:export|readonly|declare|typeset|local)[ \t]+(?:-\w+[ \t]+)*)?` +
        r`NAME=(?!(?:"[^"\n]*"|'[^'\n]*'|[\w.]+)[ \t]+[\w./-]+(?![\w./=-]))`,
    ],
    example: 'AUTO_VERSION="1.0.0"',
  },
  {
    id: "powershell",
    name: "PowerShell",
    extensions: ["ps1", "psm1"],
    syntax: syntaxes.POWERSHELL,
    names: CAMEL_NAMES,
    forms: [
      r`${STATEMENT_START}(?:\[\w+\][ \t]*)?\$(?:\w+:)?NAME${ASSIGN}`,
      r`\b(?:Set|New)-Variable[ \t]+(?:-Name[ \t]+)?NAME[ \t]+(?:-Option[ \t]+\w+[ \t]+)?-Value[ \t]+`,
    ],
    stop: "function",
    example: "$AutoVersion = '1.0.0'",
  },
  {
    id: "elixir",
    name: "Elixir",
    extensions: ["ex", "exs"],
    syntax: syntaxes.ELIXIR,
    names: ["auto_version"],
    forms: [r`${LINE_START}@NAME[ \t(]+`],
    stop: "def",
    example: '@auto_version "1.0.0"',
  },
  {
    id: "haskell",
    name: "Haskell",
    extensions: ["hs"],
    furtherExtensions: ["hsc"],
    syntax: syntaxes.HASKELL,
    names: ["autoVersion"],
    forms: [r`^NAME(?:\s*::[ \w.]{1,40})?${ASSIGN}(?:(?:\w+\.)?pack\s+)?`],
    example: 'autoVersion = "1.0.0"',
  },
  {
    id: "zig",
    name: "Zig",
    extensions: ["zig"],
    syntax: syntaxes.ZIG,
    names: [...CAMEL_NAMES, "auto_version"],
    forms: [r`\b(?:const|var)\s+NAME${TYPED_ASSIGN}`],
    stop: "fn",
    example: 'pub const auto_version = "1.0.0";',
  },
  {
    id: "nim",
    name: "Nim",
    extensions: ["nim", "nims"],
    furtherExtensions: ["nimble"],
    syntax: syntaxes.NIM,
    names: CAMEL_NAMES,
    forms: [r`(?:\b(?:const|let|var)[ \t]+|^(?<![(,]\s*)[ \t]+)NAME\*?(?:\s*\{\.\w+\.\})?${TYPED_ASSIGN}`],
    stop: "proc",
    example: 'const AutoVersion* = "1.0.0"',
  },
  {
    id: "r",
    name: "R",
    extensions: ["r"],
    syntax: syntaxes.R,
    names: [...USUAL_NAMES, "auto_version"],
    forms: [r`(?:^|;)(?<![(,]\s*)[ \t]*NAME\s*(?:<<?-|=)\s*`],
    example: 'AUTO_VERSION <- "1.0.0"',
  },
  {
    id: "julia",
    name: "Julia",
    extensions: ["jl"],
    syntax: syntaxes.JULIA,
    names: USUAL_NAMES,
    forms: [r`(?:\b(?:const|global)\s+|^)NAME${TYPED_ASSIGN}`],
    stop: "function",
    example: 'const AUTO_VERSION = "1.0.0"',
  },
];
