import type { Order } from "../model/instance.js";
import { DAY_SECONDS } from "../model/rules.js";
import { readText } from "./cells.js";
import { lineName } from "./problems.js";
import type { DateOrder, SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { CREATED, DUE, doubtTimes, type OrderTimes, type TimeColumn } from "./time-doubts.js";
import { dayNumber, parseStamp, type Stamp, type WrittenDate } from "./times.js";

/** Gathers the orders' times, because what one means depends on the others: the first midnight, and day or month first. */
export class Calendar {
  private readonly table: Table;
  private readonly entries: OrderTimes[] = [];
  private order: DateOrder | undefined;
  private readonly statedDueOrder: DateOrder | undefined;
  private hasAskedForOrder = false;
  /** Whether times have dates and zones is set by the first creation time. */
  private model: { readonly line: number; readonly stamp: Stamp } | undefined;
  /** The line of the earliest creation date, whose midnight is time 0. Set by `resolve`. */
  firstDayLine: number | undefined;

  constructor(table: Table) {
    this.table = table;
    this.statedDueOrder = orderInHeading(table, DUE);
    this.order = orderInHeading(table, CREATED) ?? this.statedDueOrder ?? table.options.dateOrder;
  }

  add(row: SheetRow): void {
    const created = this.read(row, CREATED);
    this.entries.push({ line: row.line, created, due: this.read(row, DUE) });
    if (created) this.model ??= { line: row.line, stamp: created };
  }

  /** The times of each added row. One that was reported is 0. */
  resolve(): Pick<Order, "createdAt" | "dueAt">[] {
    this.order ??= this.orderInDates();
    doubtTimes(this.table, this.entries);
    const moments = this.entries.map(({ line, created }) => created && this.momentOf(line, CREATED, created));
    const midnight = this.firstMidnight(moments);
    return this.entries.map(({ line, created, due }, index) => {
      const moment = moments[index];
      const dueMoment = due && this.momentOf(line, DUE, due);
      if (moment === undefined) return { createdAt: 0, dueAt: 0 };
      const createdAt = moment - midnight;
      if (dueMoment === undefined) return { createdAt, dueAt: 0 };
      if (due?.date) return { createdAt, dueAt: dueMoment - midnight };
      // Without a date, the due time is the next time that the clock shows it.
      const createdClock = created?.seconds ?? 0;
      const days = Math.max(0, Math.ceil((createdClock - dueMoment) / DAY_SECONDS));
      return { createdAt, dueAt: createdAt - createdClock + dueMoment + days * DAY_SECONDS };
    });
  }

  private read(row: SheetRow, column: TimeColumn): Stamp | undefined {
    const stamp = parseStamp(readText(this.table, row, column));
    if (!stamp) this.table.report(row.line, column, "expected a time such as 8:05, 8:05:00 PM or 2024-03-01 08:05");
    else if (column === DUE && stamp.seconds === undefined) {
      this.table.report(row.line, column, "expected a time of day too, as a date could mean its start or its end");
    }
    return stamp;
  }

  private firstMidnight(moments: readonly (number | undefined)[]): number {
    if (!this.model?.stamp.date) return 0;
    let earliest = Infinity;
    let midnight = 0;
    for (const [index, moment] of moments.entries()) {
      if (moment === undefined || moment >= earliest) continue;
      earliest = moment;
      midnight = moment - (this.entries[index].created?.seconds ?? 0);
      this.firstDayLine = this.entries[index].line;
    }
    return midnight;
  }

  /** Seconds since 1970 for a time with a date, else since midnight. */
  private momentOf(line: number, column: TimeColumn, stamp: Stamp): number | undefined {
    const { date, seconds = 0, zoneSeconds = 0 } = stamp;
    if (column === DUE && !date) return seconds;
    const unlike = this.model && differenceFrom(this.model.stamp, stamp);
    if (this.model && unlike) {
      const example = `${CREATED} on ${lineName(this.table.sheet, this.model.line)}`;
      this.table.report(line, column, `expected a time ${unlike}, like ${example}`);
      return undefined;
    }
    if (!date) return seconds;
    const day = this.dayOf(line, column, date);
    return day === undefined ? undefined : day * DAY_SECONDS + seconds - zoneSeconds;
  }

  private dayOf(line: number, column: TimeColumn, date: WrittenDate): number | undefined {
    const isOrderIdle = !date.hasShortYear && (date.first === date.second || Math.min(date.first, date.second) > 12);
    const stated = column === DUE ? this.statedDueOrder : undefined;
    const order = date.order ?? stated ?? this.order ?? (isOrderIdle ? "dmy" : undefined);
    if (order === undefined) {
      const ways = `give --date-order dmy or mdy, or name the column "${column} (dd/mm/yyyy)" or "… (mm/dd/yyyy)"`;
      if (!this.hasAskedForOrder) this.table.report(line, column, `day and month could be swapped: ${ways}`);
      this.hasAskedForOrder = true;
      return undefined;
    }
    const day = dayNumber(date, order);
    if (day === undefined) {
      const how = date.order || isOrderIdle ? "" : `, with the ${order === "dmy" ? "day" : "month"} first`;
      this.table.report(line, column, `expected a date that exists${how}`);
    }
    return day;
  }

  /** A number above 12 is a day. */
  private orderInDates(): DateOrder | undefined {
    for (const { created, due } of this.entries) {
      for (const date of [created?.date, due?.date]) {
        if (!date || date.order || date.hasShortYear || date.first > 12 === date.second > 12) continue;
        return date.first > 12 ? "dmy" : "mdy";
      }
    }
    return undefined;
  }
}

function differenceFrom(model: Stamp, stamp: Stamp): string | undefined {
  if (!model.date !== !stamp.date) return model.date ? "with a date" : "without a date";
  const hasZone = model.zoneSeconds !== undefined;
  if (hasZone !== (stamp.zoneSeconds !== undefined)) return hasZone ? "with a time zone" : "without a time zone";
  return undefined;
}

function orderInHeading({ sheet }: Table, name: TimeColumn): DateOrder | undefined {
  const remark = sheet.header.headings.find(({ column }) => column === name)?.remark ?? "";
  if (/^d+\W?m+\W?y/.test(remark)) return "dmy";
  return /^m+\W?d+\W?y/.test(remark) ? "mdy" : undefined;
}
