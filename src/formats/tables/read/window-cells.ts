// Cells with an order's windows, as they are written: one or more periods, with or without dates.
import { DAY_SECONDS, HOUR_SECONDS, LIMITS } from "../../../model/limits.js";
import { parseStamp, type Stamp } from "./times.js";

/** Both ends have their seconds, and both have a date or neither has. */
export interface WrittenWindow {
  readonly from: Stamp;
  readonly to: Stamp;
  /** It ends on the day after the date of `to`, which was not written. */
  readonly endsNextDay?: boolean;
  /** The time of day that it was meant to end at, if that may be the afternoon. */
  readonly doubtedEnd?: string;
}

const NOON = 12 * HOUR_SECONDS;
const BETWEEN_ENDS = / ?(?:[-–—−~〜/]|\.\.|\b(?:to|until|till|bis)\b) ?/g;
const BETWEEN_WINDOWS = /(?:[ ,;|/&]|\b(?:and|or|und|oder)\b)+|$/g;
/** Two times with their dates and zones. */
const MOST_CHARACTERS = 90;
/** Its second time would pass for a zone. Programs that write a zone also write a T or the seconds. */
const TWO_TIMES = /(?:^|[ ,])(\d\d?:\d\d) ?- ?(\d\d?:\d\d)$/;
/** Neither a leading zero nor AM or PM says which half of the day is meant. */
const OPEN_HALF = /(?:^| )[1-9]\d?:[\d:]+$/;

/** Undefined for what is no list of windows. A window without a date takes that of the one before it. */
export function parseWindows(written: string): WrittenWindow[] | undefined {
  let rest = written
    .normalize("NFKC")
    .toLowerCase()
    .replace(/\s*\buhr\b/g, "")
    .replace(/\s+/g, " ");
  const windows: WrittenWindow[] = [];
  while (rest !== "" && windows.length <= LIMITS.listEntries) {
    let window: WrittenWindow | undefined;
    // The longest first, as a space also parts a date from its time.
    const gap = [...rest.slice(0, MOST_CHARACTERS).matchAll(BETWEEN_WINDOWS)].findLast(({ index }) => {
      window = index < MOST_CHARACTERS ? parseWindow(rest.slice(0, index), windows.at(-1)?.from) : undefined;
      return window;
    });
    if (!gap || !window) return undefined;
    windows.push(window);
    rest = rest.slice(gap.index + gap[0].length).trimStart();
  }
  return windows.every(({ from }) => !from.date === !windows[0].from.date) ? windows : undefined;
}

function parseWindow(text: string, earlier: Stamp | undefined): WrittenWindow | undefined {
  for (const { index, 0: between } of text.matchAll(BETWEEN_ENDS)) {
    const texts = [text.slice(0, index), text.slice(index + between.length)];
    const [from, to] = texts.map((end) => (TWO_TIMES.test(end) ? undefined : parseStamp(end)));
    if (!from || !to || from.serial || to.serial) continue;
    if (to.date) {
      if (from.date) return { from: { seconds: 0, ...from }, to: { seconds: DAY_SECONDS, ...to } };
    } else if (from.seconds !== undefined && from.zoneSeconds === undefined) {
      return withinADay(from.date ? from : { ...earlier, ...from }, to, texts);
    }
  }
  return undefined;
}

function withinADay(from: Stamp, to: Stamp, [fromText, toText]: readonly string[]): WrittenWindow {
  const [written, end] = [from.seconds ?? 0, to.seconds ?? 0];
  // In 1:00-1:30 PM, the PM belongs to both.
  const start = OPEN_HALF.test(fromText) && toText.includes("p") && written + NOON < end ? written + NOON : written;
  const endsNextDay = end < start;
  const mayBeAfternoon = endsNextDay && OPEN_HALF.test(toText) && end < NOON && end + NOON > start && start <= NOON;
  return {
    from: { ...from, seconds: start },
    to: { ...from, seconds: end },
    endsNextDay,
    doubtedEnd: mayBeAfternoon ? toText.replace(/\d+/, (hours) => String(Number(hours) + 12)) : undefined,
  };
}

/** The signs of whether 2026-03-02 08:00-10:00 is a window or a time with an offset, the strongest first. */
export const SIGNS = ["window", "offset", "no offset", "backwards", "open"] as const;

/** Undefined for a cell that says nothing of that. */
export function signOf(text: string): (typeof SIGNS)[number] | undefined {
  const stamp = parseStamp(text);
  if (!stamp) return parseWindows(text)?.length ? "window" : undefined;
  const { date, seconds, zoneSeconds } = stamp;
  if (zoneSeconds === undefined) return date && seconds !== undefined ? "no offset" : undefined;
  // No place is further behind UTC.
  if (-zoneSeconds > NOON) return "window";
  if (!TWO_TIMES.test(text)) return "offset";
  return -zoneSeconds > (seconds ?? 0) ? "open" : "backwards";
}
