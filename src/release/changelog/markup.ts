// What differs between the markups that changelogs are written in.

import { extensionOf } from "../../base/paths.js";
import type { TextFile } from "../../base/text.js";

export interface Markup {
  name: "Markdown" | "reStructuredText" | "AsciiDoc" | "plain text";
  /** Escapes what would be read as markup inside a line. */
  inline(text: string): string;
  /** Escapes what would open a heading, a list or the like at the start of an entry. */
  opening(text: string): string;
  /** Another way to write a character, so that a word with it is no longer found. */
  disguised(character: string): string;
  /** `isInWord` says that a letter or digit touches it. */
  code(text: string, isInWord: boolean): string;
  strong(text: string): string;
  link(text: string, url: string): string;
  /** A heading for a file that has none to copy. The file's own has level 1, and a release's level 2. */
  heading(text: string, level: 1 | 2): string;
  /** The lines of an entry that stands under another. */
  nested(bullet: string, text: string): string[];
  /** Whether `&#233;` is read as `é`. */
  hasReferences: boolean;
}

export const asReference = (character: string): string => `&#${character.codePointAt(0)};`;

const same = (text: string): string => text;
const indented = (bullet: string, text: string): string =>
  `${" ".repeat(bullet.length || 2)}${bullet.trimStart()}${text}`;

const underlined = (text: string, level: number): string => `${text}\n${(level === 1 ? "=" : "-").repeat(text.length)}`;

export const MARKDOWN: Markup = {
  name: "Markdown",
  inline: (text) => text.replace(/[\\`*[\]]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&").replaceAll("<", "&lt;"),
  opening: (text) => text.replace(/^[#>+=~-]/, "\\$&").replace(/^(\d+)([.)])(?= |$)/, "$1\\$2"),
  disguised: (character) => (/[:.@-]/.test(character) ? `\\${character}` : asReference(character)),
  code: (text) => `\`${text}\``,
  strong: (text) => `**${text}**`,
  link: (text, url) => `[${text}](${url})`,
  heading: (text, level) => `${"#".repeat(level)} ${text}`,
  nested: (bullet, text) => [indented(bullet, text)],
  hasReferences: true,
};

const RESTRUCTURED_TEXT: Markup = {
  name: "reStructuredText",
  inline: (text) => text.replace(/[\\`*|]|_(?![\p{L}\d])|(?<=:):(?= |$)/gu, "\\$&"),
  opening: (text) => text.replace(/^[^\p{L}\d\\`]|^\w+[.)](?= |$)/u, "\\$&"),
  disguised: (character) => `\\${character}`,
  code: (text, isInWord) => (isInWord ? `\\ \`\`${text}\`\`\\ ` : `\`\`${text}\`\``),
  strong: (text) => `**${text}**`,
  link: (text, url) => `\`${text} <${url}>\`__`,
  heading: underlined,
  nested: (bullet, text) => ["", indented(bullet, text), ""],
  hasReferences: false,
};

const ASCIIDOC: Markup = {
  name: "AsciiDoc",
  inline: (text) =>
    text.replace(
      /[\\`*[\]{<+^~]|#(?!\d)|(?<![\p{L}\d])_|_(?![\p{L}\d])|(?<=:):|(?<=\w):(?=[^\s/:])|(?<=;);/gu,
      asReference,
    ),
  opening: same,
  disguised: asReference,
  code: (text, isInWord) => (isInWord ? `\`\`+${text}+\`\`` : `\`+${text}+\``),
  strong: (text) => `*${text}*`,
  link: (text, url) => `${url}[${text}]`,
  heading: (text, level) => `${"=".repeat(level)} ${text}`,
  nested: (_bullet, text) => [`** ${text}`],
  hasReferences: true,
};

const PLAIN_TEXT: Markup = {
  name: "plain text",
  inline: same,
  opening: same,
  disguised: (character) => `${character} `,
  code: MARKDOWN.code,
  strong: same,
  link: same,
  heading: underlined,
  nested: MARKDOWN.nested,
  hasReferences: false,
};

const BY_EXTENSION: Record<string, Markup> = {
  md: MARKDOWN,
  markdown: MARKDOWN,
  mdx: MARKDOWN,
  rst: RESTRUCTURED_TEXT,
  adoc: ASCIIDOC,
  asciidoc: ASCIIDOC,
};

/** Where the name does not tell, as with `NEWS` or `CHANGES.txt`, the text does. */
export function markupOf({ path, text }: TextFile): Markup {
  const named = BY_EXTENSION[extensionOf(path).toLowerCase()];
  if (named) return named;
  if (!text.trim() || /^#{2,6} |^# .*\d\.\d/m.test(text)) return MARKDOWN;
  return /^\.\. |(?<!`)``[^`\n]+``|>`_/m.test(text) ? RESTRUCTURED_TEXT : PLAIN_TEXT;
}
