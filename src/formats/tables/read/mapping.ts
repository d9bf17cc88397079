// One entry of the option `map`.
import type { ListName } from "../../../model/check-instance.js";
import type { Column } from "../columns.js";
import { keyOf, type Name } from "../guess/names.js";
import type { Scale } from "./units.js";

export interface Mapping {
  readonly column: Column;
  /** Empty to say that no column is this one. */
  readonly heading: string;
  /** Stated with our name, as in "time (min)". */
  readonly scale?: Scale;
  /** The tables that have such a column. */
  readonly kinds: readonly ListName[];
}

/** A value for every row that has none. */
export interface Constant extends Omit<Mapping, "heading"> {
  readonly value: string;
}

/** The places of the names that a heading means. Its remark may be left out, unless that tells two apart. */
export function placesNamed(heading: string, names: readonly Name[]): number[] {
  if (heading === "") return [];
  const key = keyOf(heading.normalize("NFKC"));
  const tests: ((name: Name) => boolean)[] = [
    ({ text }) => text === heading,
    ({ text }) => key !== "" && keyOf(text.normalize("NFKC")) === key,
    (name) => key !== "" && name.key === key,
  ];
  const test = tests.find((holds) => names.some(holds));
  return test ? names.flatMap((name, place) => (test(name) ? place : [])) : [];
}
