// A policy is lent the caller's own factories, vehicles and orders, as a program may look them up by identity.
import { FIELDS } from "../../model/fields.js";
import { openingHours, shiftOf } from "../../model/hours.js";
import type { Instance, Order } from "../../model/instance.js";

type Values = Readonly<Record<string, unknown>>;

const AMOUNT_FIELDS = ["amounts", "collects", "capacities"];

interface Lent {
  readonly original: Values;
  /** What it held when the day began, and in how many keys. */
  readonly given: Values;
  readonly keyCount: number;
  readonly fields: readonly string[];
  /** Mended in place, as records may share one. */
  readonly lists: readonly (readonly [list: unknown[], entries: readonly unknown[]])[];
  readonly amounts: readonly (readonly [original: object, entries: Values])[];
}

/** Keeps a copy of each record to play the day on, and undoes whatever the policy writes to the original. */
export class RecordLoan {
  /** Of the copies. The policy sees no part of it. */
  readonly instance: Instance;
  /** Weak, as the orders of a fork go with it. */
  private readonly byCopy = new WeakMap<object, Lent>();

  constructor(given: Instance) {
    const { network, vehicles, orders } = given;
    // A record's hours are kept from their first use, which must not be after a policy has changed them.
    network.factories.forEach(openingHours);
    vehicles.forEach(shiftOf);
    this.instance = {
      ...given,
      network: { ...network, factories: this.lend(network.factories, Object.keys(FIELDS.factories)) },
      vehicles: this.lend(vehicles, Object.keys(FIELDS.vehicles)),
      orders: this.lendOrders(orders),
    };
  }

  /** Returns the copies. */
  lendOrders(orders: readonly Order[]): Order[] {
    return this.lend(orders, [...Object.keys(FIELDS.orders), "isCreationInferred"]);
  }

  originalOf<Entry extends object>(copy: Entry): Entry {
    return this.byCopy.get(copy)?.original as Entry;
  }

  /** Only the model's fields. A policy's own keys stay, as its notes. */
  restoreOriginalOf(copy: object): void {
    const lent = this.byCopy.get(copy) as Lent;
    const { original, given, fields, lists, amounts } = lent;
    for (const [list, entries] of lists) if (!hasEntries(list, entries)) list.splice(0, Infinity, ...entries);
    for (const [lentAmounts, entries] of amounts) {
      for (const name of Object.keys(lentAmounts))
        if (!Object.hasOwn(entries, name)) Reflect.deleteProperty(lentAmounts, name);
      for (const name of Object.keys(entries)) Reflect.set(lentAmounts, name, entries[name]);
    }
    if (isUntouched(lent)) return;
    for (const name of fields) if (original[name] !== given[name]) Reflect.set(original, name, given[name]);
  }

  /** Leaves every record of the instance as it was given. */
  end(): void {
    const { network, vehicles, orders } = this.instance;
    for (const copy of [...network.factories, ...vehicles, ...orders]) {
      const { original, given } = this.byCopy.get(copy) as Lent;
      this.restoreOriginalOf(copy);
      for (const key of Object.keys(original)) if (!Object.hasOwn(given, key)) Reflect.deleteProperty(original, key);
    }
  }

  private lend<Entry extends object>(records: readonly Entry[], fields: readonly string[]): Entry[] {
    return (records as readonly Values[]).map((original) => {
      const given = { ...original };
      // A record that was made by hand may inherit a field.
      for (const name of fields) if (name in original) given[name] = original[name];
      const copy = { ...given };
      const listFields = fields.filter((name) => Array.isArray(given[name]));
      for (const name of listFields) copy[name] = copyOf(given[name]);
      const lists = listFields.flatMap((name) => listsIn(given[name])).map((list) => [list, [...list]] as const);
      const amounts = AMOUNT_FIELDS.filter((name) => fields.includes(name) && given[name]).map((name) => {
        copy[name] = { ...(given[name] as Values) };
        return [given[name] as Values, copy[name] as Values] as const;
      });
      this.byCopy.set(copy, { original, given, keyCount: Object.keys(given).length, fields, lists, amounts });
      return copy as Entry;
    });
  }
}

/** Several times quicker than asking for each field, as most are absent. */
function isUntouched({ original, given, keyCount }: Lent): boolean {
  let count = 0;
  for (const key in original) {
    if (original[key] === undefined || original[key] !== given[key]) return false;
    count++;
  }
  return count === keyCount;
}

export function hasEntries<Entry>(list: readonly Entry[], entries: readonly Entry[]): boolean {
  return list.length === entries.length && entries.every((entry, place) => entry === list[place]);
}

function listsIn(value: unknown): unknown[][] {
  return Array.isArray(value) ? [value, ...value.flatMap(listsIn)] : [];
}

function copyOf(value: unknown): unknown {
  return Array.isArray(value) ? value.map(copyOf) : value;
}
