import type { CsvValue } from "../../../files/csv-output.js";
import { spanOf } from "../../../model/deadlines.js";
import { InputError } from "../../../model/errors.js";
import type { Factory } from "../../../model/factory.js";
import type { Amounts, Kind, Period, ValueOfKind } from "../../../model/field-kinds.js";
import { fieldsOf, type RecordList, type RecordOf } from "../../../model/fields.js";
import type { InstanceCalendar } from "../../../model/instance.js";
import { DAY_SECONDS } from "../../../model/limits.js";
import { amountIn, namesIn } from "../../../model/loads.js";
import { NO_DEADLINE, type Order } from "../../../model/order.js";
import { inInputForm } from "../../../text/clock.js";
import { clockText } from "../clock-text.js";
import type { Column } from "../columns.js";

interface Context {
  readonly factories: readonly Factory[];
  readonly calendar?: InstanceCalendar;
  readonly record: Pick<Order, "id"> & Partial<Pick<Order, "createdAt" | "dueAt" | "readyTime">>;
}

type CellWriter<Value> = (value: Value, context: Context) => CsvValue;

const asItIs = (value: CsvValue): CsvValue => value;

const WRITERS: { readonly [OfKind in Exclude<Kind, "amounts">]: CellWriter<ValueOfKind[OfKind]> } = {
  id: asItIs,
  text: asItIs,
  number: asItIs,
  whole: asItIs,
  time: (seconds, context) => (seconds === NO_DEADLINE ? undefined : timeText(seconds, context)),
  clock: clockText,
  factory: (index, { factories }) => factories[index].id,
  flag: asItIs,
  hours: asItIs,
  weekdays: asItIs,
  choice: asItIs,
  windows: windowsText,
  words: (words) => words.join(" "),
  periods: periodsText,
};

export interface Layout<Entry> {
  /** Always written, and first. The other fields follow if some record has them. */
  readonly columns: readonly Column[];
  /** Those of the columns that are no field. */
  readonly derived?: Partial<Record<Column, (record: Entry) => CsvValue>>;
  /** Those that the reader would infer as they are. */
  readonly leftOut?: readonly Column[];
  /** With it, times are written with their dates. */
  readonly calendar?: InstanceCalendar;
}

/** A header and a row for each record, which read back as the same records. */
export function recordRows<List extends RecordList>(
  list: List,
  records: readonly RecordOf<List>[],
  factories: readonly Factory[],
  { columns, derived = {}, leftOut = [], calendar }: Layout<RecordOf<List>>,
): CsvValue[][] {
  const header = new Set(columns);
  const writers = { ...derived };
  for (const { name, column, kind, none } of fieldsOf(list)) {
    if (kind === "amounts") {
      const amountsOf = (record: RecordOf<List>): Amounts | undefined => record[name] as Amounts | undefined;
      for (const entry of namesIn(records.map(amountsOf))) {
        const own = column.replace("NAME", () => entry) as Column;
        header.add(own);
        writers[own] = (record) => amountIn(amountsOf(record), entry);
      }
      continue;
    }
    if (!leftOut.includes(column) && records.some((record) => record[name] !== undefined)) header.add(column);
    const write = WRITERS[kind] as CellWriter<unknown>;
    writers[column] = (record) => {
      if (record[name] === undefined) return undefined;
      return none && record[name] === none.value ? none.word : write(record[name], { factories, calendar, record });
    };
  }
  const names = [...header];
  return [names, ...records.map((record) => names.map((column) => writers[column]?.(record)))];
}

/** The reader takes an order's later times for the next moment that the clock shows them, or lets the hours run on. */
function timeText(seconds: number, { calendar, record: { id, createdAt = 0, dueAt = 0 } }: Context): string {
  if (calendar) return inInputForm(seconds, calendar);
  if (seconds < createdAt)
    throw new InputError(`order ${id} has a time before its creation, which needs dates to write`);
  const isWithinADay = createdAt < DAY_SECONDS && seconds < createdAt + DAY_SECONDS && seconds <= dueAt;
  return clockText(isWithinADay ? seconds % DAY_SECONDS : seconds);
}

/** Their hours run on. The reader would move windows that are over before the order begins to a later day. */
function windowsText(
  windows: readonly Period[],
  { calendar, record: { id, createdAt = 0, readyTime = createdAt } }: Context,
): string {
  if (calendar) return windows.map((ends) => ends.map((end) => inInputForm(end, calendar)).join(" - ")).join("; ");
  const [opensAt, closesAt] = spanOf(windows);
  if (windows.length > 0 && (opensAt < 0 || closesAt < readyTime))
    throw new InputError(`order ${id} has a window before it is ready, which needs dates to write`);
  return periodsText(windows);
}

function periodsText(periods: readonly Period[]): string {
  return periods.map((ends) => ends.map(clockText).join("-")).join("; ");
}
