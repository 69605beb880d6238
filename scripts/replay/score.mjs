// Compares the edits of a bump with those of the real release, line by line.
import { diffArrays } from "diff";
import picomatch from "picomatch";

const NEVER_SCORED = [
  /(^|\/)(changes|changelogs?|history|news|releases|release[-_ ]?notes)([./_-]|$)/i,
  // Build output that was committed.
  /(^|\/)dist([./_-]|$)|[.-]min\.|\.map$/i,
  // Written by `init`.
  /^\.autoversion\.toml$/,
];

/** Longer lines are generated, not written by hand. */
const LONGEST_VERSION_LINE = 400;

/** In `ignore`, a `*` matches slashes too. */
export function isScored(path, ignore) {
  return !NEVER_SCORED.some((name) => name.test(path)) && !picomatch.isMatch(path, ignore, { bash: true, dot: true });
}

const withoutVersion = (line) => line.replace(/\d+|-?(SNAPSHOT|dev)/g, "");

function replacementsByDiff(before, after) {
  const replaced = new Map();
  const parts = diffArrays(before, after);
  let index = 0;
  for (const [position, part] of parts.entries()) {
    if (part.added) continue;
    if (part.removed) {
      const added = parts[position + 1]?.added ? parts[position + 1].value : [];
      for (const [offset, line] of part.value.entries()) {
        const isAlike = (other) => withoutVersion(other) === withoutVersion(line);
        replaced.set(index + offset, added.length === part.count ? added[offset] : added.find(isAlike));
      }
    }
    index += part.count;
  }
  return replaced;
}

/** Maps the index of each changed line to the line that replaced it, or to undefined if none did. */
function replacements(before, after) {
  const byDiff = replacementsByDiff(before, after);
  const inPlace = new Map([...after.entries()].filter(([index, line]) => line !== before[index]));
  // Among like lines a diff may pair the wrong ones. But where it needs fewer changes, the lines have shifted.
  return before.length === after.length && inPlace.size <= byDiff.size ? inPlace : byDiff;
}

/** Whether a line changed in its version alone: the whole version, or some of its numbers. */
function onlyVersionChanged(before, after, release) {
  if (!after || before.length > LONGEST_VERSION_LINE) return false;
  const bumped = (line) => line.replaceAll(release.old, release.new);
  if (before.includes(release.old) && bumped(before) === bumped(after)) return true;

  const [oldNumbers, newNumbers] = [release.old, release.new].map((version) => version.match(/\d+/g));
  const isStep = (from, to) => oldNumbers.some((number, place) => number === from && newNumbers[place] === to);
  const [oldPieces, newPieces] = [before, after].map((line) => line.split(/(\d+)/));
  return (
    oldPieces.length === newPieces.length &&
    oldPieces.every((piece, place) => piece === newPieces[place] || isStep(piece, newPieces[place]))
  );
}

/** Takes the lines of one file: before the release, as released, and as the bump left them. */
export function scoreFile({ before, released, bumped }, release) {
  const theirs = replacements(before, released);
  const ours = replacements(before, bumped);
  const wanted = new Map([...theirs].filter(([index, line]) => onlyVersionChanged(before[index], line, release)));
  // Where the maintainers changed more than the version, such as a date, no one edit is the right one.
  const isWrong = ([index, line]) => (wanted.has(index) ? wanted.get(index) !== line : !theirs.has(index));
  return {
    wrong: [...ours].filter(isWrong).map(([index, text = ""]) => ({ line: index + 1, text })),
    missed: [...wanted.keys()]
      .filter((index) => !ours.has(index))
      .map((index) => ({ line: index + 1, text: before[index] })),
  };
}
