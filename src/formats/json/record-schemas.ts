// Factories, vehicles and orders as JSON.

import {
  count,
  explainingNull,
  listOf,
  namedIn,
  nullable,
  numberIn,
  objectOf,
  oneOf,
  optional,
  orValue,
  recordOf,
  type Schema,
  type Shape,
  strictObjectOf,
  text,
  textWhere,
  truthValue,
  tupleOf,
  wholeIn,
} from "../../json/schemas.js";
import type { Field, Kind, Period, ValueOfKind } from "../../model/field-kinds.js";
import {
  A_CLOCK,
  A_NAME,
  A_WORD,
  describeField,
  isName,
  isWord,
  notationFault,
  rangeOf,
} from "../../model/field-limits.js";
import { fieldsOf, type RecordList, type RecordOf } from "../../model/fields.js";
import { JOBS_NEED_SOLVE } from "../../model/foresight.js";
import { DAY_SECONDS, LIMITS } from "../../model/limits.js";
import { ORDER_FIELDS, type OwnTimes } from "../../model/order.js";
import { type TourBreak, VEHICLE_FIELDS } from "../../model/vehicle.js";
import { recordCalendar } from "./calendar-schema.js";
import { identifier } from "./model-schemas.js";
import type { DataOf } from "./record-data.js";

/** The kinds that one form of JSON spells in its own way. */
export type Spellings = Partial<Record<Kind, (field: Field) => Schema<unknown>>>;

const clock = wholeIn(0, DAY_SECONDS, A_CLOCK);
const windowEnd = wholeIn(-LIMITS.horizonSeconds, LIMITS.horizonSeconds);
const whole = (field: Field): Schema<number> => wholeIn(...rangeOf(field), describeField(field));
const notation = (kind: "hours" | "weekdays"): Schema<string> =>
  textWhere(
    (given) => !notationFault(kind, given),
    (given) => notationFault(kind, given) ?? "",
  );

const SCHEMAS: { readonly [OfKind in Kind]: (field: Field) => Schema<ValueOfKind[OfKind]> } = {
  id: () => identifier,
  text: () => text,
  number: (field) => numberIn(...rangeOf(field), describeField(field)),
  whole,
  // The default stands for no time at all, and lies beyond the others.
  time: (field) => wholeIn(rangeOf(field)[0], Number(field.default ?? rangeOf(field)[1]), describeField(field)),
  clock: () => clock,
  factory: () => count,
  flag: () => truthValue,
  words: () =>
    listOf(
      textWhere(isWord, () => `expected ${A_WORD}`),
      0,
      LIMITS.listEntries,
    ),
  periods: () => listOf(tupleOf<Period>([clock, clock]), 0, LIMITS.listEntries),
  windows: () => listOf(tupleOf<Period>([windowEnd, windowEnd]), 0, LIMITS.listEntries),
  hours: () => notation("hours"),
  weekdays: () => notation("weekdays"),
  choice: ({ choices = [] }) => oneOf(choices),
  amounts: (field) => namedIn(numberIn(...rangeOf(field)), isName, A_NAME, LIMITS.amountNames),
};

/** The keys that are no field, as no table has a column for them. */
const MARKS: Record<RecordList, object> = {
  factories: { calendar: optional(recordCalendar) },
  vehicles: { calendar: optional(recordCalendar) },
  orders: { isCreationInferred: optional(truthValue) },
};

/** A value of `field` as the model holds it. */
export function valueSchema<OfKind extends Kind>(field: Field<OfKind>): Schema<ValueOfKind[OfKind]> {
  const schema = SCHEMAS[field.kind](field);
  return field.none ? (orValue(schema, field.none.value) as Schema<ValueOfKind[OfKind]>) : schema;
}

const handling = optional(valueSchema(ORDER_FIELDS.pickupSeconds));
const tourBreak = strictObjectOf<TourBreak>({
  seconds: valueSchema(ORDER_FIELDS.pickupSeconds),
  windows: valueSchema(ORDER_FIELDS.pickupWindows),
  maxLoad: optional(valueSchema(VEHICLE_FIELDS.capacities)),
});
const ownTimes = strictObjectOf<OwnTimes>({
  pickupSeconds: handling,
  deliverySeconds: handling,
  pickupSetupSeconds: handling,
  deliverySetupSeconds: handling,
});

/** The keys that only our own files hold. */
const DETAILS: Record<RecordList, object> = {
  factories: {},
  vehicles: {
    type: optional(text),
    profile: optional(text),
    breaks: optional(listOf(tourBreak, 0, LIMITS.listEntries)),
  },
  orders: { byType: optional(recordOf(ownTimes)) },
};

/** A record as our own files hold it. Whether its factories exist is not checked. */
export function storedRecord<List extends RecordList>(list: List): Schema<RecordOf<List>> {
  const entries = fieldsOf(list).map((field) => [
    field.name,
    field.optional ? optional(valueSchema(field)) : valueSchema(field),
  ]);
  return objectOf<RecordOf<List>>({ ...Object.fromEntries(entries), ...MARKS[list], ...DETAILS[list] });
}

/** The keys of a record as a user gives it. For a day `inAdvance`, it may be a job. */
export function dataShape<List extends RecordList>(
  list: List,
  spellings: Spellings = {},
  inAdvance = false,
): Shape<DataOf<List>> {
  const entries = fieldsOf(list).map((field) => {
    const spelled = spellings[field.kind]?.(field) ?? valueSchema(field);
    const refusesJob = field.kind === "factory" && !inAdvance;
    const withNone = refusesJob ? explainingNull(spelled, `expected a factory; ${JOBS_NEED_SOLVE}`) : nullable(spelled);
    const schema = field.none ? withNone : spelled;
    const mayBeLeftOut = field.optional || field.inferred || field.default !== undefined;
    return [field.name, mayBeLeftOut ? optional(schema) : schema];
  });
  return { ...Object.fromEntries(entries), ...MARKS[list] };
}
