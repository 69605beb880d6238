// Finds the dates in a heading, and spells another day as they are spelt.

import { findAll } from "../../base/regex.js";
import type { Range } from "../../base/text.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const anyOf = (names: string[]): string => names.flatMap((name) => [name, name.slice(0, 3)]).join("|");
const MONTH = String.raw`(?:${anyOf(MONTHS)}|Sept)\b\.?`;
const WEEKDAY = String.raw`(?:${anyOf(WEEKDAYS)})\b`;
const DAY = String.raw`\d\d?(?:st|nd|rd|th)?`;
const YEAR = String.raw`(?:19|20)\d\d`;
const GAP = "[ ,./-]{1,3}";

const FORMS = [
  String.raw`${YEAR}[-/年]\d\d?[-/月]\d\d?日?`,
  String.raw`${YEAR}\.\d\d\.\d\d`,
  String.raw`\d\d?[-/.]\d\d?[-/.]${YEAR}`,
  `${MONTH}${GAP}(?:${DAY}${GAP})?${YEAR}`,
  `${DAY}(?: of)?${GAP}${MONTH}${GAP}${YEAR}`,
  `${YEAR}${GAP}${MONTH}${GAP}${DAY}`,
];
const DATE = new RegExp(String.raw`(?<![a-z\d]|\d\.)(?:${WEEKDAY},? +)?(?:${FORMS.join("|")})(?!\.?\d)`, "gi");
const FIELD = new RegExp(String.raw`\d{4}|${DAY}|${MONTH}|${WEEKDAY}`, "gi");

export function datesIn(text: string): Range[] {
  return findAll(DATE, text);
}

type FieldName = "year" | "month" | "day" | "weekday";

/** The names of a date's fields, in their order. */
function fieldNamesOf(date: string, isMonthFirst: boolean): FieldName[] {
  const fields = date.match(FIELD) ?? [];
  const hasMonthName = new RegExp(MONTH, "i").test(date);
  const numbers: FieldName[] = hasMonthName ? ["day"] : isMonthFirst ? ["month", "day"] : ["day", "month"];
  return fields.map((field) => {
    if (/^\d{4}/.test(field)) return "year";
    if (/^\d/.test(field)) return numbers.shift() ?? "day";
    return new RegExp(`^${WEEKDAY}`, "i").test(field) ? "weekday" : "month";
  });
}

/** Whether `03/04/2026` is in March. Undefined if no date tells. */
function isMonthFirstIn(dates: readonly string[]): boolean | undefined {
  const pairs = dates.map((date) => /(?<!\d)(\d\d?)([-/.])(\d\d?)[-/.]\d{4}/.exec(date));
  if (!pairs[0]) return true;
  const telling = pairs.find((pair) => Number(pair?.[1]) > 12 || Number(pair?.[3]) > 12);
  if (telling) return Number(telling[3]) > 12;
  return pairs[0][2] === "." ? false : undefined;
}

function ordinalOf(day: number): string {
  return (Math.floor(day / 10) !== 1 && ["th", "st", "nd", "rd"][day % 10]) || "th";
}

/** Only a number below 10 shows whether a zero goes before it. */
function numberLike(number: number, samples: readonly string[], isUsuallyPadded: boolean): string {
  const small = samples.find((sample) => Number.parseInt(sample, 10) < 10);
  const digits = String(number).padStart((small?.startsWith("0") ?? isUsuallyPadded) ? 2 : 1, "0");
  return /\D$/.test(samples[0] ?? "") ? digits + ordinalOf(number) : digits;
}

/** `May` does not show whether names are cut short. */
function nameLike(name: string, samples: readonly string[]): string {
  const sample = samples.find((each) => !/^may$/i.test(each)) ?? samples[0] ?? "";
  const isShort = name.length > 3 && /^(?!may)(?:\w{3}|sept)\.?$/i.test(sample);
  const spelt = isShort ? name.slice(0, 3) + (sample.endsWith(".") ? "." : "") : name;
  if (sample === sample.toUpperCase()) return spelt.toUpperCase();
  return sample === sample.toLowerCase() ? spelt.toLowerCase() : spelt;
}

export interface SpeltDate {
  text: string;
  /** Day and month may be the wrong way round. */
  isDoubtful: boolean;
}

/** A day, spelt like the first of some dates. The others settle what the first leaves open. */
export function dateLike(day: Date, dates: readonly string[]): SpeltDate {
  const shapeOf = (date: string): string =>
    date.replace(/\d{4}/, "Y").replace(/\d+|\p{Ll}|\p{Lu}(?=\p{L})|[ ,.]/gu, "");
  const [model = "2000-01-01"] = dates;
  const alike = [model, ...dates.filter((date) => shapeOf(date) === shapeOf(model))];
  const isMonthFirst = isMonthFirstIn(alike);
  const names = fieldNamesOf(model, isMonthFirst ?? false);
  const fields = alike.map((date) => date.match(FIELD) ?? []).filter(({ length }) => length === names.length);
  const isAllNumbers = !/[a-z]/i.test(model);

  let index = -1;
  const text = model.replace(FIELD, (field) => {
    index += 1;
    const samples = fields.map((each) => each[index] ?? "").filter((each) => /^\d/.test(each) === /^\d/.test(field));
    switch (names[index]) {
      case "year":
        return String(day.getUTCFullYear());
      case "weekday":
        return nameLike(WEEKDAYS[day.getUTCDay()] ?? "", samples);
      case "day":
        return numberLike(day.getUTCDate(), samples, isAllNumbers);
      default:
        return isAllNumbers || /^\d/.test(field)
          ? numberLike(day.getUTCMonth() + 1, samples, true)
          : nameLike(MONTHS[day.getUTCMonth()] ?? "", samples);
    }
  });
  return { text, isDoubtful: isMonthFirst === undefined && day.getUTCDate() !== day.getUTCMonth() + 1 };
}
