import { expect, test } from "vitest";
import { textFile } from "../../src/base/text.js";
import { parseConfig } from "../../src/config/parse.js";

test.each([
  ["\nexlude = []", /:2: unknown key `exlude`/, /`exclude`/],
  ["ignore = []", /:1: unknown key `ignore`/, /`exclude`/],
  ["skip-paths = []", /:1: unknown key/, /`exclude`/],
  ["only = []", /:1: unknown key/, /`include`/],
  ["[git]\nignore = []", /:2: unknown key/, /`exclude`, above the first/],
  ['exclude = "a"', /:1: `exclude` must be a list/, /Correct/],
  ["[git]\n\ntagname = 'a'", /:3: unknown key `git.tagname`/, /`tag-name`/],
  ["[git]\nexclude = []", /:2: unknown key/, /above the first/],
  ["[[file]]\nsearch = '{version}'", /:1: `file` has no `path`/, /Add it/],
  ["[[file]]\npath = 'a'\nsearch = 'x'", /:3: `search` holds no placeholder/, /\{version\}/],
  ["[[file]]\npath = 'a'\nregex = '({version}'", /:3: `file.regex`/, /regex syntax/],
  ["[git]\ntag-name = 'v{verison}'", /:2: unknown placeholder/, /\{version\}/],
  ["[language.pyton]\nenabled = false", /:1: `pyton` is not a built-in/, /`python`/],
  ["scheme = 'daily'", /:1: unknown scheme/, /YYYY/],
  ["version = 'soon'", /:1: "soon" is not a version/, /1\.2\.3/],
  ["marker = ''", /:1: `marker` is empty/, /marks a line/],
  ["exclude = ['a', 1]", /:1: each item of `exclude` must be text in quotes/, /Correct/],
  ["tag = true", /:1: unknown key `tag`/, /under \[git\]/],
  ["[git]\ntag-message = true", /:2: `git.tag-message` must be text in quotes or false/, /lightweight/],
  ["[git]\ntag-message = '{verison}'", /:2: unknown placeholder/, /\{version\}/],
  ["[git]\ncommit-message = '{verison}'", /:2: unknown placeholder/, /\{version\}/],
  ["[git]\ntag-name = 'latest'", /:2: `tag-name` holds no placeholder/, /v\{version\}/],
  ["[commands]\nwrite = 'a'", /:1: `commands` has no `read`/, /Prints the version/],
  ["[language.go]\ndefinition = '('", /:2: `language.go.definition`/, /regex syntax/],
  ["[[file]]\npath = 'a'\nregex = 'x'", /:3: `regex` holds no placeholder/, /\{version\}/],
  ["[[file]]\npath = 'a'\n[[file]]\npath = 'b'\nkey = 'v'\nformat = 'f'", /:3: .* both `key` and `format`/, /two/],
  ["[[file]]\npath = 'a'\nignore = true", /:3: `ignore` needs `search` or `regex`/, /remove `ignore`/],
  ["[[file]]\npath = 'a'\nfinal = true\nkey = 'v'", /:3: `final` needs `search` or `regex`/, /remove `final`/],
  ["[[file]]\npath = 'a'\nsearch = '{version}'\nfinal = 1", /:4: `file.final` must be true or false/, /final releases/],
  ["\n\nversion = ", /:3: /, /TOML/],
])("%j is refused with its line and a remedy", async (text, message, remedy) => {
  await expect(parseConfig(textFile("/a/.autoversion.toml", text))).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringMatching(message),
    remedy: expect.stringMatching(remedy),
  });
});

test.each([
  ["ignore", "search"],
  ["ignore", "regex"],
  ["final", "search"],
  ["final", "regex"],
])("a rule may have %s with %s", async (flag, kind) => {
  const text = `[[file]]\npath = 'a'\n${flag} = true\n${kind} = 'v{version}'`;
  const { settings } = await parseConfig(textFile("/a/.autoversion.toml", text));
  expect(settings.file).toEqual([{ path: "a", [flag]: true, [kind]: "v{version}" }]);
});
