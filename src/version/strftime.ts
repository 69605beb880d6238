const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const SHORTHANDS: Record<string, string> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
  x: "%m/%d/%y",
  c: "%a %b %e %H:%M:%S %Y",
};

/** C's `strftime`, in English and in UTC. `%-d` drops the padding. */
export function strftime(date: Date, format: string): string {
  const two = (number: number): string => String(number).padStart(2, "0");
  const [year, hours] = [date.getUTCFullYear(), date.getUTCHours()];
  const [month = "", weekday = ""] = [MONTHS[date.getUTCMonth()], WEEKDAYS[date.getUTCDay()]];
  const fields: Record<string, string | number> = {
    Y: year,
    y: two(year % 100),
    m: two(date.getUTCMonth() + 1),
    d: two(date.getUTCDate()),
    e: String(date.getUTCDate()).padStart(2),
    j: String(Math.floor((date.getTime() - Date.UTC(year, 0, 1)) / 86_400_000) + 1).padStart(3, "0"),
    H: two(hours),
    I: two(hours % 12 || 12),
    M: two(date.getUTCMinutes()),
    S: two(date.getUTCSeconds()),
    f: String(date.getUTCMilliseconds() * 1000).padStart(6, "0"),
    p: hours < 12 ? "AM" : "PM",
    B: month,
    b: month.slice(0, 3),
    A: weekday,
    a: weekday.slice(0, 3),
    w: date.getUTCDay(),
    u: date.getUTCDay() || 7,
    s: Math.floor(date.getTime() / 1000),
    z: "+0000",
    Z: "UTC",
    "%": "%",
  };
  return format.replace(/%(-?)(.)/g, (whole, unpadded: string, code: string) => {
    const text = SHORTHANDS[code] ? strftime(date, SHORTHANDS[code]) : String(fields[code] ?? whole);
    return unpadded ? text.replace(/^[0 ]+(?=\d)/, "") : text;
  });
}
