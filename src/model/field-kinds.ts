// What can be said of a field. Code that handles fields has a case for each kind, so a new kind fails to compile there.
import { DAY_SECONDS, LIMITS } from "./limits.js";

/** A part of every day, as two times of day. One that ends before it starts runs past midnight. */
export type Period = readonly [from: number, to: number];

/** Decimals by a name of the user's choice, such as `{ ldm: 2.4, m3: 11 }`. */
export type Amounts = Readonly<Record<string, number>>;

export interface ValueOfKind {
  id: string;
  text: string;
  number: number;
  whole: number;
  /** Seconds after the first midnight. */
  time: number;
  /** A time of day, in seconds after any midnight. */
  clock: number;
  /** An index into the network's factories. Tables and a user's JSON give the id. */
  factory: number;
  flag: boolean;
  words: readonly string[];
  periods: readonly Period[];
  /** Pairs of times, each from its start to its end. */
  windows: readonly Period[];
  /** In the notation of hours-notation.ts. */
  hours: string;
  weekdays: string;
  choice: string;
  /** A table has a column for each name, which stands in place of NAME in the field's column. */
  amounts: Amounts;
}

export type Kind = keyof ValueOfKind;
export type FieldValue = ValueOfKind[Kind];
export type Unit = "pallets" | "seconds" | "kg" | "km" | "ldm" | "m3";

export interface Field<OfKind extends Kind = Kind> {
  readonly kind: OfKind;
  readonly column: string;
  /** Other names of the column. */
  readonly aliases?: readonly string[];
  readonly unit?: Unit;
  /** Of a number, or of each amount. */
  readonly limits?: readonly [least: number, most: number];
  readonly choices?: readonly string[];
  /** Of amounts: the value that says no more than leaving its name out. */
  readonly unnamed?: number;
  /** Of a time: it may lie before the first midnight. */
  readonly mayBeNegative?: true;
  /** A record may lack it, and a table its column. */
  readonly optional?: true;
  /** Every record has it, but a user may leave out its column or key. */
  readonly inferred?: true;
  /** A table that lacks its column needs one of these in its place. */
  readonly standIns?: readonly string[];
  /** What an empty cell or a missing key means. It is filled in, unless the field is optional. */
  readonly default?: ValueOfKind[OfKind];
  /** The value that says that there is no such factory or limit. A table has the word for it, and a user's JSON has null. */
  readonly none?: { readonly word: string; readonly value: number };
  /** No plan depends on it, so fingerprints leave it out. */
  readonly decidesNothing?: true;
  /** Text that only passes from the tables to the sheets. No cell of it is refused, and several columns may fill it. */
  readonly isForPeople?: true;
}

type FieldFor<Value, Kinds extends Kind> = {
  [OfKind in Kinds]: NonNullable<Value> extends ValueOfKind[OfKind] ? Field<OfKind> : never;
}[Kinds] &
  (undefined extends Value ? { readonly optional: true } : { readonly optional?: never });

/** A field for each key of a record, of a kind that fits its type, and optional if the key is. */
export type FieldsFor<Entry, Kinds extends Kind> = {
  readonly [Key in keyof Required<Entry>]: FieldFor<Entry[Key], Kinds>;
};

type KeysWith<Fields, Trait> = { [Key in keyof Fields]: Fields[Key] extends Trait ? Key : never }[keyof Fields];
type Omissible<Fields> = KeysWith<Fields, { inferred: true } | { default: FieldValue }>;
type WithIds<Entry, Fields> = {
  [Key in keyof Entry]: Key extends KeysWith<Fields, { kind: "factory" }> ? string : Entry[Key];
};

/** A record as a user gives it: with factories by id, and without what can be filled in. */
export type DataFor<Entry, Fields> = WithIds<
  Omit<Entry, Omissible<Fields>> & Partial<Pick<Entry, Omissible<Fields> & keyof Entry>>,
  Fields
>;

/** Only the orders' table has a calendar that can place a time. */
export type TimelessKind = Exclude<Kind, "time" | "windows">;

// Fields that several records have, but for their columns.
export const CLOCK = { kind: "clock", optional: true } as const;
export const DURATION = { kind: "whole", unit: "seconds", limits: [0, DAY_SECONDS], optional: true } as const;
export const WEIGHT = { kind: "number", unit: "kg", limits: [0, LIMITS.weightKg], optional: true } as const;
export const FOR_PEOPLE = { kind: "text", optional: true, decidesNothing: true, isForPeople: true } as const;
export const AMOUNTS = { kind: "amounts", limits: [0, LIMITS.amount], optional: true } as const;
