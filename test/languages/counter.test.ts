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

test.each(Object.entries(SAMPLES).flatMap(([extension, texts]) => texts.map((text) => [extension, text])))(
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
])(".%s: %j is left alone", (extension, text) => {
  expect(readCounter(textFile(`/a.${extension}`, text), new LanguageSet()).sites).toEqual([]);
});
