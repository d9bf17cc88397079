import { isoDate, wallClockOf } from "../../../model/calendar.js";
import { fieldsOf, type NamedField } from "../../../model/fields.js";
import { DATE_FORMS, type InstanceCalendar, type Order } from "../../../model/instance.js";
import { DAY_SECONDS } from "../../../model/limits.js";
import { NO_DEADLINE } from "../../../model/order.js";
import { firstShowing, type Zone, zoneNamed } from "../../../model/time-zone.js";
import type { Column } from "../columns.js";
import { CREATED, DEADLINES, DUE, doubtTimes, type OrderTimes, READY } from "../guess/time-doubts.js";
import { constantAt, readText } from "./cells.js";
import { constantCure } from "./column-map.js";
import { lineName } from "./problems.js";
import type { DateOrder, SheetRow } from "./sheet.js";
import { meansNoValue } from "./sheet.js";
import type { Table } from "./table.js";
import { dayNumber, isSameDate, parseStamp, type Stamp, type WrittenDate } from "./times.js";

/** A cell that the others must be like. */
interface Model {
  readonly line: number;
  readonly column: Column;
  readonly stamp: Stamp;
}

/** What the reader of windows has made of a row. */
interface Beside {
  /** The columns that hold no single time in this row. */
  readonly skipped: readonly (Column | undefined)[];
  /** For an order that has no other start. */
  readonly start?: { readonly column: Column; readonly stamp?: Stamp };
  readonly stamps: readonly Omit<Model, "line">[];
}

/** Gathers the orders' times, because what one means depends on the others: the first midnight, and day or month first. */
export class Calendar {
  private readonly entries: OrderTimes[] = [];
  private order: DateOrder | undefined;
  private readonly otherFields: readonly NamedField<"orders">[];
  private readonly statedOrders: ReadonlyMap<Column, DateOrder | undefined>;
  private readonly windowEnds: Stamp[] = [];
  private midnight = 0;
  /** That of `--time-zone`, in which times without an offset are local. */
  private readonly zone: Zone | undefined;
  private hasAskedForOrder = false;
  /** Whether times have dates is set by the first order's start, and whether they have zones by the first full one. */
  private dateModel: Model | undefined;
  private zoneModel: Model | undefined;
  /** The columns in which some serial number has a time of day. */
  private readonly timedSerials = new Set<Column>();
  /** The line of the earliest start, whose midnight is time 0. Set by `resolve`. */
  firstDayLine: number | undefined;
  /** Set by `resolve`, if the times have dates. */
  ofInstance: InstanceCalendar | undefined;

  constructor(private readonly table: Table) {
    const fields = fieldsOf("orders").filter(
      ({ kind, column }) => (kind === "time" || kind === "windows") && table.places.has(column),
    );
    this.otherFields = fields.filter(({ kind, column }) => kind === "time" && column !== CREATED && column !== DUE);
    this.statedOrders = new Map(fields.map(({ column }) => [column, orderInHeading(table, column)]));
    this.order = [...this.statedOrders.values()].find(Boolean) ?? table.options.dateOrder;
    this.zone = table.options.timeZone === undefined ? undefined : zoneNamed(table.options.timeZone);
  }

  add(row: SheetRow, beside: Beside): void {
    const { table } = this;
    const has = (column: Column): boolean =>
      !beside.skipped.includes(column) && !meansNoValue(readText(table, row, column));
    const ownStart = !table.places.has(CREATED) || (has(READY) && !has(CREATED)) ? READY : CREATED;
    const startColumn = beside.start?.column ?? ownStart;
    const written = beside.start ? beside.start.stamp : this.read(row, startColumn);
    const due = beside.skipped.includes(DUE) ? undefined : this.read(row, DUE);
    const others = this.otherFields.map(({ column }) => (has(column) ? this.read(row, column) : undefined));
    // A constant time of day lies on the first day on which its order may be delivered.
    const day = [others[this.otherFields.findIndex(({ column }) => column === "earliest_delivery_time")], due].find(
      (stamp) => stamp?.date,
    );
    const takesDay = written && !written.date && day && constantAt(table, row, startColumn);
    const start = takesDay
      ? { ...written, date: day.date, zoneSeconds: this.zone ? undefined : day.zoneSeconds }
      : written;
    this.entries.push({ line: row.line, startColumn, start, due, others });
    if (start) this.dateModel ??= { line: row.line, column: startColumn, stamp: start };
    for (const { column, stamp } of beside.stamps) {
      this.windowEnds.push(stamp);
      if (isFull(stamp)) this.zoneModel ??= { line: row.line, column, stamp };
    }
  }

  /** Of a stamp with a date and a time, after `resolve`. Undefined if it was reported. */
  timeAt(line: number, column: Column, stamp: Stamp): number | undefined {
    const moment = this.momentOf(line, column, stamp);
    return moment === undefined ? undefined : moment - this.midnight;
  }

  get dateOrder(): DateOrder | undefined {
    return this.order;
  }

  dayOf(time: number): number {
    return Math.floor(wallClockOf(this.ofInstance).localAt(time) / DAY_SECONDS);
  }

  timeOn(day: number, seconds: number): number {
    return wallClockOf(this.ofInstance).timeAt(day * DAY_SECONDS + seconds);
  }

  /** The times of each added row. Where one was reported, the row gets stand-ins that cause no further fault. */
  resolve(): Partial<Order>[] {
    this.order ??= this.orderInDates();
    for (const [index, entry] of this.entries.entries()) this.entries[index] = this.withBareDatesPlaced(entry);
    doubtTimes(this.table, this.entries);
    const moments = this.entries.map(({ line, startColumn, start }) => this.momentOf(line, startColumn, start, true));
    const midnight = this.firstMidnight(moments);
    this.midnight = midnight;
    return this.entries.map((entry, index) => this.timesOf(entry, moments[index], midnight));
  }

  private withBareDatesPlaced(entry: OrderTimes): OrderTimes {
    const { line, startColumn, start, due, others } = entry;
    const stamps = [start, due, ...others];
    if (!stamps.some(isBare)) return entry;
    const { zoneSeconds } = this.zone ? {} : (stamps.find(isFull) ?? this.zoneModel?.stamp ?? {});
    const placed = (column: Column, stamp: Stamp | undefined): Stamp | undefined => {
      if (!stamp || !isBare(stamp)) return stamp;
      const meansEnd = DEADLINES.includes(column) && !this.isMidnight(line, column, stamp, start);
      return { ...stamp, seconds: meansEnd ? DAY_SECONDS : 0, zoneSeconds };
    };
    return {
      ...entry,
      start: placed(startColumn, start),
      due: placed(DUE, due),
      others: this.otherFields.map(({ column }, place) => placed(column, others[place])),
    };
  }

  /** Among serial numbers with times, a whole one is a midnight, unless that would be before the order's start. */
  private isMidnight(line: number, column: Column, stamp: Stamp, start: Stamp | undefined): boolean {
    if (!stamp.serial || !this.timedSerials.has(column) || isSameDate(start, stamp)) return false;
    this.table.warnOnce(
      line,
      column,
      "it is read as 00:00, as others here have a time; add 1 if the day's end is meant",
    );
    return true;
  }

  private timesOf(entry: OrderTimes, startMoment: number | undefined, midnight: number): Partial<Order> {
    const { line, startColumn, start, due, others } = entry;
    const createdAt = (startMoment ?? midnight) - midnight;
    const zone = start?.date && this.zone;
    const localStart = zone && startMoment !== undefined ? startMoment + zone(startMoment) : undefined;
    const startClock = localStart === undefined ? (start?.seconds ?? 0) : localStart % DAY_SECONDS;
    const afterStart = (seconds: number): number =>
      zone && localStart !== undefined ? firstShowing(zone, localStart + seconds) - midnight : createdAt + seconds;
    const timeOf = (column: Column, stamp: Stamp | undefined, latest = Infinity): number | undefined => {
      const moment = this.momentOf(line, column, stamp);
      if (moment === undefined || startMoment === undefined) return undefined;
      if (stamp?.date) return moment - midnight;
      const wait = secondsUntil(startClock, moment);
      // Goods that are ready at 9:00, ordered at 9:10 and due at noon do not wait for the next morning.
      return afterStart(afterStart(wait) > latest && moment < startClock % DAY_SECONDS ? wait - DAY_SECONDS : wait);
    };
    const dueAt = due ? timeOf(DUE, due) : NO_DEADLINE;
    const times: Record<string, number> = { createdAt, dueAt: dueAt ?? NO_DEADLINE };
    for (const [place, { name, column }] of this.otherFields.entries()) {
      const time = timeOf(column, others[place], dueAt);
      if (time !== undefined && dueAt !== undefined) times[name] = time;
    }
    return startColumn === CREATED ? times : { ...times, isCreationInferred: true };
  }

  private read(row: SheetRow, column: Column): Stamp | undefined {
    const { table } = this;
    const text = readText(table, row, column);
    const stamp = parseStamp(text, table.sheet.countsFrom1904);
    if (!stamp) {
      const cure = text === "" ? constantCure(column) : "";
      table.report(row.line, column, `expected a time such as 8:05, 8:05:00 PM or 2024-03-01 08:05${cure}`);
    }
    if (!stamp || !isFull(stamp)) return stamp;
    this.zoneModel ??= { line: row.line, column, stamp };
    if (stamp.serial) this.timedSerials.add(column);
    return stamp;
  }

  private firstMidnight(moments: readonly (number | undefined)[]): number {
    let earliest = Infinity;
    let first: OrderTimes | undefined;
    for (const [index, moment = Infinity] of moments.entries()) {
      if (moment < earliest) [earliest, first] = [moment, this.entries[index]];
    }
    if (!first?.start?.date) return 0;
    const { zone } = this;
    const { date, seconds = 0, zoneSeconds } = first.start;
    const local = zone ? earliest + zone(earliest) : earliest - seconds + (zoneSeconds ?? 0);
    const day = Math.floor(local / DAY_SECONDS);
    const midnight = zone ? firstShowing(zone, day * DAY_SECONDS) : earliest - seconds;
    this.firstDayLine = first.line;
    this.ofInstance = {
      firstDay: isoDate(day),
      dateForm: dateFormOf(date, this.orderOf(first.startColumn, date), this.zoneModel?.stamp.hasT),
      ...(zone && { timeZone: this.table.options.timeZone }),
      ...(zoneSeconds !== undefined && { zoneSeconds: day * DAY_SECONDS - midnight }),
    };
    return midnight;
  }

  /** Seconds since 1970 for a time with a date, else since midnight. */
  private momentOf(line: number, column: Column, stamp: Stamp | undefined, isStart = false): number | undefined {
    if (!stamp) return undefined;
    const { date, seconds = 0, zoneSeconds = 0 } = stamp;
    if (!isStart && !date) return seconds;
    const { dateModel, zoneModel } = this;
    if (dateModel && !dateModel.stamp.date !== !date) {
      return this.reportUnlike(line, column, date ? "without a date" : "with a date", dateModel);
    }
    const hasZone = stamp.zoneSeconds !== undefined;
    if (date && !this.zone && zoneModel && hasZone !== (zoneModel.stamp.zoneSeconds !== undefined)) {
      return this.reportUnlike(line, column, hasZone ? "without a time zone" : "with a time zone", zoneModel);
    }
    if (!date) return seconds;
    const day = this.dayNumberOf(line, column, date);
    if (day === undefined) return undefined;
    const written = day * DAY_SECONDS + seconds;
    if (!this.zone || hasZone || /\b(utc|gmt)$/.test(remarkOn(this.table, column))) return written - zoneSeconds;
    const moment = firstShowing(this.zone, written);
    if (moment + this.zone(moment) !== written && seconds % DAY_SECONDS !== 0)
      this.table.warnOnce(line, column, "the clocks skip this time, so it is read as the moment when they change");
    return moment;
  }

  private reportUnlike(line: number, column: Column, how: string, model: Model): undefined {
    const example = `${model.column} on ${lineName(this.table.sheet, model.line)}`;
    this.table.report(line, column, `expected a time ${how}, like ${example}`);
  }

  private orderOf(column: Column, date: WrittenDate): DateOrder | undefined {
    return date.order ?? this.statedOrders.get(column) ?? this.order;
  }

  private dayNumberOf(line: number, column: Column, date: WrittenDate): number | undefined {
    const isOrderIdle = !date.hasShortYear && (date.first === date.second || Math.min(date.first, date.second) > 12);
    const order = this.orderOf(column, date) ?? (isOrderIdle ? "dmy" : undefined);
    if (order === undefined) {
      // A constant has its date from the delivery.
      const dated = this.table.sheet.constants?.has(column) ? DUE : column;
      const ways = `give --date-order dmy or mdy, or name the column "${dated} (dd/mm/yyyy)" or "… (mm/dd/yyyy)"`;
      if (!this.hasAskedForOrder) this.table.report(line, dated, `day and month could be swapped: ${ways}`);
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
    for (const { start, due, others } of [
      ...this.entries,
      { start: undefined, due: undefined, others: this.windowEnds },
    ]) {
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

function isBare(stamp: Stamp | undefined): boolean {
  return stamp?.date !== undefined && stamp.seconds === undefined;
}

function isFull(stamp: Stamp | undefined): boolean {
  return stamp?.date !== undefined && stamp.seconds !== undefined;
}

/** Any other form, such as one that names its months, is written with the year first, which no one can misread. */
function dateFormOf(date: WrittenDate, order: DateOrder | undefined, hasT = false): InstanceCalendar["dateForm"] {
  const parts = date.isYearFirst
    ? ["yyyy", "mm", "dd"]
    : order && (order === "dmy" ? ["dd", "mm", "yyyy"] : ["mm", "dd", "yyyy"]);
  const written = `${parts?.join(date.separator ?? " ")}${hasT ? "T" : ""}`;
  return DATE_FORMS.find((form) => form === written) ?? "yyyy-mm-dd";
}

function remarkOn({ sheet }: Table, name: Column): string {
  return sheet.header.headings.find(({ column }) => column === name)?.remark ?? "";
}

function orderInHeading(table: Table, name: Column): DateOrder | undefined {
  const remark = remarkOn(table, name);
  if (/^d+\W?m+\W?y/.test(remark)) return "dmy";
  return /^m+\W?d+\W?y/.test(remark) ? "mdy" : undefined;
}
