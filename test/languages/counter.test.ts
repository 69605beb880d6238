import { expect, test } from "vitest";
import { resultOf } from "../../src/base/changes.js";
import { textFile } from "../../src/base/text.js";
import { planCount } from "../../src/commands/count/plan.js";
import { readCounter } from "../../src/formats/counter.js";
import { LanguageSet } from "../../src/languages/language-set.js";

/** Each sample counts from 41 to 42, and any other number in it stays. */
const SAMPLES = {
  go: [
    "var AutoVersion string = `41`",
    'const (\n\tA = iota\n\tAutoVersion = "41"\n)',
    'type F func(int)\nvar g = func() {}\nconst AutoVersion = "41"',
    'const AutoVersion = "41\\u00e9\\t"',
    'const AutoVersion = "41 %02d"',
  ],
  js: [
    "export const AutoVersion = `41 ${a[0]}`",
    'const a = 1, AutoVersion = "41"',
    'const f = function () {};\nconst AutoVersion = "41"',
    'const s = `${`const AutoVersion = "1"`}`;\nconst AutoVersion = "41"',
  ],
  tsx: ['export const AutoVersion = "41" as const;', 'class A { static readonly AutoVersion = "41" }'],
  py: [
    "AUTO_VERSION = (\n    '41'\n)",
    'AUTO_VERSION = f"41 {a[0]}"',
    "AUTO_VERSION='''41'''",
    'defaults = 1\nAUTO_VERSION = u"41"',
  ],
  rs: [
    'pub(crate) static AUTO_VERSION: &str =\n    "41";',
    'type F = fn(u8);\nconst AUTO_VERSION: &str = "41\\u{1F600}";',
  ],
  kt: ['private const val AUTO_VERSION = """41"""', 'val AUTO_VERSION = "41 $a1"'],
  java: ['class A { private final static String AUTO_VERSION =\n "41"; }'],
  cs: [
    'const AutoVersion = "41";',
    'internal static readonly string AutoVersion = @"41";',
    'const string AutoVersion = $"41 {A1}";',
  ],
  h: [
    '#  define AUTOVERSION \\\n  "41"',
    'static const char *const AUTOVERSION = "41\\0";',
    '#define AUTOVERSION L"41" /* 7 */',
  ],
  hpp: ['inline constexpr std::string_view AUTOVERSION{"41"};', 'const char AUTOVERSION[] = R"x(41)x";'],
  c: ['#define AUTOVERSION "\\033[1m41\\033[0m"', 'static const char AUTOVERSION[] __attribute__((used)) = "41";'],
  cpp: ['void f(const char* AUTOVERSION = "7");\nconst std::string App::AUTOVERSION = "41";'],
  csx: ['#region files/*\nvoid F(string AutoVersion = "7") {}\nconst string AutoVersion = "41";'],
  kts: ['data class A(val AUTO_VERSION: String = "7")\nconst val AUTO_VERSION = "41"'],
  jsx: ['const a = <p>match src/*.js</p>;\nconst AutoVersion = "41";'],
  pyw: ['AUTO_VERSION: "Final[str]" = "41 (%(sha1)s)"'],
  bash: ['AUTO_VERSION="7" make\nrun -e \\\n  AUTO_VERSION="7"\nAUTO_VERSION=1.0.41'],
  groovy: ["ext.AUTO_VERSION = '41'"],
  pl: ["our ($AUTO_VERSION) = '41';"],
  rb: ['AUTO_VERSION = "41 #{a[0]}"'],
  sh: ["export AUTO_VERSION='41'", 'AUTO_VERSION="41-$(date +%3N)"'],
};

const WHOLE_NUMBERS = {
  go: ["const AutoVersion = 41 // 7", "const (\n\tAutoVersion uint32 = 41\n)", "const ( AutoVersion = 41 )"],
  js: ["const AutoVersion = 41n;", "const AutoVersion = 41,\n  other = 7;", "const AutoVersion = 41\r\nrun()"],
  ts: ["export const AutoVersion = 41 as const;", "class A { static readonly AutoVersion: number = 41 }"],
  py: ["AUTO_VERSION: int = 41", "AUTO_VERSION = (\n    41\n)\n@cache\ndef f(): ..."],
  rs: ["const AUTO_VERSION: u32 = 41;", "static AUTO_VERSION: u64 = 41_u64;"],
  kt: ["const val AUTO_VERSION = 41L"],
  java: ["static final int AUTO_VERSION = 41;", "static final long AUTO_VERSION = 41L;"],
  cs: [
    "const uint AutoVersion = 41;",
    "public static long AutoVersion => 41;",
    "void F(long AutoVersion = 7) {}\nconst int AutoVersion = 41;",
  ],
  h: [
    "#define AUTOVERSION 41",
    "#define AUTOVERSION (41UL) /* 7 */\n#endif",
    "static const unsigned long AUTOVERSION = 41;",
  ],
  cpp: ["constexpr std::uint32_t AUTOVERSION{41};", "const int AUTOVERSION = 41, OTHER = 7;"],
  m: ["static const NSInteger kAutoVersion = 41;"],
  rb: ["AUTO_VERSION = 41"],
  php: ["<?php const AUTO_VERSION = 41;", "<?php define('AUTO_VERSION', 41);"],
  swift: ["let autoVersion: Int = 41"],
  dart: ["const int autoVersion = 41;"],
  scala: ["val AutoVersion = 41"],
  groovy: ["static final int AUTO_VERSION = 41"],
  lua: ["local AUTO_VERSION = 41\n-- 7"],
  pl: ["our $AUTO_VERSION = 41;", "use constant {\n  AUTO_VERSION => 41,\n};"],
  sh: ["AUTO_VERSION=41", "AutoVersion=41"],
  ps1: ["[int]$AutoVersion = 41\n. ./other.ps1"],
  ex: ["@auto_version 41"],
  hs: ["autoVersion :: Int\nautoVersion = 41", "autoVersion = 41 :: Int"],
  zig: ["pub const auto_version: u32 = 41;"],
  nim: ["const AutoVersion* = 41'u32"],
  r: ["AUTO_VERSION <- 41L"],
  jl: ["const AUTO_VERSION = 41"],
  // A string outranks a number.
  c: ['#ifdef TEST\n#define AUTOVERSION 0\n#else\n#define AUTOVERSION "41"\n#endif'],
};

const FURTHER_EXTENSIONS = {
  ino: ['#define AUTOVERSION "41"'],
  gradle: ["ext.AUTO_VERSION = '41'"],
  vue: [
    '<!-- <script>const AutoVersion = "7"</script> -->\n<pre>const AutoVersion = "7"</pre>\n<script setup lang="ts">\nconst AutoVersion = "41"\n</script>',
  ],
  svelte: ['<script>let a</script><p>const AutoVersion = "7"</p><script>const AutoVersion = "41"</script>'],
};

const samples = [SAMPLES, WHOLE_NUMBERS, FURTHER_EXTENSIONS].flatMap((table) => Object.entries(table));

test.each(samples.flatMap(([extension, texts]) => texts.map((text) => [extension, text])))(
  ".%s: %j",
  (extension, text) => {
    const { sites } = readCounter(textFile(`/a.${extension}`, text), new LanguageSet());
    expect(planCount(sites).map((change) => resultOf(change).text)).toEqual([text.replace("41", "42")]);
  },
);

test.each([
  ["c", '#define AUTOVERSION "1.0." "41"'],
  ["go", 'const AutoVersion = "1.0." + "41"'],
  ["py", 'AUTO_VERSION: Annotated[str, Field(default="7")] = "41"'],
  ...[
    "0x41",
    "041",
    "0b1",
    "1_000",
    "1'000",
    "-41",
    "4.1",
    "41.",
    "4e1",
    "41f",
    "40 + 1",
    "(40) + 1",
    "(40 + 1)",
    "41 \\\n + 1",
  ].map((value) => ["h", `#define AUTOVERSION ${value}`]),
  ["hpp", "const int AUTOVERSION{4, 1};"],
  ["js", "const AutoVersion = 40\n  // one more\n  + 1"],
  ["js", "const AutoVersion = 41\r\n  .toString()"],
  ["lua", "local AUTO_VERSION = 41\n  or 7"],
  ["py", "AUTO_VERSION = 1, 4"],
  ["py", "AUTO_VERSION = 1,\nOTHER = 4"],
  ["py", "AUTO_VERSION = (1, 4)"],
  ["py", "AUTO_VERSION = (41\n  if a else 7)"],
  ["py", "try:\n  AUTO_VERSION = read()\nexcept OSError:\n  AUTO_VERSION = 0"],
  ["go", "const AutoVersion = 41i"],
  ["vue", ""],
  ["vue", '<p>const AutoVersion = "41"</p>'],
])(".%s: %j is left alone", (extension, text) => {
  expect(readCounter(textFile(`/a.${extension}`, text), new LanguageSet()).sites).toEqual([]);
});

test.each([
  ["0", "1"],
  ["99999999999999999999", "100000000000000000000"],
])("the whole number %s becomes %s", (from, to) => {
  const { sites } = readCounter(textFile("/a.h", `#define AUTOVERSION ${from}`), new LanguageSet());
  expect(resultOf(planCount(sites)[0]).text).toBe(`#define AUTOVERSION ${to}`);
});

test("the config's extensions come before the further ones, and replace them", () => {
  const languages = new LanguageSet({ c: { extensions: ["ino"] } });
  expect(["/a.ino", "/a.rc", "/a.cu"].map((path) => languages.countedIn(path)?.id)).toEqual(["c", undefined, "cpp"]);
});
