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
  ["\n\nversion = ", /:3: /, /TOML/],
])("%j is refused with its line and a remedy", async (text, message, remedy) => {
  await expect(parseConfig(textFile("/a/.autoversion.toml", text))).rejects.toMatchObject({
    exitCode: 2,
    message: expect.stringMatching(message),
    remedy: expect.stringMatching(remedy),
  });
});
