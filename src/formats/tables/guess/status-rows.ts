// An export lists cancelled orders beside the others, and only a column of states tells them apart.
import { counted } from "../../../text/cells.js";
import { someOf } from "../../../text/shown.js";
import { lineName } from "../read/problems.js";
import { YES } from "../read/record-reader.js";
import { withoutRows, withPurpose } from "../read/row-filter.js";
import { listed, noteTo, quoted, type ReadOptions, type Sheet, type SheetRow, tidyText } from "../read/sheet.js";
import { unreadHeadings } from "./header.js";
import { nameOf, withoutAccents, wordsOf } from "./names.js";

const STATUS = /status$|^status|^(order|delivery|shipment|line|job)?state$|^(statut|etat|estado|zustand)/;
const CANCELLED = "cancell?ed|cancel|void(ed)?|deleted|storn(o|iert)|geloe?scht|annulee?|(anul|cancel)ad[oa]";
const SAYS_CANCELLED = new RegExp(`^(order |auftrag )?(${CANCELLED})( (by|vom|durch|par|por) .*)?$`);
const CANCELLED_FLAG = new RegExp(`^(is|order)?(${CANCELLED}|deletion)(flag|indicator|kennzeichen)?$`);
/** Such a row may still be meant, as in a plan of last week. */
const DOUBTFUL: Partial<Record<string, RegExp>> = {
  orders:
    /cancel|storn|\b(hold|blocked|rejected|draft|delivered|completed?|closed|invoiced|gesperrt|(aus)?geliefert|erledigt)\b/,
  vehicles: /\b(workshop|repair|maintenance|out of service|off road|vor|inactive|unavailable|sold|werkstatt|defekt)\b/,
};
const MOST_LINES_NAMED = 5;

/** `chosen` are the places of the columns for which the user has named the values wanted. */
export function withoutCancelled(sheet: Sheet, chosen: readonly number[], options: ReadOptions): Sheet {
  const { kind, headings } = sheet.header;
  if (!DOUBTFUL[kind]) return sheet;
  let rest = sheet;
  for (const heading of unreadHeadings(sheet.header)) {
    const [place, key] = [headings.indexOf(heading), withoutAccents(nameOf(heading.text).key)];
    const isFlag = CANCELLED_FLAG.test(key);
    if (chosen.includes(place) || (!isFlag && !STATUS.test(key))) continue;
    const textIn = ({ cells }: SheetRow): string => tidyText(cells[place] ?? "");
    const wordsIn = (row: SheetRow): string => withoutAccents(wordsOf(textIn(row)).join(" "));
    const { kept, left } = withoutRows(
      rest,
      (row) => kind === "orders" && (isFlag ? YES.test(textIn(row)) : SAYS_CANCELLED.test(wordsIn(row))),
    );
    const valuesIn = (rows: readonly SheetRow[]): string[] => [...new Set(rows.map(textIn))];
    const describe = (rows: readonly SheetRow[]): string =>
      `${counted(rows.length, "row")} whose ${quoted(heading.text)} is ${listed(valuesIn(rows))} (${linesOf(sheet, rows)})`;
    if (left.length > 0) {
      noteTo(options, `${sheet.name}: left out ${describe(left)}`);
      rest = withPurpose(kept, [place]);
    }
    const doubted = withoutRows(rest, (row) => DOUBTFUL[kind]?.test(wordsIn(row)) === true).left;
    if (doubted.length === 0) continue;
    const unwanted = valuesIn(doubted).join(",");
    const condition = JSON.stringify(`${kind === "vehicles" ? "vehicles:" : ""}${heading.text}!=${unwanted}`);
    options.onWarning?.(
      `${sheet.name}: the plan includes ${describe(doubted)}; if it must not, give --where ${condition}`,
    );
  }
  return rest;
}

/** A filter in a spreadsheet only hides rows, and they are still in the file. */
export function doubtHiddenRows(sheet: Sheet, options: ReadOptions): void {
  const { hiddenLines, header } = sheet;
  if (!hiddenLines?.size || header.matrix) return;
  const hidden = withoutRows(sheet, ({ line }) => hiddenLines.has(line)).left;
  if (hidden.length === 0) return;
  const cure = header.kind in DOUBTFUL ? "delete them or give --where" : "delete them";
  options.onWarning?.(
    `${sheet.name}: hidden rows are read like the others (${linesOf(sheet, hidden)}); if they are not meant, ${cure}`,
  );
}

function linesOf(sheet: Sheet, rows: readonly SheetRow[]): string {
  return someOf(
    rows.map(({ line }) => lineName(sheet, line)),
    MOST_LINES_NAMED,
  );
}
