import { fieldsOf, type NamedField } from "../model/fields.js";
import type { Order } from "../model/instance.js";
import { DAY_SECONDS } from "../model/rules.js";
import { readText } from "./cells.js";
import type { Column } from "./columns.js";
import { lineName } from "./problems.js";
import { meansNoValue } from "./record-reader.js";
import type { DateOrder, SheetRow } from "./sheet.js";
import type { Table } from "./table.js";
import { CREATED, DUE, doubtTimes, type OrderTimes, READY } from "./time-doubts.js";
import { dayNumber, parseStamp, type Stamp, type WrittenDate } from "./times.js";

/** Gathers the orders' times, because what one means depends on the others: the first midnight, and day or month first. */
export class Calendar {
  private readonly table: Table;
  private readonly entries: OrderTimes[] = [];
  private order: DateOrder | undefined;
  private readonly otherFields: readonly NamedField<"orders">[];
  private readonly statedOrders: ReadonlyMap<Column, DateOrder | undefined>;
  private hasAskedForOrder = false;
  /** Whether times have dates and zones is set by the first order's start. */
  private model: { readonly line: number; readonly column: Column; readonly stamp: Stamp } | undefined;
  /** The line of the earliest start, whose midnight is time 0. Set by `resolve`. */
  firstDayLine: number | undefined;

  constructor(table: Table) {
    this.table = table;
    const fields = fieldsOf("orders").filter(({ kind, column }) => kind === "time" && table.places.has(column));
    this.otherFields = fields.filter(({ column }) => column !== CREATED && column !== DUE);
    this.statedOrders = new Map(fields.map(({ column }) => [column, orderInHeading(table, column)]));
    this.order = [...this.statedOrders.values()].find(Boolean) ?? table.options.dateOrder;
  }

  add(row: SheetRow): void {
    const { table } = this;
    const has = (column: Column): boolean => !meansNoValue(readText(table, row, column));
    const startColumn = !table.places.has(CREATED) || (has(READY) && !has(CREATED)) ? READY : CREATED;
    const start = this.read(row, startColumn);
    const due = this.read(row, DUE);
    const others = this.otherFields.map(({ column }) => (has(column) ? this.read(row, column) : undefined));
    this.entries.push({ line: row.line, startColumn, start, due, others });
    if (start) this.model ??= { line: row.line, column: startColumn, stamp: start };
  }

  /** The times of each added row. Where one was reported, the row gets stand-ins that cause no further fault. */
  resolve(): Partial<Order>[] {
    this.order ??= this.orderInDates();
    doubtTimes(this.table, this.entries);
    const moments = this.entries.map(({ line, startColumn, start }) => this.momentOf(line, startColumn, start, true));
    const midnight = this.firstMidnight(moments);
    return this.entries.map((entry, index) => this.timesOf(entry, moments[index], midnight));
  }

  private timesOf(entry: OrderTimes, startMoment: number | undefined, midnight: number): Partial<Order> {
    const { line, startColumn, start, due, others } = entry;
    const createdAt = (startMoment ?? midnight) - midnight;
    const startClock = start?.seconds ?? 0;
    const timeOf = (column: Column, stamp: Stamp | undefined, latest = Infinity): number | undefined => {
      const moment = this.momentOf(line, column, stamp);
      if (moment === undefined || startMoment === undefined) return undefined;
      if (stamp?.date) return moment - midnight;
      const next = createdAt + secondsUntil(startClock, moment);
      // Goods that are ready at 9:00, ordered at 9:10 and due at noon do not wait for the next morning.
      return next > latest && moment < startClock % DAY_SECONDS ? next - DAY_SECONDS : next;
    };
    const dueAt = timeOf(DUE, due);
    const times: Record<string, number> = { createdAt, dueAt: dueAt ?? 0 };
    for (const [place, { name, column }] of this.otherFields.entries()) {
      const time = timeOf(column, others[place], dueAt);
      if (time !== undefined && dueAt !== undefined) times[name] = time;
    }
    return startColumn === CREATED ? times : { ...times, isCreationInferred: true };
  }

  private read(row: SheetRow, column: Column): Stamp | undefined {
    const stamp = parseStamp(readText(this.table, row, column));
    if (!stamp) this.table.report(row.line, column, "expected a time such as 8:05, 8:05:00 PM or 2024-03-01 08:05");
    else if (column !== CREATED && stamp.seconds === undefined) {
      this.table.report(row.line, column, "expected a time of day too, as a date could mean its start or its end");
      return undefined;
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
      midnight = moment - (this.entries[index].start?.seconds ?? 0);
      this.firstDayLine = this.entries[index].line;
    }
    return midnight;
  }

  /** Seconds since 1970 for a time with a date, else since midnight. */
  private momentOf(line: number, column: Column, stamp: Stamp | undefined, isStart = false): number | undefined {
    if (!stamp) return undefined;
    const { date, seconds = 0, zoneSeconds = 0 } = stamp;
    if (!isStart && !date) return seconds;
    const unlike = this.model && differenceFrom(this.model.stamp, stamp);
    if (this.model && unlike) {
      const example = `${this.model.column} on ${lineName(this.table.sheet, this.model.line)}`;
      this.table.report(line, column, `expected a time ${unlike}, like ${example}`);
      return undefined;
    }
    if (!date) return seconds;
    const day = this.dayOf(line, column, date);
    return day === undefined ? undefined : day * DAY_SECONDS + seconds - zoneSeconds;
  }

  private dayOf(line: number, column: Column, date: WrittenDate): number | undefined {
    const isOrderIdle = !date.hasShortYear && (date.first === date.second || Math.min(date.first, date.second) > 12);
    const order = date.order ?? this.statedOrders.get(column) ?? this.order ?? (isOrderIdle ? "dmy" : undefined);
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
    for (const { start, due, others } of this.entries) {
      for (const stamp of [start, due, ...others]) {
        const date = stamp?.date;
        if (!date || date.order || date.hasShortYear || date.first > 12 === date.second > 12) continue;
        return date.first > 12 ? "dmy" : "mdy";
      }
    }
    return undefined;
  }
}

/** Without a date, a later time is the next time that the clock shows it. */
function secondsUntil(startClock: number, laterClock: number): number {
  const days = Math.max(0, Math.ceil((startClock - laterClock) / DAY_SECONDS));
  return laterClock + days * DAY_SECONDS - startClock;
}

function differenceFrom(model: Stamp, stamp: Stamp): string | undefined {
  if (!model.date !== !stamp.date) return model.date ? "with a date" : "without a date";
  const hasZone = model.zoneSeconds !== undefined;
  if (hasZone !== (stamp.zoneSeconds !== undefined)) return hasZone ? "with a time zone" : "without a time zone";
  return undefined;
}

function orderInHeading({ sheet }: Table, name: Column): DateOrder | undefined {
  const remark = sheet.header.headings.find(({ column }) => column === name)?.remark ?? "";
  if (/^d+\W?m+\W?y/.test(remark)) return "dmy";
  return /^m+\W?d+\W?y/.test(remark) ? "mdy" : undefined;
}
