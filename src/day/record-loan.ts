// A policy is lent the caller's own factories, vehicles and orders, as a program may look them up by identity.
import { FIELDS } from "../model/fields.js";
import { openingHours, shiftOf } from "../model/hours.js";
import type { Instance } from "../model/instance.js";

/** A record of the caller's, and what it held when the day began. */
interface Lent {
  readonly original: object;
  readonly keys: readonly string[];
  readonly fields: readonly (readonly [name: string, value: unknown])[];
  /** Mended in place, as records may share one. */
  readonly lists: readonly (readonly [list: unknown[], entries: readonly unknown[]])[];
}

/** Keeps a copy of each record to play the day on, and undoes whatever the policy writes to the original. */
export class RecordLoan {
  /** Of the copies. The policy sees no part of it. */
  readonly instance: Instance;
  private readonly byCopy = new Map<object, Lent>();

  constructor(given: Instance) {
    const { network, vehicles, orders } = given;
    // A record's hours are kept from their first use, which must not be after a policy has changed them.
    network.factories.forEach(openingHours);
    vehicles.forEach(shiftOf);
    this.instance = {
      ...given,
      network: { ...network, factories: this.lend(network.factories, Object.keys(FIELDS.factories)) },
      vehicles: this.lend(vehicles, Object.keys(FIELDS.vehicles)),
      orders: this.lend(orders, [...Object.keys(FIELDS.orders), "isCreationInferred"]),
    };
  }

  originalOf<Entry extends object>(copy: Entry): Entry {
    return this.byCopy.get(copy)?.original as Entry;
  }

  /** Only the model's fields. A policy's own keys stay, as its notes. */
  restoreOriginalOf(copy: object): void {
    const { original, fields, lists } = this.byCopy.get(copy) as Lent;
    for (const [name, value] of fields) {
      if (Reflect.get(original, name) !== value) Reflect.set(original, name, value);
    }
    for (const [list, entries] of lists) if (!hasEntries(list, entries)) list.splice(0, Infinity, ...entries);
  }

  /** Leaves every record as it was given. */
  end(): void {
    for (const [copy, { original, keys }] of this.byCopy) {
      this.restoreOriginalOf(copy);
      for (const key of Object.keys(original)) if (!keys.includes(key)) Reflect.deleteProperty(original, key);
    }
  }

  private lend<Entry extends object>(records: readonly Entry[], names: readonly string[]): Entry[] {
    return records.map((original) => {
      const fields = names.map((name): [string, unknown] => [name, Reflect.get(original, name)]);
      const lists = fields.flatMap(([, value]) => listsIn(value)).map((list) => [list, [...list]] as const);
      const stated = fields.filter(([, value]) => value !== undefined);
      const copy = Object.fromEntries(stated.map(([name, value]) => [name, copyOf(value)]));
      this.byCopy.set(copy, { original, keys: Object.keys(original), fields, lists });
      return copy as Entry;
    });
  }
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
