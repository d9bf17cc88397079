// The workbook library reads an ISO cell in the machine's time zone, misses some formats of dates, and cannot tell a
// bare date from its midnight. So date cells and their formats are mended in the XML beforehand.
import { isoDate } from "../../../model/calendar.js";
import { serialDay } from "./times.js";

/** What a cell's format shows of a date. */
type Shown = "date" | "time";

export interface DateStyles {
  /** By the number of a cell's style. */
  readonly shown: readonly (Shown | undefined)[];
  readonly countsFrom1904: boolean;
}

const PLAIN_FORMATS: Record<Shown, string> = { date: "yyyy-mm-dd", time: "yyyy-mm-dd hh:mm:ss" };
/** The formats that a workbook need not spell out. Those that show a time in only some languages count as times. */
const BUILT_IN: Record<Shown, readonly number[]> = {
  date: [14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81],
  time: [18, 19, 20, 21, 22, 32, 33, 34, 35, 45, 46, 47, 52, 53, 55, 56, 75, 76, 77, 78, 79, 80],
};
const NUMBER_FORMAT = /<(?:\w+:)?numFmt\s[^<>]*>/g;
const CELL_VALUE =
  /(<(?:\w+:)?c\s[^<>]*(?<!\/))(>\s*(?:<(?:\w+:)?f\b[^<>]*>(?:[^<>]*<\/(?:\w+:)?f>)?\s*)?<(?:\w+:)?v>)([^<>]+)/g;
const STYLE = /\ss=["'](\d+)/;
const TYPE = /\st=["'](\w+)["']/;
const ISO_TYPE = /\st=["']d["']/;
const WITH_OFFSET = /\st=["']d["'][^<>]*>\s*<(?:\w+:)?v>[^<>]*:\d\d(?:\.\d+)?[+-]\d/;
const MIDNIGHT = /^(\d{4}-\d\d-\d\d)(?:T00:00(?::00(?:\.0+)?)?Z?)?$/;
/** On a spreadsheet's day zero, or soon after. */
const PLACEHOLDER_DATE = /^(1899|190[0-4])-/;
const DURATION = /^P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/;

/** The library knows only "1" for true. */
export function mendDateSystem(workbookXml: string): { xml: string; countsFrom1904: boolean } {
  const xml = workbookXml.replace(/(<(?:\w+:)?workbookPr\s[^<>]*\bdate1904=)["'](?:true|1)["']/, '$1"1"');
  return { xml, countsFrom1904: /<(?:\w+:)?workbookPr\s[^<>]*\bdate1904="1"/.test(xml) };
}

/** Spells each format of a date or a time in a way that the library knows. */
export function mendDateFormats(stylesXml: string): { xml: string; shown: DateStyles["shown"] } {
  const byId = new Map<number, Shown | undefined>();
  for (const shown of ["date", "time"] as const) for (const id of BUILT_IN[shown]) byId.set(id, shown);
  const xml = stylesXml.replace(/<((?:\w+:)?)numFmts\b.*<\/\1numFmts>/s, (list) =>
    list.replace(NUMBER_FORMAT, (tag) => {
      const [attribute, , code = ""] = /\bformatCode=(["'])(.*?)\1/.exec(tag) ?? [""];
      const shown = shownBy(code);
      byId.set(formatIdOf(tag), shown);
      return shown ? tag.replace(attribute, `formatCode="${PLAIN_FORMATS[shown]}"`) : tag;
    }),
  );
  const cellStyles = /<((?:\w+:)?)cellXfs\b.*<\/\1cellXfs>/s.exec(xml)?.[0].match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? [];
  return { xml, shown: cellStyles.map((tag) => byId.get(formatIdOf(tag))) };
}

function formatIdOf(tag: string): number {
  return Number(/\bnumFmtId=["'](\d+)/.exec(tag)?.[1]);
}

function shownBy(formatCode: string): Shown | undefined {
  const [codes] = formatCode
    .replace(/&quot;|&#34;/g, '"')
    .toLowerCase()
    // Quoted and escaped text, padding, colours and languages, the half of the day, and parts of a second.
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|am\/pm|a\/p|(?<=s\]?)[.,]0+/g, "")
    .split(";");
  if (/[0#?@]|general/.test(codes)) return undefined;
  if (/[hs]/.test(codes)) return "time";
  return /[dy]/.test(codes) ? "date" : undefined;
}

/** ISO cells, and dates that show no time and have none, become text. */
export function mendDateCells(xml: string, { shown, countsFrom1904 }: DateStyles): string {
  if (!shown.includes("date") && !ISO_TYPE.test(xml)) return xml;
  const hasZones = WITH_OFFSET.test(xml);
  return xml.replace(CELL_VALUE, (cell, tag: string, between: string, written: string) => {
    const type = TYPE.exec(tag)?.[1] ?? "n";
    const shows = shown[Number(STYLE.exec(tag)?.[1])];
    const value = written.trim();
    const asText = (text: string): string => `${tag.replace(TYPE, "")} t="str"${between}${text}`;
    if (type === "d") {
      if (!PLACEHOLDER_DATE.test(value)) return asText(isoText(value, shows, hasZones));
      return `${tag}${between}${value.replace(/T[\d:.]+$/, "$&Z")}`;
    }
    if (type !== "n" || shows !== "date" || !/^\d{5}(\.0*)?$/.test(value)) return cell;
    return asText(isoDate(serialDay(Number(value), countsFrom1904)));
  });
}

/** Programs write Z after a time that has no zone, so it counts only beside other zones. */
function isoText(value: string, shows: Shown | undefined, hasZones: boolean): string {
  const date = MIDNIGHT.exec(value)?.[1];
  if (date && shows === "date") return date;
  if (date === value && shows === "time") return `${date} 00:00:00`;
  const duration = DURATION.exec(value);
  if (duration) {
    const [, days = 0, hours = 0, minutes = "0", seconds = "0"] = duration;
    return `${24 * Number(days) + Number(hours)}:${minutes.padStart(2, "0")}:${seconds.replace(/^\d(?!\d)/, "0$&")}`;
  }
  return (hasZones ? value : value.replace(/Z$/, "")).replace(/(?<=^|\d)T/, " ").trim();
}
