// Columns for the hours of some weekdays, such as "Mon", "Friday until" and "Sa-Su opens".
import { parseWeekdays } from "../../../model/hours-notation.js";
import { nameOf } from "./names.js";

export interface WeekdayColumn {
  /** Monday is 0. */
  readonly days: readonly number[];
  /** Which end of the day's hours a single time in it is. */
  readonly end?: "from" | "to";
}

const FILLER =
  /\b(opening hours|opening times|hours|times?|shifts?|work|working|at|on|oe?ffnungszeit(en)?|warenannahme|schicht)\b/g;
const FROM = /\b(from|opens?|opening|starts?|begin|von|ab|beginn)\b/g;
const TO = /\b(until|till|to|closes?|closing|ends?|finish|bis|ende)\b/g;
const LONG_DAY = /\b(mo|di|mi|do|fr|sa|so)(?:n|ens|nners|ei|ms|nn)tags?\b|\b(mi)ttwochs?\b|\b(\w+day)s\b/g;

/** Marks those of the unread headings that are such a column. */
export function withWeekdays<Heading extends { text: string; column?: string; weekday?: WeekdayColumn }>(
  headings: readonly Heading[],
): readonly Heading[] {
  const marked = headings.map((heading) => {
    const weekday = heading.column ? undefined : weekdayColumnOf(heading.text);
    return weekday ? { ...heading, weekday } : heading;
  });
  const found = marked.filter(({ weekday }) => weekday);
  // Alone, "SO" or "MI" is more likely something else.
  return found.length === 0 || (found.length === 1 && found[0].text.length <= 2) ? headings : marked;
}

function weekdayColumnOf(text: string): WeekdayColumn | undefined {
  const words = nameOf(text)
    .bare.replace(/(?<=[a-z])(?=[A-Z])|[_.:]/g, " ")
    .toLowerCase()
    .replace("ö", "o")
    .replace(LONG_DAY, "$1$2$3")
    .replace("weekend", "sa-su")
    .replace(FILLER, " ");
  const end = words.match(TO) ? "to" : words.match(FROM) ? "from" : undefined;
  // The "to" of "Mon to Fri" is no closing time.
  for (const [rest, stated] of [[words], [words.replace(TO, " ").replace(FROM, " "), end]] as const) {
    const days = parseWeekdays(rest);
    if (typeof days !== "string" && days.length < 7) return { days, end: stated };
  }
  return undefined;
}
